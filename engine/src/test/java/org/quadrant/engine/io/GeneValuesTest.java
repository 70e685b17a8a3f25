package org.quadrant.engine.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrant.engine.forest.Dataset;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.forest.GeneValues;
import org.quadrant.engine.input.ParsedGenes;
import org.quadrant.engine.input.SupportRange;
import org.quadrant.engine.run.Refusal;

class GeneValuesTest {
    private static final String THREE = "g1 ((A,B),(C,D),E);\ng2 (A,B,C);\ng3 ((A,C),(B,D),E);\n";

    @ParameterizedTest
    @CsvSource({
        "90,40,AUTO,0.9,percentages",
        "0.9,0.1,AUTO,0.9,fractions",
        "0.6665,0.333,AUTO,0.5,aBayes",
        "0.6665,0.4,AUTO,0.5,aBayes",
        "0.9,0.4,FRACTION,0.9,fractions",
        "0.6665,0.1,ABAYES,0.5,aBayes",
        "1,0.5,PERCENT,0.01,percentages"
    })
    void putsSupportsOnOneScaleAndSaysWhich(
            String first, String second, SupportRange stated, float expected, String said) {
        ReadFixture read = read("((A,B)" + first + ",(C,D)" + second + ",E);", 0, stated, null);
        assertThat(read.data().forest().values(0).supports()[2]).isCloseTo(expected, within(1e-6f));
        assertThat(read.said()).contains("support values as " + said);
    }

    @Test
    void refusesAScaleThatTheValuesPass() {
        assertThatThrownBy(() -> read("((A,B)90,(C,D)40,E);", 0, SupportRange.FRACTION, null))
                .hasMessageContaining("--support-scale fraction");
    }

    @Test
    void aRootsTwoEdgesAreOneBranchWithTheStrongerSupport() {
        GeneValues values = read("((A:1,B:1)30:2,(C:1,D:-1)80:3);", 0, SupportRange.AUTO, null)
                .data()
                .forest()
                .values(0);
        assertThat(values.lengths()).containsExactly(1, 1, 0, 1, 0, 5, 0);
        assertThat(new float[] {values.supports()[2], values.supports()[5]}).containsExactly(0, 0.8f);
    }

    @Test
    void aCollapsedBranchGivesItsLengthToItsChildren() {
        ReadFixture read = read("((A:1,B:2)5:4,(C:1,D:1)80:3,E:1);", 10, SupportRange.AUTO, null);
        assertThat(read.shapes()).isEqualTo("(A,B,(C,D),E);");
        assertThat(read.data().forest().values(0).lengths()).containsExactly(5, 6, 1, 1, 3, 1, 0);
        assertThat(read.data().forest().values(0).supports()[4]).isEqualTo(0.8f);
    }

    @Test
    void keepsNoValuesUnlessAsked() {
        Dataset data = ReadFixture.of("((A:1,B:2)5:4,(C:1,D:1)80:3,E:1);").data();
        assertThat(data.forest().hasValues()).isFalse();
        assertThat(data.hasSupports()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2\n7\n0.5\n",
                "2 7 0.5",
                "\uFEFF# weights\r\n2\r\n7\r\n5e-1\r\n\r\n",
                "g3\t.5\ng1\t2\ng2\t7",
                "gene,weight\n\"g1\",2\n\"g2\",7\n\"g3\",0.5"
            })
    void weightsFollowTheirTreesPastThoseThatAreDropped(String weights) {
        Forest forest = read(THREE, 0, SupportRange.AUTO, weights).data().forest();
        assertThat(IntStream.range(0, forest.geneCount())
                        .mapToObj(gene -> forest.values(gene).weight()))
                .containsExactly(2.0, 0.5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1/2|2 weights for 3 trees",
                "1/-2/3|line 2",
                "1/NaN/3|line 2",
                "0,5/1,5/2,5|point for decimals",
                "g1 1/g2 1/g4 1|line 3: no gene is called 'g4'",
                "g1 1/g2 1|no weight for 1 gene",
                "g1 1/g1 1/g2 1|a second weight",
                "0/1/0|a weight above 0"
            })
    void refusesWeightsThatDoNotFit(String lines, String cause) {
        assertThatThrownBy(() -> read(THREE, 0, SupportRange.AUTO, lines.replace('/', '\n')))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(cause);
    }

    private static ReadFixture read(String text, double collapseBelow, SupportRange scale, String weights) {
        return ReadFixture.of(
                text.getBytes(UTF_8),
                null,
                new ParsedGenes.Filter(
                        collapseBelow,
                        4,
                        1000,
                        true,
                        false,
                        scale,
                        weights == null ? null : Source.ofText("weights", weights),
                        null,
                        Integer.MAX_VALUE,
                        OptionalDouble.empty()));
    }
}
