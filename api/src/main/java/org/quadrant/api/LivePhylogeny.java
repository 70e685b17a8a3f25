package org.quadrant.api;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow.Processor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.pekko.NotUsed;
import org.apache.pekko.stream.javadsl.Flow;
import org.apache.pekko.stream.javadsl.JavaFlowSupport;
import org.quadrant.engine.live.LiveUpdater;
import org.quadrant.engine.live.LiveVersion;

/**
 * Named gene trees or alignments and their species tree, kept current as genomes arrive. Thread-safe. Steps run one at a time, in
 * the order of the calls, and each applies whole or not at all. Only the current version is kept.
 */
public final class LivePhylogeny {
    private final Quadrant quadrant;
    private final Options options;
    private volatile Version current;
    private CompletionStage<?> last = CompletableFuture.completedFuture(true);

    LivePhylogeny(Quadrant quadrant, Options options, LiveVersion first) {
        this.quadrant = quadrant;
        this.options = options;
        current = new Version(first);
    }

    public Version current() {
        return current;
    }

    /** Takes in the arrival's genes, and places the species that are new. */
    public Job<Version> submit(Arrival arrival) {
        return submit(arrival, version -> {});
    }

    /** As {@link #submit(Arrival)}, but the version becomes current only once {@code save} has returned. */
    public Job<Version> submit(Arrival arrival, Consumer<Version> save) {
        return step(next -> next.apply(arrival.files(), true), save);
    }

    /**
     * Returns the version that an arrival would make of the current one, without a search, and changes nothing. It does not wait for other steps.
     *
     * @param resamplings how many draws of the arrival's genes give each {@link Placement.Candidate#share}
     */
    public Job<Version> preview(Arrival arrival, int resamplings) {
        Version base = current;
        return quadrant.start(
                options.withResamplings(resamplings),
                base.worded(job -> new Version(new LiveUpdater(base.live, job).apply(arrival.files(), false))));
    }

    /** Removes genes or species, or renames species. A species that no gene holds any more goes too, unless the backbone brought it. */
    public Job<Version> correct(Correction correction) {
        return correct(correction, version -> {});
    }

    /** As {@link #correct(Correction)}, but the version becomes current only once {@code save} has returned. */
    public Job<Version> correct(Correction correction, Consumer<Version> save) {
        return step(next -> next.correct(correction.items), save);
    }

    /** Makes a new version with the genes and the tree of an earlier one, which the caller has kept or {@link Quadrant#restore restored}. */
    public Job<Version> rollBack(Version earlier) {
        return rollBack(earlier, version -> {});
    }

    /** As {@link #rollBack(Version)}, but the version becomes current only once {@code save} has returned. */
    public Job<Version> rollBack(Version earlier, Consumer<Version> save) {
        return step(next -> next.rollBack(earlier.live), save);
    }

    /** Searches around the tree for a better one. The score never falls, unless the vote of {@link Options#withAccurate} follows. */
    public Job<Version> reoptimise() {
        return reoptimise(version -> {});
    }

    /** As {@link #reoptimise()}, but the version becomes current only once {@code save} has returned. */
    public Job<Version> reoptimise(Consumer<Version> save) {
        return step(LiveUpdater::reoptimise, save);
    }

    /** Returns a back-pressured flow with one update for each arrival. A refused arrival does not end it. */
    public Flow<Arrival, Update, NotUsed> flow() {
        return Flow.<Arrival>create()
                .mapAsync(
                        1,
                        arrival -> submit(arrival).result().handle((version, failure) -> {
                            if (failure != null && !(failure.getCause() instanceof QuadrantException)) {
                                throw failure instanceof CompletionException wrapped
                                        ? wrapped
                                        : new CompletionException(failure);
                            }
                            return new Update(
                                    arrival, version, failure == null ? null : (QuadrantException) failure.getCause());
                        }));
    }

    /** Returns {@link #flow} as a running {@code java.util.concurrent.Flow} processor, for one subscriber. */
    public Processor<Arrival, Update> processor() {
        return JavaFlowSupport.Flow.toProcessor(flow())
                .run(quadrant.system().toCompletableFuture().join());
    }

    private synchronized Job<Version> step(Function<LiveUpdater, LiveVersion> work, Consumer<Version> save) {
        Job<Version> started = quadrant.start(options, last, job -> {
            Version next = current.worded(own -> new Version(work.apply(new LiveUpdater(current.live, own))))
                    .apply(job);
            job.threads().cancellation().check();
            save.accept(next);
            current = next;
            return next;
        });
        last = last.thenCombine(started.ended(), (earlier, own) -> true);
        return started;
    }
}
