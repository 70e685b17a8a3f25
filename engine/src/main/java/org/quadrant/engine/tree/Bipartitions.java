package org.quadrant.engine.tree;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/** Compares the unrooted shapes of trees. */
public final class Bipartitions {
    private Bipartitions() {}

    /** Returns the sides without the lowest taxon of all inner edges. */
    public static Set<BitSet> of(Tree tree) {
        int lowest = Arrays.stream(tree.taxa(tree.root())).min().orElseThrow();
        Tree rooted = new Tree(Postorder.rootAtTaxon(tree.code(), lowest));
        Set<BitSet> sides = new HashSet<>();
        for (int node = 0; node < rooted.root() - 1; node++) {
            if (!rooted.isLeaf(node)) {
                BitSet side = new BitSet();
                Arrays.stream(rooted.taxa(node)).forEach(side::set);
                sides.add(side);
            }
        }
        return sides;
    }

    /** Returns the share of the true tree's inner edges that an estimate on the same taxa lacks. */
    public static double missed(Tree truth, Tree estimate) {
        Set<BitSet> wanted = of(truth);
        int all = wanted.size();
        wanted.removeAll(of(estimate));
        return all == 0 ? 0 : (double) wanted.size() / all;
    }
}
