/** The gene trees over numbered species, and exact quartet counts on one gene at a time. */
@NullMarked
package org.quadrant.engine.forest;

import org.jspecify.annotations.NullMarked;
