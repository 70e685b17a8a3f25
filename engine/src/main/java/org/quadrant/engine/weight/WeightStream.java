package org.quadrant.engine.weight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;

/** Turns a round's splits into an ordered stream of weights. One round runs at a time. */
public interface WeightStream {
    /** Lists a round's splits. One thread calls it at a time. */
    interface Source {
        /** Clears and fills the batch, and marks it if it is the last. */
        void fill(Batch batch);
    }

    /**
     * Hands every batch to the sink, with all its weights and in the order filled, and returns after the last.
     *
     * @throws CancellationException if the job is cancelled first
     */
    void run(Source source, Consumer<Batch> sink);

    /** Returns a stream that asks for all the weights of a round at once, request after request. */
    static WeightStream byRounds(Function<List<WeightRequest>, long[]> weigh) {
        return (source, sink) -> {
            List<Batch> batches = new ArrayList<>();
            do {
                batches.add(new Batch());
                source.fill(batches.get(batches.size() - 1));
            } while (!batches.get(batches.size() - 1).isLast());
            List<Batch> open = batches.stream().filter(Batch::needsScoring).toList();
            List<WeightRequest> requests = open.stream().map(Batch::request).toList();
            long[] weights = open.isEmpty() ? new long[0] : weigh.apply(requests);
            for (int i = 0, at = 0; i < open.size(); at += requests.get(i++).size()) {
                open.get(i)
                        .answer(Arrays.copyOfRange(
                                weights, at, at + requests.get(i).size()));
            }
            batches.forEach(sink);
        };
    }

    /** Returns a stream that scores on the calling thread, for searches too small to repay a pipeline. */
    static WeightStream direct(Scorer scorer) {
        return (source, sink) -> {
            Batch batch = new Batch();
            do {
                source.fill(batch);
                if (batch.needsScoring()) {
                    batch.answer(scorer.score(batch.request()));
                }
                sink.accept(batch);
            } while (!batch.isLast());
        };
    }
}
