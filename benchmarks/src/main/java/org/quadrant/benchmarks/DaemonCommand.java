package org.quadrant.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code benchmarks/run daemon}. */
@Command(
        name = "daemon",
        description =
                "Load a daemon of your own with 500 small jobs from 16 clients, and then time some files on it one by one.")
final class DaemonCommand implements Callable<Integer> {
    static final int JOBS = 500;
    static final int CLIENTS = 16;
    private static final int WARM_UPS = 10;
    private static final int RUNS = 11;

    @Parameters(
            index = "0",
            paramLabel = "URL",
            description = "Where it listens, such as http://127.0.0.1:7350. It must need no token.")
    private URI address = URI.create("");

    @Parameters(index = "1..*", paramLabel = "GENES", description = "Files to time from upload to tree.")
    private List<Path> files = new ArrayList<>();

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        Load load = new Load(address);
        List<Load.Ending> endings = new ArrayList<>();
        double seconds = Timed.seconds(() -> endings.addAll(load.soak(JOBS, CLIENTS)));
        double[] done = endings.stream()
                .filter(ending -> ending.state().equals("done"))
                .mapToDouble(Load.Ending::seconds)
                .toArray();
        out.println(String.format(
                Locale.ROOT,
                "%.1f jobs a second. Upload to tree: median %.3f s, 99th percentile %.3f s.",
                JOBS / seconds,
                Timed.quantile(done, 0.5),
                Timed.quantile(done, 0.99)));
        out.println(
                "Endings: " + endings.stream().collect(Collectors.groupingBy(Load.Ending::state, Collectors.counting()))
                        + ". Statuses: " + load.statuses());
        for (Path file : files) {
            byte[] genes = Files.readAllBytes(file);
            double[] times = Stream.generate(() -> load.job(genes, false)).limit(WARM_UPS + RUNS).toList().stream()
                    .skip(WARM_UPS)
                    .mapToDouble(Load.Ending::seconds)
                    .toArray();
            out.println(
                    String.format(Locale.ROOT, "%s: median %.3f s", file.getFileName(), Timed.quantile(times, 0.5)));
        }
        return 0;
    }
}
