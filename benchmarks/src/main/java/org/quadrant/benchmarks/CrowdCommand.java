package org.quadrant.benchmarks;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code benchmarks/run crowd}. */
@Command(
        name = "crowd",
        description =
                "Keep more live phylogenies on a daemon than its heap can hold, and use them all from several clients.")
final class CrowdCommand implements Callable<Integer> {
    private static final int CLIENTS = 16;
    private static final int ROUNDS = 3;
    private static final int SPECIES = 400;
    private static final int GENES = 1500;

    /** One request in so many also asks for the figure, which takes the most memory. */
    private static final int DRAWN_EVERY = 10;

    @Option(names = "--phylogenies", paramLabel = "N", description = "Default: 100.")
    private int phylogenies = 100;

    @Option(names = "--heap", paramLabel = "SIZE", description = "The daemon's. Default: 256m.")
    private String heap = "256m";

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        ProcessBuilder program = DaemonProcess.launcher();
        program.environment().put("QUADRANT_HEAP", heap);
        try (ComputeThreads clients = new ComputeThreads(CLIENTS);
                Scratch scratch = new Scratch()) {
            Genomes genomes = new Genomes(
                    Model.parse("n=" + (SPECIES + ROUNDS) + ",k=" + GENES), (gene, species) -> true, clients);
            String genes = genomes.trees(SPECIES);
            // A backbone spares each phylogeny its search.
            DaemonClient.Part backbone = new DaemonClient.Part(
                    "backbone", "backbone", genes.lines().findFirst().orElseThrow());
            List<Double> seconds = new ArrayList<>();
            try (DaemonProcess daemon = new DaemonProcess(program, scratch.folder)) {
                DaemonClient client = daemon.connect();
                clients.forEach(
                        phylogenies,
                        i -> client.json("PUT", path(i), new DaemonClient.Part("genes", "genes", genes), backbone));
                for (int round = 0; round < ROUNDS; round++) {
                    DaemonClient.Part leaves = genomes.leaves(SPECIES + round);
                    seconds.addAll(clients.map(phylogenies, i -> use(client, i, leaves)));
                }
                List<String> states = clients.map(
                        phylogenies,
                        i -> ((ObjectNode) client.json("GET", path(i)))
                                .retain("version", "score", "tree")
                                .toString());
                if (Set.copyOf(states).size() > 1) {
                    throw new Refusal("phylogenies with the same genes and arrivals have come to differ.");
                }
                double[] times =
                        seconds.stream().mapToDouble(Double::doubleValue).toArray();
                spec.commandLine()
                        .getOut()
                        .println(String.format(
                                Locale.ROOT,
                                "All %d arrivals were taken: median %.2f s, slowest %.2f s. %.0f phylogenies are in memory.",
                                times.length,
                                Timed.quantile(times, 0.5),
                                Collections.max(seconds),
                                client.metric("quadrant_phylogenies_in_memory")));
            }
            spec.commandLine()
                    .getOut()
                    .println("Together they take "
                            + (DaemonProcess.ask(scratch.folder, "SELECT sum(heap) FROM phylogenies") >> 20)
                            + " MiB, and the heap is " + heap + ".");
        }
        return 0;
    }

    private static double use(DaemonClient client, int phylogeny, DaemonClient.Part leaves) {
        if (phylogeny % DRAWN_EVERY == 0) {
            client.call("GET", path(phylogeny) + "/figure", List.of());
        }
        return Timed.seconds(() -> client.json("POST", path(phylogeny) + "/arrivals", leaves));
    }

    private static String path(int phylogeny) {
        return "/v1/phylogenies/p" + phylogeny;
    }
}
