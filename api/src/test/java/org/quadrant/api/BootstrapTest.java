package org.quadrant.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quadrant.api.Library.OPTIONS;
import static org.quadrant.api.Library.QUADRANT;
import static org.quadrant.api.Library.genes;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.quadrant.engine.RandomTrees;

class BootstrapTest {
    private static final String AB = "((A,B),(C,D));";
    private static final String AC = "((A,C),(B,D));";

    @Test
    void eachReplicateIsTheInferenceOnItsOwnGenesWhateverTheThreads() {
        GeneTrees genes = genes(RandomTrees.newick(RandomTrees.forest(16, 12, 1)));
        List<String> expected = new ArrayList<>();
        QUADRANT.resample(
                        genes,
                        Resampling.ofGenes(9),
                        OPTIONS,
                        drawn -> expected.add(
                                QUADRANT.infer(drawn, OPTIONS).await().newick(Annotation.FULL)))
                .await();
        for (int threads : new int[] {1, 7}) {
            List<String> found = new ArrayList<>();
            QUADRANT.bootstrap(
                            genes,
                            Resampling.ofGenes(9),
                            OPTIONS.withThreads(threads),
                            replicate -> found.add(replicate.newick(Annotation.FULL)))
                    .await();
            assertThat(found).isEqualTo(expected).doesNotHaveDuplicates();
        }
    }

    @Test
    void supportIsThePercentageOfReplicatesWithTheBranch() {
        Result result = QUADRANT.bootstrap(
                        genes(AC),
                        Resampling.ofSites(4, List.of(Input.ofText("trees", AB + AC + AB + AB)), false),
                        OPTIONS,
                        replicate -> {})
                .await();
        assertThat(result.newick(Annotation.PP)).startsWith("(A,((B,D)25:");
        assertThat(result.consensus().orElseThrow().newick()).isEqualTo("(A,(B,(C,D)75.0));");
    }

    @Test
    void saysWhichFileHasTooFewTrees() {
        assertThatThrownBy(() -> QUADRANT.bootstrap(
                                genes(AB),
                                Resampling.ofSites(3, List.of(Input.ofText("short", AB)), true),
                                OPTIONS,
                                replicate -> {})
                        .await())
                .hasMessageContainingAll("short: the file has 1 tree", "need 3");
    }

    @Test
    void finishingEarlyKeepsTheReplicatesSoFar() {
        CompletableFuture<Job<Result>> job = new CompletableFuture<>();
        job.complete(QUADRANT.bootstrap(
                genes(AB + AC),
                Resampling.ofGenes(1000),
                OPTIONS,
                replicate -> job.join().finishEarly()));
        Result result = job.join().await();
        assertThat(result.finished()).isFalse();
        assertThat(result.settings()).containsEntry("replicates", "1");
    }
}
