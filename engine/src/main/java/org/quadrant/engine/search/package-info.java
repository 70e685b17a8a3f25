/** The exact recursion over a search space, and the ways to choose and grow that space. */
@NullMarked
package org.quadrant.engine.search;

import org.jspecify.annotations.NullMarked;
