package org.quadrant.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.quadrant.gpu.Devices;
import org.quadrant.jni.NativeKernels;
import picocli.CommandLine.Command;

/** {@code benchmarks/run kernels}. */
@Command(
        name = "kernels",
        description =
                "Measure the weight kernels with JMH: Java and each native form on one core, and each OpenCL device.")
final class KernelsCommand implements Callable<Integer> {
    @Override
    public Integer call() throws RunnerException {
        List<String> kernels = new ArrayList<>(List.of("java"));
        NativeKernels.supported().forEach(set -> kernels.add(set.name().toLowerCase(Locale.ROOT)));
        Devices.list().forEach(device -> kernels.add(device.label()));
        Collection<RunResult> results = new Runner(new OptionsBuilder()
                        .include(KernelBenchmark.class.getName())
                        .param("kernel", kernels.toArray(String[]::new))
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run();
        System.out.println("| kernel | million node visits a second | against Java |\n|---|---|---|");
        double java = 0;
        for (RunResult result : results) {
            var rate = requireNonNull(result.getSecondaryResults().get("nodeVisits"));
            java = java == 0 ? rate.getScore() : java;
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.0f ± %.0f | %.1f× |%n",
                    result.getParams().getParam("kernel"),
                    rate.getScore() / 1e6,
                    rate.getScoreError() / 1e6,
                    rate.getScore() / java);
        }
        return 0;
    }
}
