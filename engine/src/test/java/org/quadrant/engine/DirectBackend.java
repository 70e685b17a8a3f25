package org.quadrant.engine;

import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.quadrant.engine.job.AnalysisSettings;
import org.quadrant.engine.job.ComputeBackend;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.job.ScorerSession;
import org.quadrant.engine.objective.Kernels;
import org.quadrant.engine.objective.Objective;
import org.quadrant.engine.run.Cancellation;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.PhaseTimer;
import org.quadrant.engine.weight.Batch;
import org.quadrant.engine.weight.Scorer;
import org.quadrant.engine.weight.WeightStream;

/** A back end without actors, whose first scorer a test may tamper with. */
public record DirectBackend(UnaryOperator<Scorer> tamper, boolean coresMayScore) implements ComputeBackend {
    public static final DirectBackend HONEST = new DirectBackend(scorer -> scorer, true);

    /** Scores each batch as it is filled. */
    public JobContext job(AnalysisSettings settings, ComputeThreads threads, Monitor monitor) {
        return new JobContext(settings, threads, new Cancellation(), this, new PhaseTimer(monitor));
    }

    @Override
    public Kernels kernels() {
        return Kernels.JAVA;
    }

    @Override
    public ScorerSession open(Objective objective, boolean worthStartingGpus, JobContext job) {
        Scorer onCores = objective.scorer(job);
        return new Session("device", WeightStream.direct(tamper.apply(onCores)), onCores);
    }

    @Override
    public ScorerSession openOnCores(Objective objective, JobContext job) {
        Scorer onCores = objective.scorer(job);
        return new Session("java", WeightStream.direct(onCores), onCores);
    }

    @Override
    public boolean scoresOnCores() {
        return coresMayScore;
    }

    private record Session(String name, WeightStream stream, Scorer onCores) implements ScorerSession {
        @Override
        public void run(WeightStream.Source source, Consumer<Batch> sink) {
            stream.run(source, sink);
        }

        @Override
        public Map<String, Long> weightsByScorer() {
            return Map.of(name, 1L);
        }

        @Override
        public void close() {}
    }
}
