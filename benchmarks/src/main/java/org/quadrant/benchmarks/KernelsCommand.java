package org.quadrant.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.quadrant.jni.NativeKernels;
import picocli.CommandLine.Command;

/** {@code benchmarks/run kernels}. */
@Command(name = "kernels", description = "Measure each weight kernel that this processor runs beside the Java one, with JMH on one core.")
final class KernelsCommand implements Callable<Integer> {
    @Override
    public Integer call() throws RunnerException {
        String[] kernels = Stream.concat(Stream.of("java"), NativeKernels.supported().stream().map(set -> set.name().toLowerCase(Locale.ROOT))).toArray(String[]::new);
        Collection<RunResult> results = new Runner(new OptionsBuilder().include(KernelBenchmark.class.getName()).param("kernel", kernels).verbosity(VerboseMode.SILENT).build()).run();
        System.out.println("| kernel | million node visits a second | against Java |\n|---|---|---|");
        double java = 0;
        for (RunResult result : results) {
            var rate = requireNonNull(result.getSecondaryResults().get("nodeVisits"));
            java = java == 0 ? rate.getScore() : java;
            System.out.printf(Locale.ROOT, "| %s | %.0f ± %.0f | %.1f× |%n", result.getParams().getParam("kernel"), rate.getScore() / 1e6, rate.getScoreError() / 1e6, rate.getScore() / java);
        }
        return 0;
    }
}
