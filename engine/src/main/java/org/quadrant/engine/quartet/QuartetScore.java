package org.quadrant.engine.quartet;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.tree.Tree;

/**
 * Counts, gene by gene, the quartets that a species tree shares with the genes, and those that it could share. The tree may
 * have polytomies, which share nothing, and may lack species, whose quartets are left out. One thread owns an instance.
 */
public final class QuartetScore {
    private static final int RANGES = 256;

    /** A node with s of a gene's n leaves below it is charged under s³n quartets. Fewer than this fit a long. */
    private static final double NARROW = 0x1p63;

    private final int[] rankOf;
    private final JoinWeights joins;
    private final InducedGene induced = new InducedGene();

    /** The tree is rooted at a leaf, unless only {@link #resolved(int[], boolean)} is asked. */
    public QuartetScore(Tree tree, int[] rankOf) {
        this.rankOf = rankOf;
        joins = new JoinWeights(tree, rankOf);
    }

    /** Each count must fit a long. */
    public static long[] shared(Forest forest, Tree species, ComputeThreads threads) {
        return byGene(
                forest,
                species.rootedAbove(species.centralLeaf()),
                threads,
                (score, gene) -> score.shared(forest.gene(gene)));
    }

    public BigInteger shared(int[] gene) {
        joins.sum = new WideSum();
        joins.descent.run(gene);
        return joins.sum.value();
    }

    /** Each count must fit a long. */
    public static long[] resolved(Forest forest, Tree species, ComputeThreads threads) {
        return byGene(
                forest, species, threads, (score, gene) -> score.resolved(forest.gene(gene), forest.hasRepeats(gene)));
    }

    /** Counts the resolved quartets, less those with three or four individuals of one species if any repeats. */
    public BigInteger resolved(int[] gene, boolean repeats) {
        induced.load(gene, rankOf);
        return repeats ? resolved(induced).subtract(withinSpecies(induced)) : resolved(induced);
    }

    /** Each resolved quartet is met twice, once at each pair's node. */
    private static BigInteger resolved(InducedGene gene) {
        if (gene.polytomiesEnd == 0) {
            long leaves = gene.leafCount();
            long triples = Quartets.pairs(leaves) * (leaves - 2) / 3;
            WideSum sum = new WideSum();
            sum.add(triples / 4, leaves - 3);
            sum.add(triples % 4 * (leaves - 3) / 4, 1);
            return sum.value();
        }
        Directions directions = new Directions(gene);
        long[] sizes = directions.sizes();
        long[] pairs = directions.pairs(sizes);
        return directions
                .sumOfProducts(j -> pairs[j], j -> Quartets.pairs(sizes[j]))
                .shiftRight(1);
    }

    private static long[] byGene(
            Forest forest, Tree tree, ComputeThreads threads, BiFunction<QuartetScore, Integer, BigInteger> count) {
        int[] rankOf = tree.ranks(forest.speciesCount());
        long[] counts = new long[forest.geneCount()];
        threads.mapRanges(forest.geneCount(), RANGES, (from, to) -> {
            QuartetScore score = new QuartetScore(tree, rankOf);
            for (int gene = from; gene < to; gene++) {
                threads.cancellation().check();
                counts[gene] = count.apply(score, gene).longValueExact();
            }
            return to;
        });
        return counts;
    }

    private static BigInteger withinSpecies(InducedGene gene) {
        int[] ranks = Arrays.copyOf(gene.ranks, gene.leaves);
        Arrays.sort(ranks);
        InducedGene alone = new InducedGene();
        BigInteger count = BigInteger.ZERO;
        for (int i = 2; i < ranks.length; i++) {
            if (ranks[i - 2] == ranks[i] && (i == 2 || ranks[i - 3] != ranks[i])) {
                gene.restrict(ranks[i], ranks[i] + 1, Integer.MAX_VALUE, alone);
                Directions directions = new Directions(alone);
                long[] own = directions.leaves(ranks[i], ranks[i] + 1);
                long[] pairs = directions.pairs(own);
                count = count.add(directions.sumOfProducts(
                                j -> pairs[j], j -> own[j] * (directions.sizes()[j] - own[j])))
                        .add(directions
                                .sumOfProducts(j -> pairs[j], j -> Quartets.pairs(own[j]))
                                .shiftRight(1));
            }
        }
        return count;
    }

    private static final class JoinWeights implements Descent.Visitor {
        private final Tree tree;
        private final Descent descent;
        private WideSum sum = new WideSum();

        JoinWeights(Tree tree, int[] rankOf) {
            this.tree = tree;
            descent = new Descent(tree, rankOf, this);
        }

        @Override
        public boolean wants(int node) {
            return !tree.isLeaf(node);
        }

        @Override
        public void visit(int node, InducedGene gene) {
            double below = gene.leafCount();
            if (tree.childCount(node) == 2 && below * below * below * descent.geneLeaves() < NARROW) {
                sum.add(
                        gene.joinWeight(tree.firstRank(node), tree.endRank(tree.child(node, 0)), tree.endRank(node)),
                        1);
            } else {
                polytomy(node, new Directions(gene));
            }
        }

        /** Counts aa|xy for a in one child, x in another and y in any but the first. That meets aa|bb twice. */
        private void polytomy(int node, Directions directions) {
            long[] below = directions.leaves(tree.firstRank(node), tree.endRank(node));
            long[] sizes = directions.sizes();
            long[] earlierPairs = new long[directions.count()];
            for (int i = 0; i < tree.childCount(node); i++) {
                int child = tree.child(node, i);
                long[] own = directions.leaves(tree.firstRank(child), tree.endRank(child));
                long[] pairs = directions.pairs(own);
                for (int j = 0; j < own.length; j++) {
                    long others = below[j] - own[j];
                    sum.add(pairs[j], others * (sizes[j] - below[j]) + Quartets.pairs(others) - earlierPairs[j]);
                    earlierPairs[j] += Quartets.pairs(own[j]);
                }
            }
        }
    }
}
