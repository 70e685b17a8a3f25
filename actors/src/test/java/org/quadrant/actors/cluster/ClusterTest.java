package org.quadrant.actors.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrant.actors.Hardware;
import org.quadrant.actors.Pipeline;
import org.quadrant.actors.Searches;
import org.quadrant.engine.Places;
import org.quadrant.engine.RandomSites;
import org.quadrant.engine.RandomTrees;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.objective.Kernels;
import org.quadrant.engine.objective.Processor;
import org.quadrant.engine.objective.QuartetCount;
import org.quadrant.engine.region.CoreScorer;
import org.quadrant.engine.region.RegionSearch;
import org.quadrant.engine.region.TreeCounts;
import org.quadrant.engine.region.Workers;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.run.Steps;
import org.quadrant.engine.tree.CentredTree;
import org.quadrant.engine.tree.Tree;
import org.quadrant.engine.weighted.Weighting;

class ClusterTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final Endpoint ANY_PORT = Endpoint.parse("0");

    private final Searches searches = new Searches(40, 600);
    private final List<String> heard = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        searches.close();
    }

    /** With no local scorer, the search can start only when the worker has come. The genes fill several chunks. */
    @Test
    void aTrustedWorkerJoinsLateAndAStrangerGetsNoData() throws Exception {
        Path ours = tls("ours", "ours");
        store("theirs");
        CompletableFuture<Void> trusted;
        try (WorkerRegistry registry = new WorkerRegistry(ANY_PORT, ours, searches.monitor)) {
            Pipeline pipeline = searches.pipeline(List.of());
            registry.lendWorkersTo(pipeline, new QuartetCount(searches.forest));
            CompletableFuture<Void> stranger = work(worker(registry), tls("theirs", "ours"), Duration.ofSeconds(6));
            CompletableFuture<Void> plain = work(worker(registry), null, Duration.ofSeconds(6));
            assertThatThrownBy(stranger::join).hasMessageContaining("certificate");
            assertThatThrownBy(plain::join).hasMessageContaining("could not join");
            assertThat(heard).isEmpty();
            assertThat(registry.workerCount()).isZero();

            trusted = work(worker(registry), ours, PATIENCE);
            assertThat(searches.run(pipeline)).isEqualTo(searches.expected());
        }
        trusted.join();
        assertThat(heard).containsOnlyOnce("Received 600 gene trees on 40 species.");
        assertThat(searches.warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"weights", "families", "sites"})
    void aWorkerWeighsEveryObjectiveToTheSameBit(String kind) {
        CompletableFuture<Void> worker;
        try (Searches weighted = kind.equals("weights")
                        ? new Searches(30, 100, Weighting.HYBRID)
                        : new Searches(
                                kind.equals("sites") ? RandomSites.blocks(20, 6, 1) : RandomTrees.families(30, 40, 1));
                WorkerRegistry registry = new WorkerRegistry(ANY_PORT, null, searches.monitor)) {
            Pipeline pipeline = weighted.pipeline(List.of());
            registry.lendWorkersTo(pipeline, weighted.objective);
            worker = work(worker(registry), null, PATIENCE);
            assertThat(weighted.run(pipeline)).isEqualTo(weighted.expected());
        }
        worker.join();
    }

    @Test
    void aWorkerThatHoldsAShareOfTheGenesChangesNoBit() throws InterruptedException {
        Forest forest = RandomTrees.around(
                RandomTrees.tree(90, 0, new SplittableRandom(1)), 120, 15, 0.7, new SplittableRandom(2));
        CompletableFuture<Void> worker;
        try (WorkerRegistry registry = new WorkerRegistry(ANY_PORT, null, searches.monitor)) {
            worker = work(worker(registry), null, PATIENCE);
            assertThat(registry.await(1, PATIENCE)).isTrue();
            assertThat(byRegions(forest, registry.forOneJob())).isEqualTo(byRegions(forest, null));
        }
        worker.join();
        assertThat(heard).contains("Holding 75 gene trees on 90 species.");
        assertThat(searches.warnings).isEmpty();
    }

    @Test
    void aWorkerOfAnotherVersionIsTurnedAway() {
        try (WorkerRegistry registry = new WorkerRegistry(ANY_PORT, null, searches.monitor)) {
            assertThatThrownBy(work(worker(registry).withProtocolVersion(99), null, PATIENCE)::join)
                    .hasMessageContainingAll("turned this worker away", "protocol 99");
            assertThat(registry.workerCount()).isZero();
            assertThat(searches.warnings.get(0)).contains("protocol 99");
        }
    }

    /** The address is from the range kept for documentation, and is refused before any socket is made. */
    @Test
    void anyOtherAddressNeedsTls() {
        assertThatThrownBy(() -> ClusterNode.settings(null, Endpoint.parse("192.0.2.1:7355")))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("mutual TLS");
    }

    @Test
    void aTakenPortIsRefusedClearly() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(
                            () -> new WorkerRegistry(Endpoint.parse("" + taken.getLocalPort()), null, Monitor.SILENT))
                    .isInstanceOf(Refusal.class)
                    .hasMessageContaining("cannot listen");
        }
    }

    private String byRegions(Forest forest, Workers workers) {
        try (ComputeThreads threads = new ComputeThreads(searches.threads.count());
                RegionSearch search = new RegionSearch(
                        forest,
                        new RegionSearch.Settings(1, 1, 40),
                        Processor.of(Kernels.JAVA, threads),
                        new CoreScorer("java", Monitor.SILENT),
                        workers,
                        Steps.none(),
                        searches.monitor)) {
            // The worker has its genes by the second start, so it hears every kind of question.
            search.improve(search.start());
            Tree tree = search.improve(search.start());
            TreeCounts counts = search.count(tree);
            return Arrays.toString(tree.code())
                    + counts.shared()
                    + Arrays.toString(counts.frequencies(new CentredTree(tree).tree(), null));
        }
    }

    private Worker worker(WorkerRegistry registry) {
        return new Worker(
                registry.endpoint(), new Hardware(Kernels.JAVA, true, List.of()), searches.threads, new Monitor() {
                    @Override
                    public void note(String message) {
                        heard.add(message);
                    }
                });
    }

    private static CompletableFuture<Void> work(Worker worker, Path config, Duration limit) {
        return CompletableFuture.runAsync(() -> worker.run(config, limit), task -> new Thread(task).start());
    }

    /** The shipped sample, with other stores. */
    private Path tls(String key, String trust) throws Exception {
        String sample = Files.readString(Places.project().resolve("config/cluster.conf"))
                .replace("${QUADRANT_STORE_PASSWORD}", "password");
        return Files.writeString(
                folder.resolve(key + ".conf"),
                sample + "\nquadrant.cluster.tls { key-store = \"" + store(key) + "\", trust-store = \"" + store(trust)
                        + "\" }");
    }

    private Path store(String name) throws Exception {
        return Places.keyStore(folder.resolve(name + ".p12"));
    }
}
