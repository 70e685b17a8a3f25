package org.quadrant.engine.placement;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrant.engine.objective.CountedQueries;
import org.quadrant.engine.objective.GeneResamplings;
import org.quadrant.engine.objective.QueryScorer;
import org.quadrant.engine.quartet.GraftScore;
import org.quadrant.engine.quartet.JavaDescentKernel;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;

class ClimbingQueriesTest {
    private static final int SPECIES = 60;
    private static final int QUERY = SPECIES - 1;

    /** With few regrafts the genes agree, and with many they are next to random. */
    @ParameterizedTest
    @ValueSource(ints = {1, 8, 100})
    void scoresItsEdgesAsTheFullDescentDoesAndEndsOnOneThatNoNeighbourBeats(int regrafts) {
        try (ComputeThreads threads = new ComputeThreads(2)) {
            for (int seed = 0; seed < 30; seed++) {
                SplittableRandom random = new SplittableRandom(seed);
                int[] whole = grown(new int[] {0, 1, -2}, IntStream.range(2, SPECIES), random);
                List<int[]> genes = Stream.generate(() -> shaken(whole, regrafts, random))
                        .limit(20)
                        .toList();
                int[] code = without(whole, QUERY);
                if (seed % 2 == 0 && code[code.length - 2] < 0) {
                    code = Arrays.copyOf(code, code.length - 1);
                    code[code.length - 1] = -3;
                }
                Tree tree = new Tree(code);
                QueryScorer exact = new CountedQueries(genes, SPECIES, new JavaDescentKernel(), threads);
                GeneResamplings draws = new GeneResamplings(genes.size(), 5, seed);
                QueryScores all = new QueryScores(exact, tree, QUERY, draws);
                ClimbingQueries climb = new ClimbingQueries(genes, SPECIES, exact, threads);
                QueryScores some = new QueryScores(climb, tree, QUERY, draws);
                int root = tree.child(tree.root(), 0);

                int[] scored = IntStream.range(0, tree.root())
                        .filter(node -> some.at(node) > Long.MIN_VALUE / 4)
                        .toArray();
                assertThat(Arrays.stream(scored).mapToLong(some::at).toArray())
                        .containsExactly(Arrays.stream(scored)
                                .mapToLong(node -> all.at(node) - all.at(root))
                                .toArray());
                assertThat(some.shares(scored)).containsExactly(all.shares(scored));
                int best = Arrays.stream(scored)
                        .boxed()
                        .max(Comparator.comparingLong(some::at))
                        .orElseThrow();
                climb.gains(tree, best).ifPresent(gains -> checkGains(gains, genes, tree, best));
                IntStream.range(0, tree.root())
                        .filter(node -> regrafts == 1
                                || tree.parent(node) == best
                                || tree.parent(best) == node
                                || tree.parent(node) == tree.parent(best))
                        .forEach(node -> assertThat(all.at(node)).isLessThanOrEqualTo(all.at(best)));
            }
        }
    }

    private static void checkGains(long[] gains, List<int[]> genes, Tree tree, int node) {
        GraftScore score =
                new GraftScore(new Tree(Postorder.graft(tree.code(), node, new int[] {QUERY})), QUERY, SPECIES);
        GraftScore.Shared none = new GraftScore.Shared(0, 0);
        IntStream.range(0, gains.length)
                .forEach(i -> assertThat(score.after(genes.get(i), none, gains[i]))
                        .isEqualTo(score.after(genes.get(i), none)));
    }

    private static int[] shaken(int[] tree, int regrafts, SplittableRandom random) {
        int[] code = tree;
        for (int i = 0; i < regrafts; i++) {
            int leaf = random.nextInt(SPECIES);
            code = grown(without(code, leaf), IntStream.of(leaf), random);
        }
        return without(code, random.nextInt(QUERY));
    }

    private static int[] grown(int[] start, IntStream leaves, SplittableRandom random) {
        int[] code = start;
        for (int leaf : leaves.toArray()) {
            code = Postorder.graft(code, random.nextInt(code.length - 1), new int[] {leaf});
        }
        return code;
    }

    private static int[] without(int[] code, int leaf) {
        BitSet kept = Postorder.taxa(code);
        kept.clear(leaf);
        return Postorder.restrict(code, kept);
    }
}
