package org.quadrant.engine.support;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.objective.FrequencySource;
import org.quadrant.engine.objective.Processor;
import org.quadrant.engine.tree.CentredTree;
import org.quadrant.engine.tree.Tree;

/** The statistics of every branch of a species tree, oriented as the tree is written. */
public final class BranchSupport {

    private final Forest forest;
    private final Tree written;
    private final CentredTree centred;
    private final Tree counted;
    private final int[] countedRank;
    private final long[] individualsBefore;
    private final double[] sums;

    public BranchSupport(Forest forest, Tree written, FrequencySource source, Processor processor) {
        this.forest = forest;
        this.written = written;
        centred = new CentredTree(written);
        counted = centred.tree();
        countedRank = counted.ranks(forest.speciesCount());
        individualsBefore = new long[written.leafCount() + 1];
        for (int rank = 0; rank < written.leafCount(); rank++) {
            individualsBefore[rank + 1] = individualsBefore[rank] + forest.individuals(written.taxonAt(rank));
        }
        sums = source.frequencies(counted, processor);
    }

    /**
     * Returns the statistics of the inner branch above a node, or null beside a polytomy. The two children of a
     * two-child root share one branch, and both get it.
     */
    public @Nullable BranchCounts inner(int node) {
        int[] beyond = beyond(node);
        if (written.childCount(node) != 2 || beyond.length == 0) {
            return null;
        }
        int left = written.child(node, 0);
        int right = written.child(node, 1);
        int sister = beyond[1];
        int edge = centred.edge(node);
        // Two groups are paired in the counted tree's second topology when their roles differ in both bits.
        boolean sameOrder = (role(edge, right) ^ role(edge, sister)) == 3;
        double second = sums[FrequencySource.WIDTH * edge + (sameOrder ? 1 : 2)];
        double third = sums[FrequencySource.WIDTH * edge + (sameOrder ? 2 : 1)];
        long rest = individuals(written.root()) - individuals(node) - individuals(sister);
        return new BranchCounts(
                new QuartetFrequencies(
                        sums[FrequencySource.WIDTH * edge], second, third, sums[FrequencySource.WIDTH * edge + 3]),
                sister,
                BigInteger.valueOf(individuals(left) * individuals(right))
                        .multiply(BigInteger.valueOf(individuals(sister) * rest)));
    }

    /** Returns the frequencies of a species' own branch, averaged over its individuals, or null if it has only one. */
    public @Nullable QuartetFrequencies terminal(int leaf) {
        int individuals = forest.individuals(written.taxon(leaf));
        if (individuals < 2 || beyond(leaf).length == 0) {
            return null;
        }
        int at = FrequencySource.WIDTH * counted.leafAt(countedRank[written.taxon(leaf)]);
        return new QuartetFrequencies(sums[at], sums[at + 1], sums[at + 2], sums[at + 3]).dividedBy(individuals);
    }

    /** Returns the node at the branch's other end and the sister, or nothing if that end is not a three-way node. */
    private int[] beyond(int node) {
        if (node == written.root()) {
            return new int[0];
        }
        int parent = written.parent(node);
        int sibling = written.sibling(node);
        if (written.childCount(parent) == (parent == written.root() ? 3 : 2)) {
            return new int[] {parent, sibling};
        }
        return written.childCount(parent) == 2 && written.childCount(sibling) == 2
                ? new int[] {sibling, written.child(sibling, 0)}
                : new int[0];
    }

    /** Returns 0, 1, 2 or 3 as a written node's species are the L, R, S or O of a counted branch. */
    private int role(int edge, int writtenNode) {
        int leaf = counted.leafAt(countedRank[written.taxonAt(written.firstRank(writtenNode))]);
        if (counted.contains(edge, leaf)) {
            return counted.contains(counted.child(edge, 0), leaf) ? 0 : 1;
        }
        return counted.contains(counted.sibling(edge), leaf) ? 2 : 3;
    }

    private long individuals(int node) {
        return individualsBefore[written.endRank(node)] - individualsBefore[written.firstRank(node)];
    }
}
