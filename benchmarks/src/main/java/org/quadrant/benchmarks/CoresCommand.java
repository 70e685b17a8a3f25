package org.quadrant.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.quadrant.api.Annotation;
import org.quadrant.api.Input;
import org.quadrant.api.Options;
import org.quadrant.api.Quadrant;
import org.quadrant.api.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code benchmarks/run cores}. */
@Command(
        name = "cores",
        description =
                "Measure the serial share of each phase of infer, and predict its time on more cores and machines.")
final class CoresCommand implements Callable<Integer> {
    private static final int MOST_CORES = 64;
    private static final int FEWER_CORES = 16;
    private static final int MACHINES = 8;

    @Parameters(paramLabel = "FILE", description = "Gene trees.")
    private Path genes = Path.of("");

    @Spec
    private CommandSpec spec;

    private final int cores = Runtime.getRuntime().availableProcessors();

    @Override
    public Integer call() {
        try (Quadrant quadrant = Quadrant.create()) {
            var warmUp = run(quadrant, cores, false);
            Map<String, List<ThreadWatch.Look>> here = run(quadrant, cores, true);
            Map<String, List<ThreadWatch.Look>> crowded = run(quadrant, MOST_CORES, false);
            StringBuilder table = new StringBuilder(
                    "| phase | seconds here | serial share | share on workers | %d cores | %d cores | %d machines |\n|---|--:|--:|--:|--:|--:|--:|\n"
                            .formatted(FEWER_CORES, MOST_CORES, MACHINES));
            double[] totals = new double[4];
            for (String phase : warmUp.keySet()) {
                if (here.containsKey(phase) && crowded.containsKey(phase)) {
                    table.append(row(phase, here.get(phase), crowded.get(phase), totals));
                }
            }
            spec.commandLine()
                    .getOut()
                    .print(table
                            + String.format(
                                    Locale.ROOT,
                                    "| all | %.1f | | | %.1f | %.1f | %.1f |\n",
                                    totals[0],
                                    totals[1],
                                    totals[2],
                                    totals[3]));
            spec.commandLine().getOut().flush();
        }
        return 0;
    }

    /** The run with more threads than cores shows how many had work at each moment. The other shows how much work there is. */
    private String row(String phase, List<ThreadWatch.Look> here, List<ThreadWatch.Look> crowded, double[] totals) {
        double work = time(here, 1);
        double shared = here.stream()
                        .mapToDouble(look -> work(look) * look.onGenes() / look.ready())
                        .sum()
                / work;
        double serial = time(crowded.stream().filter(look -> look.ready() == 1).toList(), 1) / time(crowded, 1);
        double seconds = time(here, cores);
        double[] times = {
            seconds,
            work * time(crowded, FEWER_CORES) / time(crowded, 1),
            work * time(crowded, MOST_CORES) / time(crowded, 1),
            seconds * (1 - shared + shared / MACHINES)
        };
        Arrays.setAll(totals, i -> totals[i] + times[i]);
        return String.format(
                Locale.ROOT,
                "| %s | %.1f | %.0f%% | %.0f%% | %.1f | %.1f | %.1f |\n",
                phase,
                times[0],
                100 * serial,
                100 * shared,
                times[1],
                times[2],
                times[3]);
    }

    /** Returns how long the same work would take on so many cores. */
    private double time(List<ThreadWatch.Look> looks, int count) {
        return looks.stream()
                .mapToDouble(look -> work(look) / Math.min(count, look.ready()))
                .sum();
    }

    private double work(ThreadWatch.Look look) {
        return look.seconds() * Math.min(cores, look.ready());
    }

    private Map<String, List<ThreadWatch.Look>> run(Quadrant quadrant, int threads, boolean stacks) {
        try (ThreadWatch watch = new ThreadWatch(stacks)) {
            Options options = Options.defaults().withThreads(threads).withListener(watch);
            Result result = quadrant.infer(
                            quadrant.readGenes(List.of(Input.of(genes)), options)
                                    .await(),
                            options)
                    .await();
            watch.phase("write");
            var unused = result.newick(Annotation.PP);
            return watch.looks().stream()
                    .collect(Collectors.groupingBy(ThreadWatch.Look::phase, LinkedHashMap::new, Collectors.toList()));
        }
    }
}
