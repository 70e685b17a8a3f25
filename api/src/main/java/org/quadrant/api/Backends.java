package org.quadrant.api;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import org.apache.pekko.actor.typed.ActorSystem;
import org.jspecify.annotations.Nullable;
import org.quadrant.actors.Hardware;
import org.quadrant.actors.Pipeline;
import org.quadrant.actors.PipelineSession;
import org.quadrant.engine.job.ComputeBackend;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.job.ScorerSession;
import org.quadrant.engine.objective.Kernels;
import org.quadrant.engine.objective.Objective;
import org.quadrant.engine.objective.Processor;
import org.quadrant.engine.objective.QuartetCount;
import org.quadrant.engine.region.RoundScorer;
import org.quadrant.engine.region.Workers;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.search.SearchSettings;
import org.quadrant.engine.weight.Scorer;
import org.quadrant.gpu.Device;
import org.quadrant.gpu.Devices;
import org.quadrant.jni.NativeKernels;

/** The one place that picks what a job computes on. Thread-safe. */
final class Backends implements ComputeBackend {
    private final OptionValues options;
    private final Supplier<CompletionStage<ActorSystem<?>>> system;
    private final Monitor monitor;
    private boolean warned;

    /** The supplier starts the actor system when first asked. */
    Backends(OptionValues options, Supplier<CompletionStage<ActorSystem<?>>> system) {
        this.options = options;
        this.system = system;
        monitor = new ListenerMonitor(options.listener);
    }

    @Override
    public Kernels kernels() {
        return hardware(false).kernels();
    }

    @Override
    public ScorerSession open(Objective objective, boolean worthStartingGpus, JobContext job) {
        Hardware hardware = hardware(worthStartingGpus && objective instanceof QuartetCount);
        PipelineSession session = open(objective, hardware.fittedTo(objective, job.monitor()), job);
        boolean meantToBeLong = options.effort > 1
                || options.search == SearchSettings.Mode.ASTRAL
                || options.search == SearchSettings.Mode.EXACT;
        if (options.pool != null && meantToBeLong) {
            options.pool.registry.lendWorkersTo(session.pipeline(), objective);
        } else if (options.pool != null) {
            options.pool.registry.lendWorkersLater(session.pipeline(), objective);
        }
        return session;
    }

    @Override
    public ScorerSession openOnCores(Objective objective, JobContext job) {
        return open(objective, new Hardware(chooseKernels(), true, List.of()), job);
    }

    @Override
    public boolean scoresOnCores() {
        return options.backend != Backend.OPENCL;
    }

    @Override
    public RoundScorer openForRegions(boolean worthStartingGpus, JobContext job) {
        return hardware(worthStartingGpus)
                .forRegions(() -> system.get().toCompletableFuture().join(), job.searchThreads(), job.monitor());
    }

    @Override
    public @Nullable Workers workers() {
        return options.pool == null ? null : options.pool.registry.forOneJob();
    }

    private PipelineSession open(Objective objective, Hardware hardware, JobContext job) {
        Scorer onCores = objective.scorer(Processor.of(hardware.kernels(), job.searchThreads()));
        return new PipelineSession(
                new Pipeline(
                        system.get(), hardware.scorers(onCores, job.searchThreads()), job.searchStop(), job.monitor()),
                hardware,
                onCores);
    }

    /** Scoring a given tree needs no kernel, but asking for a missing one is an error everywhere. */
    void checkNamedHardware() {
        if (options.backend == Backend.NATIVE || options.backend == Backend.OPENCL || !options.devices.isEmpty()) {
            var unused = hardware(false);
        }
    }

    /** Only {@code worthStartingGpus}, or asking for devices, loads an OpenCL driver. */
    Hardware hardware(boolean worthStartingGpus) {
        boolean onCores = options.backend != Backend.AUTO && options.backend != Backend.OPENCL;
        if (onCores && !options.devices.isEmpty()) {
            throw new Refusal("devices can be chosen only for the auto and opencl back ends.");
        }
        List<Device> devices = List.of();
        if (options.backend == Backend.OPENCL || !options.devices.isEmpty()) {
            devices = Devices.choose(options.devices);
        } else if (worthStartingGpus && !onCores) {
            devices = Devices.gpus(monitor);
        }
        return new Hardware(chooseKernels(), options.backend != Backend.OPENCL, devices);
    }

    private synchronized Kernels chooseKernels() {
        Backend backend = options.backend;
        Optional<String> fault =
                backend == Backend.JAVA || backend == Backend.NATIVE ? Optional.empty() : NativeKernels.fault();
        if (fault.isPresent() && !warned) {
            warned = true;
            monitor.warn("using the slower Java scorer, because " + fault.get() + ".");
        }
        return backend == Backend.JAVA || fault.isPresent() ? Kernels.JAVA : NativeKernels.fastest();
    }
}
