package org.quadrant.actors;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pekko.actor.typed.ActorSystem;
import org.quadrant.engine.objective.FamilyQuartets;
import org.quadrant.engine.objective.Kernels;
import org.quadrant.engine.objective.Objective;
import org.quadrant.engine.objective.QuartetCount;
import org.quadrant.engine.objective.SiteQuartets;
import org.quadrant.engine.region.CoreScorer;
import org.quadrant.engine.region.RoundScorer;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.weight.Block;
import org.quadrant.engine.weight.CpuScorer;
import org.quadrant.engine.weight.Scorer;
import org.quadrant.gpu.Device;
import org.quadrant.gpu.OpenClDevice;

/**
 * What one machine scores with.
 *
 * @param scoresOnCpu whether the processor scores too, besides cutting genes and summing distances
 */
public record Hardware(Kernels kernels, boolean scoresOnCpu, List<Device> devices) {
    /** Devices have a kernel for the plain count alone. They leave any other objective to the cores. */
    public Hardware fittedTo(Objective objective, Monitor monitor) {
        if (devices.isEmpty() || objective instanceof QuartetCount) {
            return this;
        }
        monitor.note("OpenCL devices have no kernel for "
                + (objective instanceof FamilyQuartets
                        ? "gene families"
                        : objective instanceof SiteQuartets ? "sites" : "weighted quartets")
                + ", so the cores score them.");
        return new Hardware(kernels, true, List.of());
    }

    public String name() {
        return Stream.concat(
                        Stream.of(kernels.name()).filter(name -> scoresOnCpu),
                        devices.stream().map(Device::label))
                .collect(Collectors.joining(" + "));
    }

    /** Starts the scorers of a search by regions. Only devices need the actor system. */
    public RoundScorer forRegions(Supplier<ActorSystem<?>> system, ComputeThreads threads, Monitor monitor) {
        return devices.isEmpty()
                ? new CoreScorer(kernels.name(), monitor)
                : new PooledRounds(system.get(), this, threads, monitor);
    }

    /** Returns the scorers of one objective. They share the restrictions of its scorer on the cores. */
    public List<ScorerSpec> scorers(Scorer onCores, ComputeThreads threads) {
        List<ScorerSpec> scorers = new ArrayList<>();
        if (scoresOnCpu) {
            scorers.addAll(CpuScorerActor.scorers(kernels.name(), onCores, threads));
        }
        devices.forEach(device -> scorers.add(DeviceActor.spec(
                device.label(),
                () -> new OpenClDevice(device),
                ((CpuScorer<?>) onCores).restrictions().as(Block.class),
                threads)));
        return scorers;
    }
}
