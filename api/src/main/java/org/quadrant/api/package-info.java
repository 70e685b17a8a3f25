/** Quadrant as a library. Start at {@link org.quadrant.api.Quadrant}. This package is the whole public surface: every other package is internal and may change. */
@NullMarked
package org.quadrant.api;

import org.jspecify.annotations.NullMarked;
