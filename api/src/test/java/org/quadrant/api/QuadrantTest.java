package org.quadrant.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quadrant.api.Library.OPTIONS;
import static org.quadrant.api.Library.QUADRANT;
import static org.quadrant.api.Library.genes;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.apache.pekko.actor.testkit.typed.javadsl.ActorTestKit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrant.engine.Places;
import org.quadrant.engine.RandomTrees;

class QuadrantTest {
    private final GeneTrees genes = genes(RandomTrees.newick(RandomTrees.forest(30, 20, 3)));

    @Test
    void runsOnTheHostsSystemAndLeavesItRunning() {
        ActorTestKit kit = ActorTestKit.create();
        try (Quadrant hosted = Quadrant.create(kit.system())) {
            List<Job<Result>> jobs =
                    Stream.generate(() -> hosted.infer(genes, OPTIONS)).limit(4).toList();
            assertThat(jobs)
                    .extracting(job -> job.await().newick(Annotation.FULL))
                    .containsOnly(QUADRANT.infer(genes, OPTIONS).await().newick(Annotation.FULL));
        }
        assertThat(kit.system().getWhenTerminated()).isNotDone();
        kit.shutdownTestKit();
    }

    @Test
    void closingCancelsWhatRuns() {
        Quadrant own = Quadrant.create();
        Job<Result> job = own.infer(genes, OPTIONS.withEffort(1000));
        own.close();
        assertThatThrownBy(job::await).isInstanceOf(CancellationException.class);
        assertThatThrownBy(() -> own.infer(genes, OPTIONS)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void theFourGroupsOfABranchAreAllTheSpeciesAndTheGenesSharesAddUp() {
        Result result = QUADRANT.infer(genes, OPTIONS.withGeneScores(true).withOutgroup(List.of("s00007")))
                .await();
        assertThat(result.tree().clades().stream().flatMap(clade -> result.branch(clade).stream()))
                .hasSize(27)
                .allSatisfy(branch -> assertThat(
                                branch.groups().stream().flatMap(List::stream).sorted())
                        .containsExactlyElementsOf(genes.species()));
        assertThat(result.geneScores().stream().mapToLong(GeneScore::shared).sum())
                .isEqualTo(result.score());
    }

    @ParameterizedTest
    @CsvSource({"genes.tre,arrival.tre,on native,sp25 goes beside", "nine.nex,sp10.fasta,10 loci,sp10 goes beside sp5"})
    void theExampleServiceCompilesAndRuns(
            String first, String arrival, String start, String place, @TempDir Path folder) throws Exception {
        Path files =
                Files.writeString(folder.resolve("files"), "lost-" + arrival + "\n" + Places.example(arrival) + "\n");
        String said = Places.output(new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Places.example("service/src/main/java/service/PlacementService.java")
                                .toString(),
                        Places.example(first).toString())
                .redirectInput(files.toFile()));
        assertThat(said).contains(start, "Refused: lost-" + arrival + ": no such file", place);
    }
}
