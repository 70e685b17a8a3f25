package org.quadrant.engine.run;

import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/**
 * Threads for steps that often wait for another machine or a device. More are under way than the job has threads, but
 * only so many compute at a time. Thread-safe.
 */
public final class Turns implements Executor, AutoCloseable {
    private static final int STEPS_PER_THREAD = 4;

    private final ComputeThreads threads;
    private final ComputeThreads steps;
    private final Semaphore turns;
    private final ThreadLocal<Boolean> taken = ThreadLocal.withInitial(() -> false);

    public Turns(ComputeThreads threads) {
        this.threads = threads;
        steps = new ComputeThreads(STEPS_PER_THREAD * threads.count(), threads.cancellation());
        turns = new Semaphore(threads.count(), true);
    }

    /** Runs up to so many copies of a task, and waits for all. */
    public void sideBySide(int most, Runnable task) {
        steps.forEach(Math.min(most, steps.count()), copy -> inTurn(task));
    }

    @Override
    public void execute(Runnable task) {
        steps.execute(() -> inTurn(task));
    }

    /** Lets another step compute while this thread waits. */
    public <T> T waitFor(Supplier<T> waiting) {
        if (!taken.get()) {
            return waiting.get();
        }
        giveBack();
        try {
            return waiting.get();
        } finally {
            take();
        }
    }

    /** Returns the share of the job's threads that no step is using. */
    public double idleShare() {
        return (double) turns.availablePermits() / threads.count();
    }

    @Override
    public void close() {
        steps.close();
    }

    private void inTurn(Runnable step) {
        take();
        try {
            step.run();
        } finally {
            giveBack();
        }
    }

    private void take() {
        turns.acquireUninterruptibly();
        threads.countBusy(1);
        taken.set(true);
    }

    private void giveBack() {
        taken.set(false);
        threads.countBusy(-1);
        turns.release();
    }
}
