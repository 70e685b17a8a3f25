package org.quadrant.actors.cluster;

import static java.util.Objects.requireNonNull;

import java.nio.IntBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.collections.IntArrayList;
import org.apache.pekko.NotUsed;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.stream.BoundedSourceQueue;
import org.apache.pekko.stream.KillSwitches;
import org.apache.pekko.stream.SharedKillSwitch;
import org.apache.pekko.stream.javadsl.Source;
import org.quadrant.engine.region.Answer;
import org.quadrant.engine.region.HeldGenes;
import org.quadrant.engine.region.Question;
import org.quadrant.engine.region.RemoteHolder;

/** Stands for one worker in a job whose genes are shared out. */
final class RemoteShare implements RemoteHolder {
    private static final int MOST_WAITING = 1 << 16;

    private final String name;
    private final SharedKillSwitch end = KillSwitches.shared("job");
    private final BoundedSourceQueue<Source<IntArrayList, NotUsed>> outgoing;
    private final CompletableFuture<Integer> threads = new CompletableFuture<>();
    private final Map<Long, CompletableFuture<Answer>> open = new ConcurrentHashMap<>();
    private final AtomicLong ids = new AtomicLong();
    private volatile boolean closed;

    RemoteShare(String name, ActorRef<ClusterMessage> worker, int[] individuals, ActorSystem<?> cluster) {
        this.name = name;
        var queue = Source.<Source<IntArrayList, NotUsed>>queue(MOST_WAITING).preMaterialize(cluster);
        outgoing = queue.first();
        send(Source.single(Frames.putAll(Frames.of(Frames.SHARE), List.of(individuals))));
        var unused = Frames.exchange(worker, queue.second().flatMapConcat(frames -> frames), this::accept, end, cluster)
                .whenComplete((done, cause) -> close());
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public CompletableFuture<Integer> threads() {
        return threads;
    }

    @Override
    public void hold(int kept, List<HeldGenes.Gene> more) {
        send(Source.from(more)
                .groupedWeighted(Frames.CHUNK_BYTES, gene -> (long) gene.code().length)
                .map(Questions::genes)
                .prepend(Source.single(Frames.of(Frames.KEEP, kept))));
    }

    @Override
    public CompletableFuture<Answer> ask(Question question) {
        long id = ids.getAndIncrement();
        CompletableFuture<Answer> answer = new CompletableFuture<>();
        if (question instanceof Question.Done) {
            answer.complete(Answer.NOTHING);
        } else {
            open.put(id, answer);
        }
        send(Source.single(Questions.question(id, question)));
        return answer;
    }

    @Override
    public void close() {
        closed = true;
        end.shutdown();
        threads.cancel(false);
        open.values().forEach(answer -> answer.cancel(false));
    }

    private void send(Source<IntArrayList, NotUsed> frames) {
        if (closed || !outgoing.offer(frames).isEnqueued()) {
            close();
        }
    }

    private void accept(IntBuffer frame) {
        if (frame.get() == Frames.CREDIT) {
            threads.complete(Math.max(1, frame.get()));
        } else {
            long id = Frames.getLong(frame);
            Answer answer = Questions.answer(frame);
            requireNonNull(open.remove(id)).complete(answer);
        }
    }
}
