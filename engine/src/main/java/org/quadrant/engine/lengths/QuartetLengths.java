package org.quadrant.engine.lengths;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.run.Cancellation;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.LazyLists;
import org.quadrant.engine.tree.Tree;

/**
 * Sums all genes' quartets around some branches, and the stems of some species. Genes without lengths are left out.
 *
 * <p>A branch needs a gene only as far as it holds L, R and S. The branches are taken from the top down, and the gene is cut
 * as they get smaller, so it costs its size times the tree's mean depth. Genes are added in an order that depends on their
 * number alone.
 */
final class QuartetLengths {
    private static final int MOST_RANGES = 64;

    /** A gene is cut again only for this share of the species that it was last cut to. */
    private static final double SHRINK = 0.85;

    /** Three leaves and the node that joins them. */
    private static final int FEWEST_NODES = 4;

    private final Forest forest;
    private final int[] rankOf;
    private final List<Groups> branches;
    private final List<Step> steps = new ArrayList<>();
    private int levels = 1;

    /** One branch, on the gene at a level of the stack of cuts. Level 0 is the whole gene. */
    private record Step(int branch, int level, boolean cuts) {}

    /** The branches' ranks are those of the tree. Species that it lacks are left out of the genes. */
    QuartetLengths(Forest forest, Tree tree, List<Groups> branches) {
        this.forest = forest;
        this.branches = branches;
        rankOf = tree.ranks(forest.speciesCount());
        List<Integer> order = IntStream.range(0, branches.size())
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(i -> branches.get(i).from())
                        .thenComparingInt(i -> -branches.get(i).to()))
                .toList();
        Deque<Groups> scopes = new ArrayDeque<>();
        for (int branch : order) {
            Groups groups = branches.get(branch);
            while (!scopes.isEmpty() && scopes.element().to() < groups.to()) {
                scopes.pop();
            }
            int around = scopes.isEmpty()
                    ? tree.leafCount()
                    : scopes.element().to() - scopes.element().from();
            boolean cuts = groups.to() - groups.from() <= SHRINK * around;
            if (cuts) {
                scopes.push(groups);
            }
            steps.add(new Step(branch, scopes.size(), cuts));
            levels = Math.max(levels, scopes.size() + 1);
        }
    }

    /** Returns the sums of each branch, in the order given. */
    List<BranchSums> sums(ComputeThreads threads) {
        double[] sums = threads.sumRanges(
                forest.geneCount(),
                MOST_RANGES,
                BranchSums.WIDTH * branches.size(),
                (from, to) -> sum(from, to, threads.cancellation()));
        return LazyLists.of(branches.size(), branch -> new BranchSums(sums, branch));
    }

    /** Returns the mean stem of each of these ranks, or 0 where no gene shows one. */
    double[] stems(BitSet ranks, ComputeThreads threads) {
        if (ranks.isEmpty()) {
            return new double[0];
        }
        double[] sums = threads.sumRanges(forest.geneCount(), MOST_RANGES, 2 * ranks.length(), (from, to) -> {
            Stems stems = new Stems(ranks);
            CutGene whole = new CutGene();
            for (int gene = from; gene < to; gene++) {
                if (load(gene, whole)) {
                    stems.add(whole, forest.values(gene).weight());
                }
            }
            return stems.sums;
        });
        return IntStream.range(0, ranks.length())
                .mapToDouble(rank -> sums[2 * rank + 1] > 0 ? sums[2 * rank] / sums[2 * rank + 1] : 0)
                .toArray();
    }

    private double[] sum(int fromGene, int toGene, Cancellation cancellation) {
        double[] sums = new double[BranchSums.WIDTH * branches.size()];
        BranchSweep sweep = new BranchSweep();
        CutGene[] stack = new CutGene[levels];
        Arrays.setAll(stack, level -> new CutGene());
        for (int gene = fromGene; gene < toGene; gene++) {
            cancellation.check();
            if (!load(gene, stack[0])) {
                continue;
            }
            double weight = forest.values(gene).weight();
            for (Step step : steps) {
                Groups groups = branches.get(step.branch);
                if (step.cuts) {
                    stack[step.level].cut(stack[step.level - 1], groups.from(), groups.to());
                }
                if (stack[step.level].nodes >= FEWEST_NODES) {
                    sweep.add(stack[step.level], groups, weight, sums, step.branch);
                }
            }
        }
        return sums;
    }

    private boolean load(int gene, CutGene into) {
        float[] lengths = forest.values(gene).lengths();
        if (lengths != null) {
            into.load(forest.gene(gene), lengths, rankOf);
        }
        return lengths != null;
    }
}
