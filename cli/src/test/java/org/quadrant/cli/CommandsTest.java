package org.quadrant.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrant.engine.RandomTrees;
import org.quadrant.engine.io.NewickWriter;
import org.quadrant.engine.tree.Tree;

class CommandsTest {
    private static final String GENES = "((A,B),(C,D),E);\n((A,B),(C,E),D);\n((A,B),(C,D),E);\n";

    @TempDir
    Path folder;

    @Test
    void printsOneLineOfNewickAndTheLinesThatScriptsRead() {
        Run run = Run.withInput(GENES, "infer", "-", "--annotate", "none");
        assertThat(run.tree()).isEqualTo("(A,(B,((C,D),E)));\n");
        assertThat(run.err().lines())
                .contains(
                        "Number of gene trees: 3",
                        "Number of quartet trees in the gene trees: 15",
                        "Final quartet score is: 13",
                        "Final normalized quartet score is: 0.8666666666666667");
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 7})
    void everyBackEndAndThreadCountPrintsTheSameBytes(int seed) {
        String genes = RandomTrees.newick(RandomTrees.forest(24, 30, seed));
        String expected = Run.withInput(genes, "infer", "-", "--annotate", "full", "--backend", "java", "--threads", 1)
                .tree();
        for (String backend : List.of("java", "native", "opencl")) {
            for (int threads : new int[] {2, 7}) {
                assertThat(Run.withInput(
                                        genes,
                                        "infer",
                                        "-",
                                        "--annotate",
                                        "full",
                                        "--backend",
                                        backend,
                                        "--threads",
                                        threads)
                                .tree())
                        .isEqualTo(expected);
            }
        }
    }

    @Test
    void scoreSaysWhatItLeftOut() throws IOException {
        Run run = Run.withInput(
                GENES, "score", "-", "--tree", Files.writeString(folder.resolve("tree"), "((A,B),(C,(D,Z)));"));
        assertThat(run.score()).isEqualTo(3);
        assertThat(run.err()).contains("no gene tree holds: 'Z'", "the tree lacks: 'E'");
    }

    @Test
    void rootsOnAnOutgroupAndSaysWhenItIsNoClade() {
        assertThat(Run.withInput(GENES, "astrid", "-", "--outgroup", "C,D").tree())
                .isEqualTo("(((A,B),E),(C,D));\n");
        assertThat(Run.withInput(GENES, "infer", "-", "--outgroup", "A,C").err())
                .contains("forms no clade");
        assertThat(Run.withInput(GENES, "infer", "-", "--outgroup", "X").refusal())
                .contains("'X'");
    }

    @Test
    void theSummaryHoldsScoresSizesAndTimes() throws IOException {
        Path summary = folder.resolve("summary.json");
        Run.withInput(GENES, "infer", "-", "--summary", summary, "--seed", 9).tree();
        assertThat(Files.readString(summary))
                .contains(
                        "\"score\" : 13", "\"species\" : 5", "\"seed\" : 9", "\"backend\" : \"native", "\"search\" : ");
    }

    @Test
    void neverWritesOverAnInput() throws IOException {
        Path genes = Files.writeString(folder.resolve("genes.tre"), GENES);
        assertThat(Run.of("infer", genes, "-o", genes).refusal()).contains("already an input");
        assertThat(genes).hasContent(GENES);
    }

    @Test
    void aLadderOfTwentyThousandLeavesOverflowsNoStack() throws IOException {
        String ladder = NewickWriter.write(new Tree(RandomTrees.ladder(20_000)), RandomTrees.names(20_000));
        Run run = Run.withInput(
                ladder,
                "score",
                "-",
                "--tree",
                Files.writeString(folder.resolve("ladder"), ladder),
                "--outgroup",
                "s00007");
        assertThat(run.score()).isEqualTo(20_000L * 19_999 * 19_998 * 19_997 / 24);
    }

    @Test
    void listsDevices() {
        assertThat(Run.of("devices").tree()).startsWith("number\t").contains("\n1\t");
    }
}
