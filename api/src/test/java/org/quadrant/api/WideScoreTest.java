package org.quadrant.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quadrant.api.Library.OPTIONS;
import static org.quadrant.api.Library.QUADRANT;
import static org.quadrant.api.Library.genes;
import static org.quadrant.api.Library.tree;

import java.math.BigInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WideScoreTest {
    /** Four species of 60,000 individuals each have 60,000^4 quartets around their one branch. */
    private static final int INDIVIDUALS = 60_000;

    private final GeneTrees genes = genes(Stream.of("A", "C", "B", "D")
            .map(name -> (name + ",").repeat(INDIVIDUALS - 1) + name)
            .collect(Collectors.collectingAndThen(
                    Collectors.toList(), stars -> "(((%s),(%s)),((%s),(%s)));".formatted(stars.toArray()))));

    @Test
    void countsPastALongAreExactAndTheNarrowAccessorsSaySo() {
        Result result = QUADRANT.infer(genes, OPTIONS.withGeneScores(true)).await();
        BigInteger around = BigInteger.valueOf(INDIVIDUALS).pow(4);
        BigInteger pairs = BigInteger.valueOf(INDIVIDUALS * (INDIVIDUALS - 1L) / 2);
        BigInteger others = pairs.multiply(
                BigInteger.valueOf(12L * INDIVIDUALS * INDIVIDUALS).add(pairs.multiply(BigInteger.valueOf(6))));
        assertThat(result.exactScore()).isEqualTo(around.add(others)).isEqualTo(result.exactQuartets());
        assertThat(result.normalizedScore()).isEqualTo(1);
        assertThat(result.geneScores().get(0).exactShared()).isEqualTo(result.exactScore());
        assertThat(QUADRANT.score(genes, tree("((A,B),(C,D));"), OPTIONS)
                        .await()
                        .exactScore())
                .isEqualTo(others);

        Branch branch = result.tree().clades().stream()
                .flatMap(clade -> result.branch(clade).stream())
                .findFirst()
                .orElseThrow();
        assertThat(branch.exactQuartets()).isEqualTo(around);
        assertThat(branch.share(0)).isEqualTo(1);
        assertThatThrownBy(result::score)
                .isInstanceOf(ArithmeticException.class)
                .hasMessageContaining("exactScore");
        assertThatThrownBy(branch::quartets).isInstanceOf(ArithmeticException.class);
        assertThatThrownBy(result.geneScores().get(0)::shared).isInstanceOf(ArithmeticException.class);
    }

    @Test
    void astersVotesStayRightToo() {
        Result result = QUADRANT.score(genes, tree("((A,B),(C,D));"), OPTIONS.withAsterRules(AsterRules.astral4(false)))
                .await();
        assertThat(result.tree().clades().stream().flatMap(clade -> result.branch(clade).stream()))
                .isNotEmpty()
                .allMatch(branch -> branch.frequency(0) == 0 && branch.frequency(1) + branch.frequency(2) == 1);
    }

    @Test
    void weightsThatWouldBeTooCoarseAreRefused() {
        String heavy = genes.trees().get(0).newick();
        assertThatThrownBy(
                        QUADRANT.infer(genes("[&W 2]" + heavy.replace("(A,", "(" + "A,".repeat(300_000))), OPTIONS)
                                ::await)
                .isInstanceOf(QuadrantException.class)
                .hasMessageContaining("too coarse");
    }

    @Test
    void whatCountsInLongsIsRefusedByName() {
        assertThatThrownBy(QUADRANT.infer(genes, OPTIONS.withSearch(SearchMode.EXACT))::await)
                .isInstanceOf(QuadrantException.class)
                .hasMessageStartingWith("--search exact cannot be used on so many quartets");
        assertThatThrownBy(QUADRANT.live(genes, null, OPTIONS)::await)
                .isInstanceOf(QuadrantException.class)
                .hasMessageStartingWith("a live phylogeny cannot be used on so many quartets");
    }
}
