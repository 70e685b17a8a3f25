package org.quadrant.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrant.engine.Places;
import org.quadrant.engine.RandomTrees;
import org.quadrant.engine.io.NewickWriter;
import org.quadrant.engine.tree.Tree;

class ManySpeciesTest {
    private static final int SPECIES = 3100;
    private static final Tree TRUTH = RandomTrees.tree(SPECIES, 0, new SplittableRandom(1));

    @TempDir
    Path folder;

    @Test
    void findsTheTreeByRegionsAndSaysSo() throws IOException {
        write(8);
        Run run = Run.in(folder, "infer GENES --annotate full --summary SUMMARY --report PAGE");
        assertThat(run.score())
                .isEqualTo(Run.in(folder, "score GENES --tree TRUTH").score());
        assertThat(folder.resolve("SUMMARY")).content().contains("\"search-by\" : \"regions\"");
        assertThat(folder.resolve("PAGE")).content().contains("One region after another");
    }

    @Test
    @Tag("endurance")
    void aKilledWorkerAndAKilledRunBothLeaveTheSameBytes() throws Exception {
        write(100);
        Path genes = folder.resolve("GENES");
        String expected = Run.in(folder, "infer GENES --annotate full").tree();
        Object[] command = {
            "infer",
            genes,
            "--annotate",
            "full",
            "--checkpoint",
            folder.resolve("STEPS"),
            "--threads",
            1,
            "--listen",
            "127.0.0.1:0",
            "--workers",
            1
        };
        try (Child run = new Child(command);
                Child worker =
                        new Child("worker", "--join", run.await("Listening").replaceAll(".* ", ""), "--threads", 1)) {
            run.await("holds 62 of 100 genes");
            run.await("Pass 1");
            worker.signal("KILL");
            run.await("Pass 2");
            run.signal("KILL");
            assertThat(run.end().err()).containsOnlyOnce("going on without worker");
        }
        Run resumed = Run.in(folder, "infer GENES --annotate full --checkpoint STEPS");
        assertThat(resumed.tree()).isEqualTo(expected);
        assertThat(resumed.err()).contains("Going on from the checkpoint");
    }

    @Test
    void aSearchWithExtraTreesTakesTheWholeTreeFromAGrownStart() throws IOException {
        write(4);
        assertThat(Run.in(folder, "infer GENES --extra-trees TRUTH --summary SUMMARY")
                        .score())
                .isGreaterThanOrEqualTo(
                        Run.in(folder, "score GENES --tree TRUTH").score());
        assertThat(folder.resolve("SUMMARY")).content().contains("\"search-by\" : \"whole\"");
    }

    @Test
    void aDeviceWeighsRegionsToTheSameBytes() throws IOException {
        Places.needs("OpenCL", Run.hasOpenCl());
        write(4);
        assertThat(Run.in(folder, "infer GENES --backend opencl").tree())
                .isEqualTo(Run.in(folder, "infer GENES --backend java").tree());
    }

    @Test
    void aCheckpointServesASmallSearchAndABootstrapTooAndNoOtherRun() throws IOException {
        Files.copy(Places.example("genes.tre"), folder.resolve("GENES"));
        for (String options : List.of("--search astral", "--gene-only -r 3")) {
            Files.deleteIfExists(folder.resolve("STEPS"));
            String line = "infer GENES " + options + " --summary SUMMARY";
            String expected = Run.in(folder, line).tree();
            assertThat(Run.in(folder, line + " --checkpoint STEPS").tree()).isEqualTo(expected);
            assertThat(Run.in(folder, line + " --checkpoint STEPS").tree()).isEqualTo(expected);
            assertThat(folder.resolve("SUMMARY")).content().contains("\"weightsByScorer\" : { }");
        }
        assertThat(Run.in(folder, "infer GENES --seed 2 --checkpoint STEPS").refusal())
                .contains("other options");
        assertThat(Run.in(folder, "infer GENES --checkpoint GENES").refusal()).contains("already an input");
    }

    private void write(int genes) throws IOException {
        Files.writeString(folder.resolve("TRUTH"), NewickWriter.write(TRUTH, RandomTrees.names(SPECIES)));
        Files.writeString(
                folder.resolve("GENES"),
                RandomTrees.newick(RandomTrees.around(TRUTH, genes, 5, 0, new SplittableRandom(2))));
    }
}
