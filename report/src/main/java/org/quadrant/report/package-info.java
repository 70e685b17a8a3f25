/** Writes a result as tables, a drawing or a page. {@link org.quadrant.report.Reports} is the one public class. */
@NullMarked
package org.quadrant.report;

import org.jspecify.annotations.NullMarked;
