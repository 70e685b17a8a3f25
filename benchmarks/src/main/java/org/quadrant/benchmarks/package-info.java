/** The simulator, the kernel benchmarks and the comparison with other programs. */
@NullMarked
package org.quadrant.benchmarks;

import org.jspecify.annotations.NullMarked;
