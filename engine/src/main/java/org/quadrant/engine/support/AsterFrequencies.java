package org.quadrant.engine.support;

import java.util.List;
import java.util.stream.IntStream;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.forest.GeneValues;
import org.quadrant.engine.input.AsterConventions;
import org.quadrant.engine.objective.FrequencySource;
import org.quadrant.engine.objective.Objective;
import org.quadrant.engine.objective.Processor;
import org.quadrant.engine.objective.WeightedQuartets;
import org.quadrant.engine.quartet.BranchTopologies;
import org.quadrant.engine.quartet.Descent;
import org.quadrant.engine.quartet.InducedGene;
import org.quadrant.engine.run.Cancellation;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.tree.Tree;
import org.quadrant.engine.weighted.Weighting;

/**
 * The frequencies of ASTER's programs. In ASTRAL-IV a gene casts a whole vote around a branch, however few of its quartets
 * there it resolves. In wASTRAL its vote is as large as those quartets' weight, even if each weighs 1, and the gene's own
 * weight plays no part. Neither gives a tip any.
 */
public final class AsterFrequencies implements FrequencySource {
    private static final int MOST_RANGES = 64;

    private final Forest forest;
    private final boolean wholeVotes;

    private AsterFrequencies(Forest forest, boolean wholeVotes) {
        this.forest = forest;
        this.wholeVotes = wholeVotes;
    }

    public static FrequencySource of(Objective objective, AsterConventions aster, ComputeThreads threads) {
        Forest forest = objective.forest();
        if (forest.isFamilies()) {
            return objective;
        }
        if (objective.weighting() == Weighting.NONE) {
            return new AsterFrequencies(forest, !aster.weighted());
        }
        if (!forest.hasGeneWeights()) {
            return objective;
        }
        List<GeneValues> alike = IntStream.range(0, forest.geneCount())
                .mapToObj(forest::values)
                .map(gene -> new GeneValues(gene.lengths(), gene.supports(), 1))
                .toList();
        return new WeightedQuartets(forest.with(alike), objective.weighting(), threads);
    }

    @Override
    public double[] frequencies(Tree tree, Processor processor) {
        int[] rankOf = tree.ranks(forest.speciesCount());
        ComputeThreads threads = processor.threads();
        double[] votes = threads.sumRanges(
                forest.geneCount(),
                MOST_RANGES,
                WIDTH * tree.size(),
                (from, to) -> new Votes(tree, rankOf).cast(from, to, threads.cancellation()));
        double[] sums = new double[votes.length];
        for (int node : FrequencySource.innerBranches(tree)) {
            int at = WIDTH * node;
            // This is Kish's effective sample size over the votes' sum. With whole votes it is 1.
            double factor = votes[at + 3] > 0 ? (votes[at] + votes[at + 1] + votes[at + 2]) / votes[at + 3] : 0;
            FrequencySource.set(sums, node, topology -> votes[at + topology] * (wholeVotes ? 1 : factor));
        }
        return sums;
    }

    /** For each branch, some genes' votes for its three topologies, and the summed squares of their sizes. One thread owns it. */
    private final class Votes implements Descent.Visitor {
        private final Tree tree;
        private final double[] sums;
        private final BranchTopologies around = new BranchTopologies();
        private final Descent descent;
        private double weight;

        Votes(Tree tree, int[] rankOf) {
            descent = new Descent(tree, rankOf, this);
            this.tree = tree;
            sums = new double[WIDTH * tree.size()];
        }

        double[] cast(int fromGene, int toGene, Cancellation cancellation) {
            for (int gene = fromGene; gene < toGene; gene++) {
                cancellation.check();
                weight = forest.values(gene).weight();
                descent.run(forest.gene(gene));
            }
            return sums;
        }

        @Override
        public boolean wants(int node) {
            return tree.leafCount(node) > 2;
        }

        @Override
        public void visit(int parent, InducedGene gene) {
            if (parent != tree.root() && tree.childCount(parent) == 2) {
                vote(tree.child(parent, 0), gene);
                vote(tree.child(parent, 1), gene);
            }
        }

        private void vote(int node, InducedGene gene) {
            if (tree.childCount(node) != 2) {
                return;
            }
            around.count(tree, node, tree.sibling(node), gene, descent.geneLeaves());
            double size = around.resolved();
            for (int topology = 0; topology < 3 && size > 0; topology++) {
                sums[WIDTH * node + topology] += around.with(topology) * (wholeVotes ? weight / size : 1);
            }
            sums[WIDTH * node + 3] += size * size;
        }
    }
}
