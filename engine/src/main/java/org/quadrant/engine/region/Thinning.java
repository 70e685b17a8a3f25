package org.quadrant.engine.region;

import java.util.Arrays;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.search.Coverage;
import org.quadrant.engine.tree.Tree;

/**
 * Keeps the weights of a region within 64 bits. Where the genes have more quartets than that, and thousands of species lie below a
 * region, the clades around it count with a share of their leaves. Everywhere else all leaves count, and a region's gain is exact. Immutable.
 */
final class Thinning {
    private static final double MOST_QUARTETS = 0x1p62;

    /** A smaller unit counts in full. */
    private static final int FEWEST_KEPT = 8;

    /** With this share, every unit is down to its fewest. */
    private static final double LEAST_SHARE = 1e-7;

    private final Forest forest;
    private final Tree tree;

    // Sums over the ranks before each: of the most leaves that one gene has, and of the leaves in all genes.
    private final long[] mostBefore;
    private final long[] leavesBefore;

    Thinning(Forest forest, Tree tree) {
        this.forest = forest;
        this.tree = tree;
        mostBefore = new long[tree.leafCount() + 1];
        leavesBefore = new long[tree.leafCount() + 1];
        for (int rank = 0; rank < tree.leafCount(); rank++) {
            mostBefore[rank + 1] = mostBefore[rank] + forest.individuals(tree.taxonAt(rank));
            leavesBefore[rank + 1] = leavesBefore[rank] + forest.leafTotal(tree.taxonAt(rank));
        }
    }

    /** Returns the share of each unit's leaves that count. */
    double[] kept(Region region) {
        double[] most = byUnit(region, mostBefore);
        double[] all = byUnit(region, leavesBefore);
        double[] kept = new double[most.length];
        Arrays.fill(kept, 1);
        for (double share = 0.9;
                !forest.hasNarrowScores() && share > LEAST_SHARE && quartets(most, all, kept) > MOST_QUARTETS;
                share *= 0.9) {
            for (int unit = 0; unit < kept.length; unit++) {
                kept[unit] = Math.min(1, Math.max(share, FEWEST_KEPT / most[unit]));
            }
        }
        return kept;
    }

    Coverage coverage(Region region, double[] kept) {
        double[] means = byUnit(region, leavesBefore);
        Arrays.setAll(means, unit -> means[unit] * kept[unit] / forest.geneCount());
        double leaves = Arrays.stream(means).map(mean -> Math.min(1, mean)).sum() * forest.geneCount();
        return new Coverage(forest.geneCount(), means, Math.max(1, (long) leaves));
    }

    /** Bounds those with at most one leaf outside, which are all that the region's splits count. */
    private double quartets(double[] most, double[] all, double[] kept) {
        double inside = 0;
        double inAllGenes = 0;
        for (int unit = 1; unit < most.length; unit++) {
            inside += Math.ceil(most[unit] * kept[unit]);
            inAllGenes += Math.min(all[unit], all[unit] * kept[unit] + forest.geneCount());
        }
        return inAllGenes * inside * inside * (Math.ceil(most[0] * kept[0]) / 6 + inside / 24);
    }

    private double[] byUnit(Region region, long[] before) {
        double[] sums = Arrays.stream(region.units())
                .mapToDouble(node -> (double) (before[tree.endRank(node)] - before[tree.firstRank(node)]))
                .toArray();
        sums[0] = before[tree.leafCount()] - sums[0];
        return sums;
    }
}
