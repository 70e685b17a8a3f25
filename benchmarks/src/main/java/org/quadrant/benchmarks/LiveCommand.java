package org.quadrant.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.quadrant.api.Listener;
import org.quadrant.api.Options;
import org.quadrant.daemon.Daemon;
import org.quadrant.daemon.store.Database;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.RandomStreams;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code benchmarks/run live}. */
@Command(
        name = "live",
        description =
                "Stream arrivals of leaves into one live phylogeny of a daemon in this process, and watch the heap and the store.")
final class LiveCommand implements Callable<Integer> {
    private static final String PATH = "/v1/phylogenies/live";
    private static final int FIRST_SPECIES = 100;
    private static final int GENES = 200;

    /** A later species is in one gene of so many. */
    private static final int SPARSENESS = 4;

    private static final int STAGES = 5;

    @Option(names = "--arrivals", paramLabel = "N", description = "Default: 1000.")
    private int arrivals = 1000;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        out.println(
                "| arrivals | species | genes and tree, MB | heap after collection, MB | store, MB | ms an arrival |\n|--:|--:|--:|--:|--:|--:|");
        try (ComputeThreads threads = new ComputeThreads(1);
                Scratch scratch = new Scratch();
                Daemon daemon = Daemon.start(
                        null,
                        Map.of("port", 0, "data", scratch.folder.toString(), "token", "", "read-token", ""),
                        Options.defaults(),
                        new Listener() {})) {
            Genomes genomes = new Genomes(
                    Model.parse("n=" + (FIRST_SPECIES + arrivals) + ",k=" + GENES), LiveCommand::holds, threads);
            DaemonClient client = new DaemonClient(daemon.address());
            client.json(
                    "PUT",
                    PATH + "?reoptimise-every=1000",
                    new DaemonClient.Part("genes", "genes", genomes.trees(FIRST_SPECIES)));
            int next = FIRST_SPECIES;
            for (int stage = 0; stage <= STAGES; stage++) {
                int from = next;
                double seconds = 0;
                for (; next < FIRST_SPECIES + arrivals * stage / STAGES; next++) {
                    DaemonClient.Part leaves = genomes.leaves(next);
                    seconds += Timed.seconds(() -> client.json("POST", PATH + "/arrivals", leaves));
                }
                out.println(String.format(
                        Locale.ROOT,
                        "| %,d | %,d | %.1f | %.1f | %.1f | %s |",
                        next - FIRST_SPECIES,
                        client.json("GET", PATH).path("species").asInt(),
                        client.metric("quadrant_live_reserved_bytes") / 1e6,
                        heapInUse() / 1e6,
                        Files.size(scratch.folder.resolve(Database.FILE)) / 1e6,
                        next == from ? "" : Math.round(1000 * seconds / (next - from))));
            }
        }
        return 0;
    }

    /** Collects twice, a moment apart, so that the actors of the last job have stopped and let go of their tables. */
    static long heapInUse() {
        ManagementFactory.getMemoryMXBean().gc();
        CompletableFuture.runAsync(() -> {}, CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS))
                .join();
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static boolean holds(int gene, int species) {
        return species < FIRST_SPECIES || RandomStreams.mix((long) species * GENES + gene) % SPARSENESS == 0;
    }
}
