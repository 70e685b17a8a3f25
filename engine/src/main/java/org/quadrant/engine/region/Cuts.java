package org.quadrant.engine.region;

import java.util.List;

/**
 * The regions of a pass, as those who cut the genes need them.
 *
 * @param speciesAt the species at each rank; the others are dropped
 * @param bounds for each region, the ranks between which its units from 1 on lie
 * @param sampleOnly whether the pass weighs nothing, and needs only the genes that propose trees
 */
public record Cuts(int[] speciesAt, List<int[]> bounds, boolean sampleOnly) {}
