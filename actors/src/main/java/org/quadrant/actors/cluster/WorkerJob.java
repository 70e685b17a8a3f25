package org.quadrant.actors.cluster;

import java.nio.IntBuffer;
import java.util.concurrent.CancellationException;
import org.agrona.collections.IntArrayList;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.stream.BoundedSourceQueue;
import org.apache.pekko.stream.SourceRef;
import org.apache.pekko.stream.javadsl.Source;
import org.apache.pekko.util.ByteString;
import org.jspecify.annotations.Nullable;
import org.quadrant.actors.Hardware;
import org.quadrant.engine.run.Cancellation;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Memory;
import org.quadrant.engine.run.Monitor;

/** One job on a worker: its two streams, and whichever kind of work the first frame asks for. Its stream's stage owns it. */
final class WorkerJob {
    /** A kind of work. One thread calls it at a time. */
    interface Work {
        void accept(int kind, IntBuffer frame);

        void end();
    }

    final ActorSystem<?> system;
    final Hardware hardware;
    final ComputeThreads threads;
    final Monitor monitor;

    private final BoundedSourceQueue<IntArrayList> outgoing;
    private final SourceRef<ByteString> answers;
    private boolean over;
    private @Nullable Work work;

    private WorkerJob(ActorSystem<?> system, Hardware hardware, ComputeThreads threads, Monitor monitor) {
        this.system = system;
        this.hardware = hardware;
        this.threads = threads.under(new Cancellation());
        this.monitor = monitor;
        var queue = Source.<IntArrayList>queue(2 * RemoteScorer.MOST_CREDIT).preMaterialize(system);
        outgoing = queue.first();
        answers = Frames.send(queue.second(), system);
    }

    /** Starts to take the frames, and returns the stream of answers. */
    static SourceRef<ByteString> start(
            SourceRef<ByteString> frames,
            ActorSystem<?> system,
            Hardware hardware,
            ComputeThreads threads,
            Monitor monitor) {
        WorkerJob job = new WorkerJob(system, hardware, threads, monitor);
        var unused =
                Frames.receive(frames, system).runForeach(job::accept, system).whenComplete((done, cause) -> job.end());
        return job.answers;
    }

    /** Any thread may send. */
    void send(IntArrayList frame) {
        if (!outgoing.offer(frame).isEnqueued()) {
            giveUp(null);
        }
    }

    /** Ends the stream of answers, so that the other side goes on without this worker. */
    synchronized void giveUp(@Nullable Throwable cause) {
        if (!over) {
            over = true;
            if (cause != null && !(cause instanceof CancellationException)) {
                monitor.warn("gave up the job: "
                        + (cause instanceof OutOfMemoryError ? "out of memory. " + Memory.advice() : cause));
            }
            outgoing.complete();
        }
    }

    private void accept(IntBuffer frame) {
        int kind = frame.get();
        if (work == null) {
            work = kind == Frames.SHARE ? new ShareWork(this, Frames.array(frame)) : new BatchWork(this, frame);
        } else {
            work.accept(kind, frame);
        }
    }

    private void end() {
        threads.cancellation().cancel();
        giveUp(null);
        if (work != null) {
            work.end();
        }
    }
}
