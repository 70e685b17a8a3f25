package org.quadrant.actors.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.IntBuffer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quadrant.engine.RandomTrees;
import org.quadrant.engine.region.HeldGenes;

class QuestionsTest {
    @Test
    void genesOfAnyShapeArriveAsTheyLeft() {
        List<int[]> codes = List.of(
                RandomTrees.tree(300, 0.3, new SplittableRandom(1)).code(),
                IntStream.range(0, 1199).map(i -> i < 600 ? i : -2).toArray(),
                new int[] {0, 1 << 24, -2, 3, 4, -3},
                new int[] {0, 1, 2, 3, -4});
        IntBuffer frame = IntBuffer.wrap(Questions.genes(codes.stream()
                        .map(code -> new HeldGenes.Gene(7, true, false, code))
                        .toList())
                .toIntArray());
        assertThat(frame.get()).isEqualTo(Frames.HOLD);
        assertThat(Questions.genes(frame))
                .allMatch(gene -> gene.number() == 7 && gene.sampled() && !gene.repeats())
                .extracting(HeldGenes.Gene::code)
                .containsExactlyElementsOf(codes);
    }
}
