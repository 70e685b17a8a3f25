/** Trees as flat arrays. Nothing here recurses over a tree's depth. */
@NullMarked
package org.quadrant.engine.tree;

import org.jspecify.annotations.NullMarked;
