package org.quadrant.engine.weight;

import java.util.OptionalLong;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.run.Checkpoint;
import org.quadrant.engine.run.Steps;

/** A stream whose weights go to a checkpoint, and come from there if an earlier run found them. */
public record RecordedWeights(WeightStream stream, Steps steps) implements WeightStream {
    /** Returns the stream itself if there is no checkpoint. */
    public static WeightStream around(WeightStream stream, Steps steps) {
        return steps.checkpoint().isOn() ? new RecordedWeights(stream, steps) : stream;
    }

    @Override
    public void run(Source source, Consumer<Batch> sink) {
        Checkpoint checkpoint = steps.checkpoint();
        // Batches reach the sink in the order in which they were filled.
        Queue<OptionalLong> unrecorded = new ConcurrentLinkedQueue<>();
        stream.run(
                batch -> {
                    source.fill(batch);
                    OptionalLong key = batch.needsScoring()
                            ? OptionalLong.of(batch.fingerprint(steps.search()))
                            : OptionalLong.empty();
                    if (key.isPresent() && checkpoint.has(key.getAsLong())) {
                        int[] halves = checkpoint.read(key.getAsLong());
                        batch.answer(IntStream.range(0, halves.length / 2)
                                .mapToLong(i -> (long) halves[2 * i] << Integer.SIZE
                                        | Integer.toUnsignedLong(halves[2 * i + 1]))
                                .toArray());
                        key = OptionalLong.empty();
                    }
                    unrecorded.add(key);
                },
                batch -> {
                    unrecorded
                            .remove()
                            .ifPresent(key -> checkpoint.write(
                                    key,
                                    IntStream.range(0, batch.size())
                                            .filter(batch::cameUnweighed)
                                            .flatMap(i -> IntStream.of(
                                                    (int) (batch.weight(i) >>> Integer.SIZE), (int) batch.weight(i)))
                                            .toArray()));
                    sink.accept(batch);
                });
    }
}
