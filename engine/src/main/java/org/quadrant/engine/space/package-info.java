/** The search space X: the clusters that a species tree may use, and the ways to split each in two. */
@NullMarked
package org.quadrant.engine.space;

import org.jspecify.annotations.NullMarked;
