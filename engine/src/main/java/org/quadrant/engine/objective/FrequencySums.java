package org.quadrant.engine.objective;

import java.util.stream.IntStream;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.quartet.BranchShares;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.tree.Tree;

/** Sums the genes' shares of quartets around every branch of a tree that is rooted at a leaf. */
public final class FrequencySums {
    private static final int WIDTH = FrequencySource.WIDTH;
    private static final int MOST_RANGES = 128;

    private FrequencySums() {}

    static double[] of(Forest forest, Tree tree, ComputeThreads threads) {
        int[] rankOf = tree.ranks(forest.speciesCount());
        int[] individuals = forest.individuals();
        return threads.sumRanges(forest.geneCount(), MOST_RANGES, WIDTH * tree.size(), (from, to) -> {
            double[] own = new double[WIDTH * tree.size()];
            BranchShares shares = new BranchShares(tree, rankOf, individuals, (node, first, second, third, times) -> {
                own[WIDTH * node] += first;
                own[WIDTH * node + 1] += second;
                own[WIDTH * node + 2] += third;
                own[WIDTH * node + 3] += (double) times;
            });
            for (int gene = from; gene < to; gene++) {
                threads.cancellation().check();
                shares.add(forest.gene(gene));
            }
            return own;
        });
    }

    /** As {@link #of}, where only the branches of species with several individuals are wanted. */
    public static double[] ofTips(Forest forest, Tree tree, ComputeThreads threads) {
        return IntStream.range(0, forest.geneCount()).anyMatch(forest::hasRepeats)
                ? of(forest, tree, threads)
                : new double[WIDTH * tree.size()];
    }
}
