package org.quadrant.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.quadrant.api.Listener;
import org.quadrant.engine.region.HeldGenes;

/** Looks, every few milliseconds, at what the threads of this process's jobs are doing in each phase. */
final class ThreadWatch implements Listener, AutoCloseable {
    private static final int PAUSE_MILLIS = 2;

    /** Reading stacks stops every thread, so it is done more seldom. */
    private static final int PAUSE_MILLIS_WITH_STACKS = 20;

    /**
     * A stretch of time.
     *
     * @param ready the threads that had work
     * @param onGenes those of them in work that a worker does for its own genes, if the stacks were read
     */
    record Look(String phase, double seconds, int ready, int onGenes) {}

    private final List<Look> looks = new ArrayList<>();
    private final Thread caller = Thread.currentThread();
    private final Thread watcher;
    private volatile String phase = "read";
    private volatile boolean over;

    ThreadWatch(boolean stacks) {
        watcher = new Thread(() -> watch(stacks), "watcher");
        watcher.start();
    }

    @Override
    public void phase(String name) {
        phase = name;
    }

    /** Ends the watch. */
    List<Look> looks() {
        close();
        return looks;
    }

    @Override
    public void close() {
        over = true;
        try {
            watcher.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void watch(boolean stacks) {
        Thread[] threads = new Thread[1024];
        for (long before = System.nanoTime(); !over; ) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(stacks ? PAUSE_MILLIS_WITH_STACKS : PAUSE_MILLIS));
            List<Thread> ready = Arrays.stream(threads, 0, Thread.enumerate(threads))
                    .filter(thread -> thread.equals(caller) || thread.getName().startsWith("quadrant"))
                    .filter(thread -> thread.getState() == Thread.State.RUNNABLE)
                    .toList();
            int onGenes =
                    stacks ? (int) ready.stream().filter(ThreadWatch::isOnGenes).count() : 0;
            long now = System.nanoTime();
            looks.add(new Look(phase, (now - before) / 1e9, Math.max(1, ready.size()), onGenes));
            before = now;
        }
    }

    private static boolean isOnGenes(Thread thread) {
        return Arrays.stream(thread.getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals(HeldGenes.class.getName()));
    }
}
