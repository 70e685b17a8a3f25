package org.quadrant.benchmarks;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.quadrant.engine.run.Workers;
import org.quadrant.engine.weight.Block;
import org.quadrant.engine.weight.Cuts;
import org.quadrant.engine.weight.Kernels;
import org.quadrant.engine.weight.WeightKernel;
import org.quadrant.jni.InstructionSet;
import org.quadrant.jni.NativeKernels;

/** Weighs 64 random splits against 200 species and 80 genes, which fill one block. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class KernelBenchmark {
    @Param("java")
    public String kernel = "";

    private WeightKernel weights;
    private Block block;
    private long[] sides;

    /** JMH reports this as a rate. */
    @State(Scope.Thread)
    @AuxCounters
    public static class Work {
        /** One gene-tree node weighed for one split. */
        public long nodeVisits;
    }

    @Setup
    public void prepare() {
        weights = (kernel.equals("java") ? Kernels.JAVA : NativeKernels.of(InstructionSet.valueOf(kernel.toUpperCase(Locale.ROOT)))).weights();
        try (Workers workers = new Workers(1)) {
            block = new Cuts(new Simulator(Model.parse("n=200,k=80,scale=1")).forest(workers), workers, 0).whole().blocks().get(0);
        }
        SplittableRandom random = new SplittableRandom(1);
        sides = new long[2 * block.units()];
        Arrays.setAll(sides, i -> random.nextLong() & (i % 2 == 0 ? random.nextLong() : ~sides[i - 1]));
    }

    @Benchmark
    public long[] weigh(Work work) {
        long[] found = new long[WeightKernel.LANES];
        weights.weigh(block, sides, found.length, found, 0);
        work.nodeVisits += (long) block.work() * found.length;
        return found;
    }
}
