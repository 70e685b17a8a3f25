package org.quadrant.actors;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.Terminated;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.weight.WeightRequest;

/** An assigner and its scorers without the rings, for requests that come from another machine or from regions. Thread-safe. */
public final class ScorerPool implements AutoCloseable {
    private static final AtomicLong NAMES = new AtomicLong();

    private final FirstFailure firstFailure = new FirstFailure();
    private final Map<Long, WeightRequest> requests = new ConcurrentHashMap<>();
    private final ScorerStatistics statistics;
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private final ActorRef<Assigner.Command> assigner;

    public ScorerPool(
            ActorSystem<?> system, List<ScorerSpec> scorers, BiConsumer<Long, long[]> answers, Monitor monitor) {
        PendingBatches pending = new PendingBatches() {
            @Override
            public WeightRequest request(long id) {
                return requireNonNull(requests.get(id));
            }

            @Override
            public void answer(long id, long[] weights) {
                requests.remove(id);
                answers.accept(id, weights);
            }
        };
        statistics = new ScorerStatistics(monitor);
        assigner = system.systemActorOf(
                Assigner.create(pending, scorers, firstFailure, statistics),
                "quadrant-scorers-" + NAMES.incrementAndGet(),
                DispatcherSelector.fromConfig(Pipeline.DISPATCHER));
        system.systemActorOf(
                Behaviors.setup(context -> {
                    context.watch(assigner);
                    return Behaviors.receive(Object.class)
                            .onSignal(Terminated.class, gone -> {
                                firstFailure.fail(new Refusal("the actor system stopped while the job was running."));
                                stopped.complete(null);
                                return Behaviors.stopped();
                            })
                            .build();
                }),
                assigner.path().name() + "-end",
                DispatcherSelector.fromConfig(Pipeline.DISPATCHER));
    }

    public void ask(long id, WeightRequest request) {
        requests.put(id, request);
        assigner.tell(new Assigner.Published(id));
    }

    Map<String, Long> weightsByScorer() {
        return statistics.weights();
    }

    /** Waits until the scorers have stopped, but not for ever. */
    void awaitStop() {
        stopped.copy().completeOnTimeout(null, 30, TimeUnit.SECONDS).join();
    }

    /** Fails when no scorer is left, or on closing. */
    public CompletionStage<Void> failure() {
        return firstFailure.failure();
    }

    @Override
    public void close() {
        firstFailure.fail(new CancellationException());
        assigner.tell(Assigner.Stop.INSTANCE);
    }
}
