package org.quadrant.actors.cluster;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.objective.Processor;
import org.quadrant.engine.region.HeldGenes;
import org.quadrant.engine.region.Question;
import org.quadrant.engine.region.RoundScorer;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.run.Turns;

/** A job in which a worker holds a share of the genes, and answers every question for those. */
final class ShareWork implements WorkerJob.Work {
    private final WorkerJob job;
    private final int[] individuals;
    private final Turns turns;
    private final RoundScorer scorer;
    private final List<HeldGenes.Gene> genes = new ArrayList<>();
    private @Nullable HeldGenes held;
    private long questions;

    ShareWork(WorkerJob job, int[] individuals) {
        this.job = job;
        this.individuals = individuals;
        turns = new Turns(job.threads);
        scorer = job.hardware.forRegions(() -> job.system, job.threads, job.monitor);
        job.send(Frames.of(Frames.CREDIT, job.threads.count()));
    }

    @Override
    public void accept(int kind, IntBuffer frame) {
        switch (kind) {
            case Frames.KEEP -> {
                genes.subList(frame.get(), genes.size()).clear();
                held = null;
            }
            case Frames.HOLD -> genes.addAll(Questions.genes(frame));
            default -> {
                HeldGenes holder = held();
                long id = Frames.getLong(frame);
                Question question = Questions.question(frame);
                if (question instanceof Question.Done) {
                    // Nobody waits for this one, so it must not be left for the next cut to overtake.
                    holder.answer(question);
                } else {
                    questions++;
                    turns.execute(() -> answer(holder, id, question));
                }
            }
        }
    }

    @Override
    public void end() {
        turns.close();
        scorer.close();
        job.monitor.note("The job is over. Questions answered: " + questions);
    }

    private HeldGenes held() {
        if (held == null) {
            job.monitor.note(
                    "Holding " + Phrases.count(genes.size(), "gene tree") + " on " + individuals.length + " species.");
            held = new HeldGenes(
                    individuals,
                    List.copyOf(genes),
                    genes.stream().filter(HeldGenes.Gene::sampled).toList(),
                    Processor.of(job.hardware.kernels(), job.threads),
                    (onCores, requests) -> scorer.weigh(onCores, requests, turns));
        }
        return held;
    }

    private void answer(HeldGenes holder, long id, Question question) {
        try {
            job.send(Questions.answer(id, holder.answer(question)));
        } catch (RuntimeException | OutOfMemoryError e) {
            job.giveUp(e);
        }
    }
}
