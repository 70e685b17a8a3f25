package org.quadrant.engine.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/** A job's compute threads. All heavy work runs here, so the thread count bounds the cores in use. Thread-safe. */
public final class ComputeThreads implements Executor, AutoCloseable {
    private static final int STRIDE = 64;

    private final int size;
    private final Pool pool;
    private final Cancellation cancellation;
    private final boolean sparing;

    public ComputeThreads(int size) {
        this(size, new Cancellation());
    }

    public ComputeThreads(int size, Cancellation cancellation) {
        this(size, new Pool(size), cancellation, false);
    }

    private ComputeThreads(int size, Pool pool, Cancellation cancellation, boolean sparing) {
        this.sparing = sparing;
        this.size = size;
        this.pool = pool;
        this.cancellation = cancellation;
    }

    /** Returns the same threads under another switch. */
    public ComputeThreads under(Cancellation other) {
        return new ComputeThreads(size, pool, other, sparing);
    }

    /** Returns the same threads, for countless small loops inside a large one. A loop asks only idle threads for help. */
    public ComputeThreads sparing() {
        return new ComputeThreads(size, pool, cancellation, true);
    }

    public int count() {
        return size;
    }

    public Cancellation cancellation() {
        return cancellation;
    }

    /** Runs the body for each index from 0 to {@code count - 1}, and waits. */
    public void forEach(int count, IntConsumer body) {
        join(loop(count, body));
    }

    /** As {@link #forEach}, for steps so small that a thread should take dozens at a time. */
    public void forEachOfMany(int count, IntConsumer body) {
        forEach((count + STRIDE - 1) / STRIDE, stride -> {
            for (int index = stride * STRIDE; index < Math.min(count, (stride + 1L) * STRIDE); index++) {
                body.accept(index);
            }
        });
    }

    public <T> List<T> map(int count, IntFunction<T> body) {
        List<T> results = new ArrayList<>(Collections.nCopies(count, null));
        forEach(count, index -> results.set(index, body.apply(index)));
        return results;
    }

    /** Splits {@code 0..count} into ranges that depend on the count alone, so sums over them repeat exactly. */
    public <T> List<T> mapRanges(int count, int mostRanges, Range<T> body) {
        int ranges = Math.min(count, mostRanges);
        return map(ranges, i -> body.apply((int) ((long) count * i / ranges), (int) ((long) count * (i + 1) / ranges)));
    }

    /** Adds up the arrays of such ranges in their order, and keeps each only until its turn has come. */
    public double[] sumRanges(int count, int mostRanges, int length, Range<double[]> body) {
        int ranges = Math.min(count, mostRanges);
        double[] sums = new double[length];
        Map<Integer, double[]> early = new HashMap<>();
        int[] next = {0};
        forEach(ranges, i -> {
            double[] found = body.apply((int) ((long) count * i / ranges), (int) ((long) count * (i + 1) / ranges));
            synchronized (early) {
                early.put(i, found);
                for (double[] part = early.remove(next[0]); part != null; part = early.remove(++next[0])) {
                    for (int at = 0; at < length; at++) {
                        sums[at] += part[at];
                    }
                }
            }
        });
        return sums;
    }

    /** Prepares a loop that starts when the first thread joins it. */
    public ParallelLoop loop(int count, IntConsumer body) {
        return new ParallelLoop(count, body, cancellation);
    }

    /** Helps with what is left of the loop, and waits for its end. */
    public void join(ParallelLoop loop) {
        boolean takesPart = size == 1 || loop.unclaimed() <= 1 || Thread.currentThread() instanceof PoolThread;
        int helpers = Math.min(size, loop.unclaimed()) - (takesPart ? 1 : 0);
        for (int i = 0; i < helpers && !(sparing && takesPart && pool.tasks.get() >= size); i++) {
            execute(loop::work);
        }
        if (takesPart) {
            loop.work();
        }
        loop.await();
    }

    @Override
    public void execute(Runnable task) {
        try {
            pool.execute(task);
        } catch (RejectedExecutionException closed) {
            throw new CancellationException();
        }
    }

    /** Counts threads from elsewhere that work in the place of these. */
    void countBusy(int change) {
        pool.tasks.addAndGet(change);
    }

    @Override
    public void close() {
        pool.shutdown();
    }

    /** Work on the indices from {@code from} up to, but without, {@code to}. */
    public interface Range<T> {
        T apply(int from, int to);
    }

    private static final class Pool extends ThreadPoolExecutor {
        /** Those that run or wait. */
        final AtomicInteger tasks = new AtomicInteger();

        Pool(int size) {
            super(size, size, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), PoolThread::new);
        }

        @Override
        public void execute(Runnable task) {
            tasks.incrementAndGet();
            super.execute(task);
        }

        @Override
        protected void afterExecute(Runnable task, Throwable thrown) {
            tasks.decrementAndGet();
        }
    }

    private static final class PoolThread extends Thread {
        PoolThread(Runnable task) {
            super(task, "quadrant-worker");
            setDaemon(true);
        }
    }
}
