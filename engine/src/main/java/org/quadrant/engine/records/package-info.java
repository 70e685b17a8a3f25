/** The stored form of a live phylogeny: each version as its differences from an earlier one. */
@NullMarked
package org.quadrant.engine.records;

import org.jspecify.annotations.NullMarked;
