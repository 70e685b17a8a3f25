package org.quadrant.engine.region;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.run.Cancellation;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.run.Turns;

/** The genes that one worker holds, and the watch on whether it pays. Thread-safe. */
final class Loan {
    private static final long SLICE_MILLIS = 20;

    /** A worker may keep the job idle for so long in any pass, such as while its code is compiled. */
    private static final long GRACE_NANOS = 5_000_000_000L;

    /** And for as long as its new genes take at 8 bytes a leaf and 20 MB a second. */
    private static final long NANOS_PER_LEAF = 400;

    final RemoteHolder worker;

    /** Their numbers, in the worker's order. They change only between passes. */
    final IntArrayList genes = new IntArrayList();

    final AtomicLong weights = new AtomicLong();

    private final AtomicInteger waiting = new AtomicInteger();
    private final AtomicLong idleNanos = new AtomicLong();
    private volatile long since;
    private volatile long allowance;
    private volatile double takeOverCost;
    private @Nullable HeldGenes recalled;
    private volatile boolean over;

    Loan(RemoteHolder worker) {
        this.worker = worker;
    }

    /** @param cost by what share this machine's work would grow, were it to take these genes too */
    void beginPass(long leavesSent, double cost) {
        since = System.nanoTime();
        idleNanos.set(0);
        allowance = GRACE_NANOS + NANOS_PER_LEAF * leavesSent;
        takeOverCost = cost;
    }

    boolean isOver() {
        return over;
    }

    /**
     * Waits for an answer.
     *
     * @throws Refusal if the worker fails, or has kept this machine idle for longer than its work would have taken here
     */
    Answer await(CompletableFuture<Answer> answer, Turns turns, Cancellation cancellation) {
        waiting.incrementAndGet();
        try {
            while (true) {
                cancellation.check();
                try {
                    return answer.get(SLICE_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException late) {
                    long idle = idleNanos.addAndGet(
                            (long) (TimeUnit.MILLISECONDS.toNanos(SLICE_MILLIS) * turns.idleShare() / waiting.get()));
                    if (idle > allowance + takeOverCost * (System.nanoTime() - since - idle)) {
                        throw new Refusal("it is too slow to pay");
                    }
                }
            }
        } catch (ExecutionException | CancellationException failed) {
            cancellation.check();
            throw new Refusal("it left, failed, or stopped answering");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            waiting.decrementAndGet();
        }
    }

    /** Ends the loan, and returns the same genes on this machine. Only the first call makes them. */
    synchronized HeldGenes recall(Supplier<HeldGenes> here) {
        if (recalled == null) {
            over = true;
            worker.close();
            recalled = here.get();
        }
        return recalled;
    }
}
