package org.quadrant.actors.cluster;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.apache.pekko.Done;
import org.apache.pekko.NotUsed;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.AskPattern;
import org.apache.pekko.stream.SharedKillSwitch;
import org.apache.pekko.stream.SourceRef;
import org.apache.pekko.stream.javadsl.Source;
import org.apache.pekko.stream.javadsl.StreamRefs;
import org.apache.pekko.stream.scaladsl.Framing;
import org.apache.pekko.util.ByteString;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.objective.Objective;
import org.quadrant.engine.objective.QuartetCount;
import org.quadrant.engine.space.Scope;
import org.quadrant.engine.space.SpeciesOrder;
import org.quadrant.engine.weight.WeightRequest;
import org.quadrant.engine.weighted.Weighting;

/**
 * The streams between a job and a worker. A frame is a list of ints, and the first is its kind. Frames travel in chunks
 * that fit Pekko's own. Stream references number the chunks, so a lost one fails the stream, and an empty chunk each
 * second shows that the other end lives.
 */
final class Frames {
    /** To the worker: the numbers of species and of genes, and the objective's weighting. */
    static final int SIZES = 1;
    /** Some genes, each as two arrays: its code, and its values unless the objective is the plain count. */
    static final int GENES = 2;
    /** The species at each rank, for the requests that follow. */
    static final int ORDER = 3;
    /** An id, the scopes from the outermost in, and each part as its length and its runs. */
    static final int REQUEST = 4;
    /** From the worker: how many requests it can hold. */
    static final int CREDIT = 5;
    /** An id and its weights. */
    static final int WEIGHTS = 6;

    /** To the worker, in the place of all those: each species' individuals. It begins a job in which the genes are shared out. */
    static final int SHARE = 7;

    /** How many of its genes the worker keeps. */
    static final int KEEP = 8;

    /** More genes for it to hold. */
    static final int HOLD = 9;

    /** An id and one of the {@link Questions}. */
    static final int QUESTION = 10;

    /** From the worker: an id and its answer. */
    static final int ANSWER = 11;

    static final int CHUNK_BYTES = 1 << 16;
    private static final int MOST_FRAME_BYTES = 1 << 30;

    private Frames() {}

    static SourceRef<ByteString> send(Source<IntArrayList, ?> frames, ActorSystem<?> system) {
        return frames.map(Frames::bytes)
                .via(Framing.simpleFramingProtocolEncoder(MOST_FRAME_BYTES))
                .mapConcat(all -> IntStream.iterate(0, at -> at < all.size(), at -> at + CHUNK_BYTES)
                        .mapToObj(at -> all.slice(at, at + CHUNK_BYTES))
                        .toList())
                .keepAlive(Duration.ofSeconds(1), ByteString::emptyByteString)
                .runWith(StreamRefs.sourceRef(), system);
    }

    static Source<IntBuffer, NotUsed> receive(SourceRef<ByteString> frames, ActorSystem<?> system) {
        return frames.getSource()
                .idleTimeout(silenceTimeout(system))
                .via(Framing.simpleFramingProtocolDecoder(MOST_FRAME_BYTES))
                .map(frame -> frame.toByteBuffer().asIntBuffer());
    }

    /** Starts a job on a worker, and completes when the worker's frames end. */
    static CompletionStage<Done> exchange(
            ActorRef<ClusterMessage> worker,
            Source<IntArrayList, ?> frames,
            Consumer<IntBuffer> answers,
            SharedKillSwitch end,
            ActorSystem<?> cluster) {
        SourceRef<ByteString> sent = send(frames.via(end.flow()), cluster);
        return AskPattern.<ClusterMessage, ClusterMessage>ask(
                        worker,
                        replyTo -> new ClusterMessage.Stream(sent, replyTo),
                        silenceTimeout(cluster),
                        cluster.scheduler())
                .thenCompose(reply -> receive(((ClusterMessage.Stream) reply).frames(), cluster)
                        .via(end.flow())
                        .runForeach(answers::accept, cluster));
    }

