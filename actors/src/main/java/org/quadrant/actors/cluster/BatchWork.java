package org.quadrant.actors.cluster;

import static java.util.Objects.requireNonNull;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.quadrant.actors.ScorerPool;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.forest.GeneValues;
import org.quadrant.engine.objective.Objective;
import org.quadrant.engine.objective.Processor;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.space.SpeciesOrder;
import org.quadrant.engine.weight.Scorer;
import org.quadrant.engine.weighted.Weighting;

/** A job in which a worker gathers all the genes, and then cuts scopes and weighs whole batches. */
final class BatchWork implements WorkerJob.Work {
    private static final int CREDIT_PER_THREAD = 3;
    private static final int CREDIT_PER_DEVICE = 16;

    private final WorkerJob job;
    private final int species;
    private final int geneCount;
    private final Weighting weighting;
    private final List<int[]> genes = new ArrayList<>();
    private final List<GeneValues> values = new ArrayList<>();
    private final AtomicLong batches = new AtomicLong();
    private SpeciesOrder order = SpeciesOrder.of(new int[0]);
    private @Nullable ScorerPool pool;

    BatchWork(WorkerJob job, IntBuffer sizes) {
        this.job = job;
        species = sizes.get();
        geneCount = sizes.get();
        weighting = List.of(Weighting.values()).get(sizes.get());
    }

    @Override
    public void accept(int kind, IntBuffer frame) {
        switch (kind) {
            case Frames.GENES -> {
                List<int[]> arrays = Frames.arrays(frame);
                for (int i = 0; i < arrays.size(); i += 2) {
                    genes.add(arrays.get(i));
                    values.add(PackedValues.unpack(arrays.get(i + 1)));
                }
                if (genes.size() == geneCount) {
                    begin();
                }
            }
            case Frames.ORDER -> order = SpeciesOrder.of(Frames.arrays(frame).get(0));
            default -> requireNonNull(pool).ask(Frames.getLong(frame), Frames.request(frame, order));
        }
    }

    @Override
    public void end() {
        if (pool != null) {
            pool.close();
            job.monitor.note("The job is over. Batches scored: " + batches.get());
        }
    }

    private void begin() {
        job.monitor.note("Received " + Phrases.count(geneCount, values.get(0).sites() == null ? "gene tree" : "block")
                + " on " + species + " species.");
        Objective objective = Objective.of(new Forest(species, genes).with(values), weighting, job.threads);
        Scorer onCores = objective.scorer(Processor.of(job.hardware.kernels(), job.threads));
        pool = new ScorerPool(
                job.system,
                job.hardware.fittedTo(objective, job.monitor).scorers(onCores, job.threads),
                this::answer,
                job.monitor);
        var unused = pool.failure().whenComplete((nothing, cause) -> job.giveUp(cause));
        job.send(Frames.of(
                Frames.CREDIT,
                CREDIT_PER_THREAD * job.threads.count()
                        + CREDIT_PER_DEVICE * job.hardware.devices().size()));
    }

    private void answer(long id, long[] weights) {
        job.send(Frames.weights(id, weights));
        if (batches.incrementAndGet() == 1) {
            job.monitor.note("Scoring.");
        }
    }
}
