package org.quadrant.engine.job;

import org.jspecify.annotations.Nullable;
import org.quadrant.engine.objective.Kernels;
import org.quadrant.engine.objective.Objective;
import org.quadrant.engine.region.CoreScorer;
import org.quadrant.engine.region.RoundScorer;
import org.quadrant.engine.region.Workers;

/** What a job computes on. The library chooses it, so that the engine knows nothing of actors, C or devices. */
public interface ComputeBackend {
    /** Returns the processor's kernels. The first call warns if they are slower than they should be. */
    Kernels kernels();

    /**
     * Starts the scorers of one search.
     *
     * @param worthStartingGpus whether the search is long enough for GPUs that were not asked for
     */
    ScorerSession open(Objective objective, boolean worthStartingGpus, JobContext job);

    /** As {@link #open}, without devices or workers. */
    ScorerSession openOnCores(Objective objective, JobContext job);

    /** As {@link #open}, for this machine's part in a search by regions. */
    default RoundScorer openForRegions(boolean worthStartingGpus, JobContext job) {
        return new CoreScorer(kernels().name(), job.monitor());
    }

    /** Tells whether the options let the cores score. */
    default boolean scoresOnCores() {
        return true;
    }

    /** Returns the other machines that one search by regions may share its genes with, if the job has a pool of them. */
    default @Nullable Workers workers() {
        return null;
    }
}