    static Duration silenceTimeout(ActorSystem<?> system) {
        return system.settings().config().getDuration("quadrant.cluster.patience");
    }

    static IntArrayList of(int... values) {
        return new IntArrayList(values, values.length, Integer.MIN_VALUE);
    }

    /** Makes each frame only when the stream asks for it. */
    static Source<IntArrayList, NotUsed> genes(Objective objective) {
        Forest forest = objective.forest();
        return Source.range(0, forest.geneCount() - 1)
                .map(gene -> List.of(
                        forest.gene(gene),
                        objective instanceof QuartetCount ? new int[0] : PackedValues.pack(forest.values(gene))))
                .groupedWeighted(CHUNK_BYTES / Integer.BYTES, gene -> (long) gene.get(0).length + gene.get(1).length)
                .map(genes ->
                        putAll(of(GENES), genes.stream().flatMap(List::stream).toList()))
                .prepend(Source.single(of(
                        SIZES,
                        forest.speciesCount(),
                        forest.geneCount(),
                        List.of(Weighting.values()).indexOf(objective.weighting()))));
    }

    static IntArrayList order(SpeciesOrder order) {
        return putAll(of(ORDER), List.of(order.speciesAt()));
    }

    static IntArrayList request(long id, WeightRequest request) {
        return putAll(putAll(putLong(of(REQUEST), id), List.of(bounds(request.scope()))), request.parts());
    }

    /** Returns the bounds of a scope and of those around it, from the outermost in. */
    static int[] bounds(Scope innermost) {
        IntArrayList bounds = new IntArrayList();
        for (Scope scope = innermost; scope != null; scope = scope.parent()) {
            bounds.addInt(0, scope.to());
            bounds.addInt(0, scope.from());
        }
        return bounds.toIntArray();
    }

    static Scope scope(int[] bounds) {
        Scope scope = null;
        for (int i = 0; i < bounds.length; i += 2) {
            scope = new Scope(bounds[i], bounds[i + 1], scope);
        }
        return requireNonNull(scope);
    }

    /** Reads what follows the id. */
    static WeightRequest request(IntBuffer frame, SpeciesOrder order) {
        List<int[]> arrays = arrays(frame);
        return new WeightRequest(order, scope(arrays.get(0)), arrays.subList(1, arrays.size()));
    }

    static IntArrayList weights(long id, long[] weights) {
        IntArrayList frame = putLong(of(WEIGHTS), id);
        Arrays.stream(weights).forEach(weight -> putLong(frame, weight));
        return frame;
    }

    static long getLong(IntBuffer frame) {
        return (long) frame.get() << Integer.SIZE | Integer.toUnsignedLong(frame.get());
    }

    static List<int[]> arrays(IntBuffer frame) {
        List<int[]> arrays = new ArrayList<>();
        while (frame.hasRemaining()) {
            arrays.add(array(frame));
        }
        return arrays;
    }

    static int[] array(IntBuffer frame) {
        int length = frame.get();
        int[] array = new int[Objects.checkIndex(length, frame.remaining() + 1)];
        frame.get(array);
        return array;
    }

    static IntArrayList putAll(IntArrayList frame, List<int[]> arrays) {
        for (int[] array : arrays) {
            frame.ensureCapacity(frame.size() + array.length + 1);
            frame.addInt(array.length);
            for (int value : array) {
                frame.addInt(value);
            }
        }
        return frame;
    }

    static IntArrayList putLong(IntArrayList frame, long value) {
        frame.addInt((int) (value >>> Integer.SIZE));
        frame.addInt((int) value);
        return frame;
    }

    private static ByteString bytes(IntArrayList frame) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * frame.size());
        bytes.asIntBuffer().put(frame.toIntArray());
        return ByteString.fromArrayUnsafe(bytes.array());
    }
}
