package org.quadrant.engine.weight;

import org.quadrant.engine.run.Workers;

/** Weighs on the job's own threads. Thread-safe. */
public record CpuScorer(Cuts cuts, WeightKernel kernel, Workers workers) implements Scorer {
    @Override
    public long[] score(Question question) {
        long t0 = System.nanoTime(); //STAT
        Cut cut = question.cut(cuts);
        Stats.add(4, System.nanoTime() - t0); Stats.add(5, question.size()); //STAT
        return Weighing.weigh(cut, question.sides(cut), kernel, workers);
    }
}
