package org.quadrant.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class WeightedTest {
    private static final String GENES = "((A,B)90,(C,D)80,E);";
    private static final Options WEIGHTED = Library.OPTIONS.withWeights(Weights.SUPPORT);

    @Test
    void genesReadWithoutTheirSupportsAreRefused() {
        assertThatThrownBy(() ->
                        Library.QUADRANT.infer(Library.genes(GENES), WEIGHTED).await())
                .isInstanceOf(QuadrantException.class)
                .hasMessageContaining("read without their lengths and supports");
    }

    @Test
    void genesReadWithThemServeEveryObjective() {
        GeneTrees genes = Library.QUADRANT
                .readGenes(List.of(Input.ofText("genes", GENES)), WEIGHTED)
                .await();
        assertThat(Library.QUADRANT.infer(genes, Library.OPTIONS).await().weightedScore())
                .isEmpty();
        // AB|CE and AB|DE, CD|AE and CD|BE, and AB|CD with both branches.
        assertThat(Library.QUADRANT.infer(genes, WEIGHTED).await().weightedScore())
                .hasValueCloseTo(2 * 0.9 + 2 * 0.8 + 0.98, within(1e-6));
        assertThat(Library.QUADRANT
                        .infer(genes, Library.OPTIONS.withAccurate(true))
                        .await()
                        .start())
                .isPresent();
    }

    @Test
    void aLivePhylogenyRefusesWeightsOnGenesThatWereReadWithout() {
        assertThatThrownBy(() -> Library.QUADRANT
                        .live(Library.genes(GENES), null, WEIGHTED)
                        .await())
                .hasMessageContaining("read without their lengths and supports");
    }
}
