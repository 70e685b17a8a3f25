package org.quadrant.engine.region;

import java.util.List;
import org.quadrant.engine.weight.WeightRequest;

/** All that a search by regions asks of the genes. Those on a region refer to the last {@link Cut}. */
public sealed interface Question {
    /** Many of these may be open at once, but only one on each region. Any other question comes alone. */
    sealed interface OnRegion extends Question {}

    /** For each sampled gene, a row of pairs: a newcomer, and a placed species near it in that gene. */
    record Neighbours(int[] placed, int[] newcomers, long seed) implements Question {}

    /** Begins a pass. It has no answer. */
    record Cut(Cuts cuts) implements Question {}

    /** For each sampled gene, a row with its {@link Bundles#shape}. */
    record Shapes(int region) implements OnRegion {}

    /**
     * The weights of the requests, one after another.
     *
     * @param kept the share of each unit's leaves that count
     * @param onCores whether devices are left out, to check them
     */
    record Weights(int region, double[] kept, boolean onCores, List<WeightRequest> requests) implements OnRegion {}

    /**
     * The sums of {@link FrequencySource}, in fixed point, and for each gene a row of {@link TreeCounts#row}.
     *
     * @param tree the code of a tree that is rooted at a leaf
     * @param bits the places after the point
     */
    record Counts(int[] tree, int bits) implements Question {}

    /** Frees a region's memory. It has no answer. */
    record Done(int region) implements OnRegion {}
}
