package org.quadrant.engine.quartet;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quadrant.engine.BruteForce;
import org.quadrant.engine.RandomTrees;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.tree.Tree;

class HalvingCountTest {
    @Test
    void countsWhatBruteForceDoesOnAnyShapes() {
        for (int seed = 0; seed < 120; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int species = 4 + random.nextInt(14);
            Forest forest = RandomTrees.forest(species, 3, (seed & 1) * 0.3, (seed >> 1 & 1) * 0.4, 0, random);
            // Every third tree lacks two species, and every fifth is a ladder.
            int held = seed % 3 == 0 ? Math.max(4, species - 2) : species;
            Tree tree = rooted(seed % 5 == 0 ? new Tree(RandomTrees.ladder(held)) : RandomTrees.tree(held, 0, random));
            HalvingCount count = new HalvingCount(new Halving(tree), tree.ranks(species), (node, a, b, c, times) -> {});
            assertThat(forest.genes().stream().map(count::count).reduce(BigInteger.ZERO, BigInteger::add))
                    .as("seed %d", seed)
                    .isEqualTo(BruteForce.score(forest, tree));
        }
    }

    @Test
    void dividesEachGeneAroundEachBranchAsTheDescentDoes() {
        for (int seed = 0; seed < 60; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int species = 4 + random.nextInt(200);
            Tree tree = rooted(
                    seed % 3 == 0 ? new Tree(RandomTrees.ladder(species)) : RandomTrees.tree(species, 0, random));
            Forest forest = seed % 2 == 0
                    ? RandomTrees.around(tree, 3, 4, 0.2, random)
                    : RandomTrees.forest(species, 3, 0.3, 0.3, 0, random);
            forest.genes().forEach(gene -> assertAgree(tree, gene));
        }
    }

    /** Four groups of 65,536 have 2^64 quartets around their branch. */
    @Test
    void staysExactPastSixtyFourBits() {
        int n = 1 << 18;
        int[] code = IntStream.range(0, n)
                .flatMap(leaf -> IntStream.concat(
                        IntStream.of(leaf),
                        IntStream.range(0, Integer.numberOfTrailingZeros(leaf + 1))
                                .map(i -> -2)))
                .toArray();
        // The second and the third quarter trade places.
        int[] gene = Arrays.stream(code)
                .map(item -> item < n / 4 || item >= 3 * n / 4 ? item : item < n / 2 ? item + n / 4 : item - n / 4)
                .toArray();
        Tree tree = rooted(new Tree(code));
        BigInteger all = IntStream.range(0, 4)
                .mapToObj(i -> BigInteger.valueOf(n - i))
                .reduce(BigInteger.ONE, BigInteger::multiply)
                .divide(BigInteger.valueOf(24));
        assertThat(assertAgree(tree, gene)).isEqualTo(all.subtract(BigInteger.ONE.shiftLeft(64)));
        assertThat(new QuartetScore(tree, tree.ranks(n)).resolved(gene, false)).isEqualTo(all);
    }

    private static BigInteger assertAgree(Tree tree, int[] gene) {
        int[] ranks = tree.ranks(tree.leafCount());
        double[] found = new double[4 * tree.size()];
        double[] expected = new double[found.length];
        BigInteger shared = new HalvingCount(new Halving(tree), ranks, into(found)).count(gene);
        new BranchShares(tree, ranks, new int[ranks.length], into(expected)).add(gene);
        assertThat(IntStream.range(0, found.length)
                        .mapToDouble(i -> Math.abs(found[i] - expected[i]))
                        .max()
                        .orElseThrow())
                .isLessThan(1e-12);
        assertThat(shared).isEqualTo(new QuartetScore(tree, ranks).shared(gene));
        return shared;
    }

    private static BranchSink into(double[] sums) {
        return (node, first, second, third, times) ->
                System.arraycopy(new double[] {first, second, third, times}, 0, sums, 4 * node, 4);
    }

    private static Tree rooted(Tree tree) {
        return tree.rootedAbove(tree.centralLeaf());
    }
}
