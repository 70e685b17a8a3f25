/** What every long computation shares: threads, cancellation, progress and refusals. */
@NullMarked
package org.quadrant.engine.run;

import org.jspecify.annotations.NullMarked;
