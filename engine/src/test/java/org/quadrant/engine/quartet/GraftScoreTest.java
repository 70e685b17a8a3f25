package org.quadrant.engine.quartet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrant.engine.BruteForce;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;

class GraftScoreTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void followsTheBruteForceAsLeafAfterLeafIsGrafted(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int trial = 0; trial < 25; trial++) {
            int taxa = 16;
            int[] tree = trial % 2 == 0 ? new int[] {0, 1, 2, -3} : new int[] {0, 1, -2, 2, -2};
            int[] gene = trial % 3 == 0 ? new int[] {2, 0, 1, -3} : new int[] {1, 2, -2, 0, -2};
            GraftScore.Shared shared = new GraftScore.Shared(0, triplets(tree, gene, taxa));
            for (int leaf = 3; leaf < taxa; leaf++) {
                tree = Postorder.graft(tree, random.nextInt(tree.length - 1), new int[] {leaf});
                if (random.nextInt(4) > 0) {
                    gene = Postorder.graft(gene, random.nextInt(gene.length - 1), new int[] {leaf});
                    shared = new GraftScore(new Tree(tree), leaf, taxa)
                            .after(gene, shared)
                            .orElseThrow();
                }
                assertThat(shared.quartets())
                        .isEqualTo(BruteForce.score(new Forest(taxa, List.of(gene)), new Tree(tree)));
                assertThat(shared.triplets()).isEqualTo(triplets(tree, gene, taxa));
            }
        }
    }

    @Test
    void givesUpOnAPathThatIsTooLong() {
        int[] ladder = {0, 1, -2};
        for (int leaf = 2; leaf < 300; leaf++) {
            ladder = Postorder.graft(ladder, ladder.length - 1, new int[] {leaf});
        }
        assertThat(new GraftScore(new Tree(ladder), 0, 300).after(ladder, new GraftScore.Shared(0, 0)))
                .isEmpty();
    }

    private static long triplets(int[] tree, int[] gene, int taxa) {
        return GraftScore.triplets(new Tree(tree), taxa, new JavaDescentKernel())
                .applyAsLong(gene);
    }
}
