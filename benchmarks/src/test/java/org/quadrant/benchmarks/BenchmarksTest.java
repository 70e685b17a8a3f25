package org.quadrant.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrant.engine.quartet.QuartetScore;
import org.quadrant.engine.run.ComputeThreads;

class BenchmarksTest {
    @TempDir
    Path folder;

    /** The coalescent gives a four-species tree's own topology the chance 1 - 2/3 exp(-t), which the length inverts. */
    @Test
    void longerBranchesGiveProportionallyLongerEstimates() {
        assertThat(innerLength(8) / innerLength(4)).isCloseTo(2, within(0.15));
    }

    @Test
    void aModelAlwaysGivesTheSameBytes() throws IOException {
        Model model = Model.parse("n=20,k=5,missing=0.2,clades=0.5,rogue=0.1,individuals=2");
        assertThat(SimulateCommand.write(model, folder + "/a"))
                .hasSameBinaryContentAs(SimulateCommand.write(model, folder + "/b"));
    }

    @Test
    void comparesByOneScorerAndReportsAFailedPeer() throws IOException {
        Path genes =
                Files.writeString(folder.resolve("four.genes.tre"), "((A,B),(C,D));\n((A,B),(C,D));\n((A,C),(B,D));\n");
        Files.writeString(folder.resolve("four.species.tre"), "((A,B),(C,D));");
        StringWriter out = new StringWriter();
        int status = Main.line()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(new StringWriter()))
                .execute(
                        "compare",
                        genes.toString(),
                        "--launcher",
                        Scripts.write(folder, "right", "echo '((A,B),(C,D));' > \"$4\""),
                        "--peer",
                        "astrid=" + Scripts.write(folder, "wrong", "echo '((A,C),(B,D));' > \"$4\""),
                        "--peer",
                        "astral3=" + Scripts.write(folder, "broken", "exit 3"),
                        "--plot",
                        folder + "/plot.svg");
        assertThat(status).isZero();
        assertThat(out.toString()).contains("| 2 | 0.00% |", "| −1 | 100.00% |", "exit status 3");
        assertThat(folder.resolve("plot.svg")).content(UTF_8).contains("four (4 × 3)", "astrid");
    }

    @Test
    void theCoresBenchmarkHasARowForTheSearch() throws IOException {
        Path genes = SimulateCommand.write(Model.parse("n=80,k=200"), folder + "/a");
        StringWriter out = new StringWriter();
        assertThat(Main.line().setOut(new PrintWriter(out, true)).execute("cores", genes.toString()))
                .isZero();
        assertThat(out.toString()).contains("| search |", "| all |").doesNotContain("NaN");
    }

    @Test
    void everyArrivalOfTheLiveBenchmarkIsPlaced() {
        StringWriter out = new StringWriter();
        assertThat(Main.line().setOut(new PrintWriter(out, true)).execute("live", "--arrivals", "10"))
                .isZero();
        assertThat(out.toString()).contains("| 10 | 110 |");
    }

    private static double innerLength(int scale) {
        Simulator simulator = new Simulator(Model.parse("n=4,k=20000,error=0,ladder=1,scale=" + scale));
        ComputeThreads threads = new ComputeThreads(1);
        double share = LongStream.of(QuartetScore.shared(simulator.forest(threads), simulator.speciesTree(), threads))
                        .sum()
                / 20000.0;
        return -Math.log(1.5 * (1 - share));
    }
}
