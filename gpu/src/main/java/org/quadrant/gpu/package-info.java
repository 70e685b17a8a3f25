/** Weights on OpenCL devices. */
@NullMarked
package org.quadrant.gpu;

import org.jspecify.annotations.NullMarked;
