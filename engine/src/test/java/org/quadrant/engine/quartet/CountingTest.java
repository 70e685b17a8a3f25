package org.quadrant.engine.quartet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrant.engine.BruteForce;
import org.quadrant.engine.RandomTrees;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.RandomStreams;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;

class CountingTest {
    private final ComputeThreads threads = new ComputeThreads(1);

    static IntStream seeds() {
        return IntStream.range(0, 32);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void scoresAnyTreeAsBruteForceDoes(int seed) {
        Forest forest = RandomTrees.forest(11, 6, seed);
        Tree tree = RandomTrees.tree(seed < 16 ? 11 : 8, (seed >> 3 & 1) * 0.4, new SplittableRandom(-seed));
        assertThat(LongStream.of(QuartetScore.shared(forest, tree, threads)).sum())
                .isEqualTo(BruteForce.score(forest, tree));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void countsResolvedQuartetsWithAtMostTwoOfASpecies(int seed) {
        Forest forest = RandomTrees.forest(7, 1, seed);
        long[] expected = {0};
        BruteForce.forEachResolved(
                forest.gene(0),
                (a, b, c, d) ->
                        expected[0] += (a == b && (a == c || a == d)) || (c == d && (c == a || c == b)) ? 0 : 1);
        assertThat(QuartetScore.resolved(forest, new Tree(RandomTrees.ladder(7)), threads))
                .containsExactly(expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 8, 9, 10, 11})
    void scoresEveryRegraftOfEveryLeaf(int seed) {
        Forest forest = RandomTrees.forest(9, 5, seed);
        Tree tree = RandomTrees.tree(9, 0, new SplittableRandom(-seed));
        LeafRegrafts regrafts = new LeafRegrafts(forest, RandomStreams.identity(5), tree, threads);
        long present = BruteForce.score(forest, tree);
        for (int rank = 0; rank < 9; rank++) {
            long[] scores = regrafts.scores(tree.leafAt(rank));
            int[] renumber = RandomStreams.identity(10);
            renumber[tree.taxonAt(rank)] = Postorder.NONE;
            renumber[9] = tree.taxonAt(rank);
            for (int node = 0; node < tree.size(); node++) {
                Tree moved =
                        new Tree(Postorder.restrict(Postorder.graft(tree.code(), node, new int[] {9}), renumber, null));
                assertThat(scores[node] - scores[tree.leafAt(rank)])
                        .isEqualTo(BruteForce.score(forest, moved) - present);
            }
        }
    }

    @Test
    void knowsWhenTheQuartetsOutgrowALongAndRefusesAGeneTooLargeToCount() {
        int[] ladder = RandomTrees.ladder(100_000);
        assertThat(new Forest(100_000, Collections.nCopies(2, ladder)).hasNarrowScores())
                .isTrue();
        assertThat(new Forest(100_000, Collections.nCopies(3, ladder)).hasNarrowScores())
                .isFalse();
        assertThatThrownBy(() -> new Forest(1 << 21, List.of(RandomTrees.ladder(1 << 21))))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("the limit is 2097151");
    }
}
