package org.quadrant.actors;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.apache.pekko.actor.typed.ActorSystem;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.objective.Processor;
import org.quadrant.engine.objective.QuartetCount;
import org.quadrant.engine.region.RoundScorer;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Turns;
import org.quadrant.engine.weight.Block;
import org.quadrant.engine.weight.CpuScorer;
import org.quadrant.engine.weight.Scorer;
import org.quadrant.engine.weight.WeightRequest;

/** Weighs the rounds of all regions on one {@link ScorerPool}, so that the devices stay open from the first to the last. */
final class PooledRounds implements RoundScorer {
    private final Hardware hardware;
    private final ScorerPool pool;
    private final AtomicLong ids = new AtomicLong();
    private final Map<Long, CompletableFuture<long[]>> open = new ConcurrentHashMap<>();

    PooledRounds(ActorSystem<?> system, Hardware hardware, ComputeThreads threads, Monitor monitor) {
        this.hardware = hardware;
        // Each request brings its region's genes.
        Scorer withoutGenes =
                new QuartetCount(new Forest(0, List.of())).scorer(Processor.of(hardware.kernels(), threads));
        pool = new ScorerPool(
                system,
                hardware.scorers(withoutGenes, threads),
                (id, weights) -> requireNonNull(open.remove(id)).complete(weights),
                monitor);
        threads.cancellation().onCancel(pool::close);
        var unused =
                pool.failure().whenComplete((nothing, cause) -> open.values().forEach(this::failIfOver));
    }

    @Override
    public long[] weigh(CpuScorer<Block> onCores, List<WeightRequest> requests, Turns turns) {
        List<CompletableFuture<long[]>> answers = requests.stream()
                .map(request -> ask(request.on(onCores.restrictions())))
                .toList();
        try {
            return turns.waitFor(() -> answers.stream()
                    .flatMapToLong(answer -> LongStream.of(answer.join()))
                    .toArray());
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    @Override
    public String name() {
        return hardware.name();
    }

    @Override
    public Map<String, Long> weightsByScorer() {
        return pool.weightsByScorer();
    }

    @Override
    public boolean waits() {
        return true;
    }

    @Override
    public void close() {
        pool.close();
        pool.awaitStop(); // Drivers may crash a process that ends while they work.
    }

    private CompletableFuture<long[]> ask(WeightRequest request) {
        long id = ids.getAndIncrement();
        CompletableFuture<long[]> answer = new CompletableFuture<>();
        open.put(id, answer);
        pool.ask(id, request);
        failIfOver(answer);
        return answer;
    }

    private void failIfOver(CompletableFuture<long[]> answer) {
        if (pool.failure().toCompletableFuture().isDone()) {
            var unused = pool.failure()
                    .whenComplete((nothing, cause) -> answer.completeExceptionally(requireNonNull(cause)));
        }
    }
}
