package org.quadrant.engine.tree;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/** Compares the unrooted shapes of trees. */
public final class Bipartitions {
    private Bipartitions() {}

    /** Returns the sides without the lowest taxon of all inner edges. */
    public static Set<BitSet> of(Tree tree) {
        return new HashSet<>(Consensus.sides(tree.code()));
    }

    /** Returns the share of the true tree's inner edges that an estimate on the same taxa lacks. */
    public static double missed(Tree truth, Tree estimate) {
        Set<BitSet> wanted = of(truth);
        int all = wanted.size();
        wanted.removeAll(of(estimate));
        return all == 0 ? 0 : (double) wanted.size() / all;
    }
}
