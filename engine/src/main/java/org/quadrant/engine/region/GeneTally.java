package org.quadrant.engine.region;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.objective.FrequencySource;
import org.quadrant.engine.quartet.BranchShares;
import org.quadrant.engine.quartet.BranchSink;
import org.quadrant.engine.quartet.Halving;
import org.quadrant.engine.quartet.HalvingCount;
import org.quadrant.engine.quartet.QuartetScore;
import org.quadrant.engine.tree.Tree;

/** Answers {@link Question.Counts} for one gene after another. One thread owns it. */
final class GeneTally implements BranchSink {
    private final double unit;
    private final long[] sums;
    private final List<int[]> rows = new ArrayList<>();
    private final QuartetScore score;
    private final BranchShares shares;
    private final @Nullable HalvingCount byHalves;

    /** The halving is absent if the tree has a polytomy. */
    GeneTally(Tree tree, @Nullable Halving halving, int[] individuals, int bits) {
        unit = Math.scalb(1.0, bits);
        sums = new long[FrequencySource.WIDTH * tree.size()];
        int[] rankOf = tree.ranks(individuals.length);
        score = new QuartetScore(tree, rankOf);
        shares = new BranchShares(tree, rankOf, individuals, this);
        byHalves = halving == null ? null : new HalvingCount(halving, rankOf, this);
    }

    void add(HeldGenes.Gene gene) {
        BigInteger shared;
        if (byHalves == null || gene.repeats()) {
            shares.add(gene.code());
            shared = score.shared(gene.code());
        } else {
            shared = byHalves.count(gene.code());
        }
        rows.add(TreeCounts.row(gene.number(), shared, score.resolved(gene.code(), gene.repeats())));
    }

    @Override
    public void add(int node, double first, double second, double third, long times) {
        int at = FrequencySource.WIDTH * node;
        sums[at] += (long) (first * unit + 0.5);
        sums[at + 1] += (long) (second * unit + 0.5);
        sums[at + 2] += (long) (third * unit + 0.5);
        sums[at + 3] += times * (long) unit;
    }

    Answer answer() {
        return new Answer(sums, rows);
    }
}
