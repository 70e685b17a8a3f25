package org.quadrant.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.quadrant.api.Input;
import org.quadrant.api.Options;
import org.quadrant.api.Quadrant;
import org.quadrant.engine.forest.Dataset;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.io.TreeReader;
import org.quadrant.engine.objective.CountedQueries;
import org.quadrant.engine.objective.GeneResamplings;
import org.quadrant.engine.objective.QueryScorer;
import org.quadrant.engine.placement.Placer;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;
import org.quadrant.jni.NativeKernels;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code benchmarks/run arrival}. */
@Command(
        name = "arrival",
        description =
                "Time one-genome arrivals on a new daemon beside a fresh infer, and check their places and the score.")
final class ArrivalCommand implements Callable<Integer> {
    private static final String PATH = "/v1/phylogenies/large";
    private static final double MOST_SECONDS = 3600;

    @Parameters(paramLabel = "MODEL", description = "A model to simulate, such as n=10000,k=1000,rogue=0.02,seed=7.")
    private String model = "";

    @Option(names = "--arrivals", paramLabel = "N", description = "Default: 30.")
    private int arrivals = 30;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (ComputeThreads threads = new ComputeThreads(Runtime.getRuntime().availableProcessors());
                Scratch scratch = new Scratch()) {
            Genomes genomes = new Genomes(Model.parse(model), (gene, species) -> true, threads);
            int first = genomes.names.size() - arrivals;
            List<DaemonClient.Part> tables = threads.map(arrivals, i -> genomes.leaves(first + i));
            Path genes = Files.writeString(scratch.folder.resolve("genes.tre"), genomes.trees(genomes.names.size()));
            Timed infer = Timed.run(
                    List.of(Program.LAUNCHER.toAbsolutePath().toString(), "infer", genes.toString()),
                    scratch.folder.resolve("log"),
                    MOST_SECONDS);
            if (!infer.fault().isEmpty()) {
                throw new Refusal("infer: " + infer.fault() + ".");
            }
            Path data = scratch.folder.resolve("data");
            List<JsonNode> versions = new ArrayList<>();
            double[] seconds;
            try (DaemonProcess daemon = new DaemonProcess(DaemonProcess.launcher(), data)) {
                DaemonClient client = daemon.connect();
                versions.add(client.json("PUT", PATH, new DaemonClient.Part("genes", "genes", genomes.trees(first))));
                seconds = tables.stream()
                        .mapToDouble(table ->
                                Timed.seconds(() -> versions.add(client.json("POST", PATH + "/arrivals", table))))
                        .toArray();
            }
            PrintWriter out = spec.commandLine().getOut();
            double median = Timed.quantile(seconds, 0.5);
            out.println(String.format(
                    Locale.ROOT,
                    "infer: %.1f s. An arrival: median %.3f s (%.0f times as soon), first %.3f s, slowest %.3f s. It sends %,d bytes and stores %,d.",
                    infer.seconds(),
                    median,
                    infer.seconds() / median,
                    seconds[0],
                    Arrays.stream(seconds).max().orElseThrow(),
                    tables.stream().mapToInt(table -> table.text().length()).sum() / arrivals,
                    DaemonProcess.ask(
                                    data,
                                    "SELECT (SELECT sum(size) FROM records WHERE number > 1) + sum(length(facts) + length(tree)) FROM versions WHERE number > 1")
                            / arrivals));
            return check(genomes, versions, genes, threads);
        }
    }

    /** Holds each place to the best of all edges, and the last score to a fresh count. */
    private int check(Genomes genomes, List<JsonNode> versions, Path genes, ComputeThreads threads) {
        int first = genomes.names.size() - arrivals;
        List<int[]> codes = genomes.codes(genomes.names.size());
        QueryScorer exact = new CountedQueries(
                codes, genomes.names.size(), NativeKernels.fastest().descent(), threads);
        int best = 0;
        for (int i = 0; i < arrivals; i++) {
            Placer placer =
                    new Placer(exact, tree(versions.get(i), genomes, threads), new GeneResamplings(codes.size(), 0, 1));
            placer.ordered(new int[] {first + i}, Monitor.SILENT);
            best += Arrays.equals(
                            placer.tree().code(),
                            tree(versions.get(i + 1), genomes, threads).code())
                    ? 1
                    : 0;
        }
        try (Quadrant quadrant = Quadrant.create()) {
            Options options = Options.defaults().withSupport(false);
            JsonNode last = versions.get(arrivals);
            long fresh = quadrant.score(
                            quadrant.readGenes(List.of(Input.of(genes)), options)
                                    .await(),
                            quadrant.readTrees(
                                            Input.ofText(
                                                    "tree", last.path("tree").asText()),
                                            options)
                                    .await()
                                    .get(0),
                            options)
                    .await()
                    .score();
            spec.commandLine()
                    .getOut()
                    .println(best + " of " + arrivals + " went to the best of all edges. The score is "
                            + last.path("score") + ", and afresh " + fresh + ".");
            return fresh == last.path("score").asLong() ? 0 : 1;
        }
    }

    private static Tree tree(JsonNode version, Genomes genomes, ComputeThreads threads) {
        TreeReader reader = new TreeReader(threads, false);
        int[] code = reader.read(Source.ofText("tree", version.path("tree").asText()))
                .get(0)
                .code();
        Dataset numbers = Dataset.withoutGenes(genomes.names);
        return new Tree(Postorder.restrict(
                code, reader.labels().stream().mapToInt(numbers::numberOf).toArray(), null));
    }
}
