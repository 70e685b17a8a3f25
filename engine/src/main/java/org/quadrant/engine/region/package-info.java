/**
 * The search for trees of thousands of species and more, a region of the tree at a time. Read {@link
 * org.quadrant.engine.region.RegionSearch} first.
 */
@NullMarked
package org.quadrant.engine.region;

import org.jspecify.annotations.NullMarked;
