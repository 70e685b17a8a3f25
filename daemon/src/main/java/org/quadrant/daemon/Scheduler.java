package org.quadrant.daemon;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.Supplier;

/**
 * Starts jobs in the order in which they came, as slots and memory allow. A job that asks for all the memory runs alone. Thread-safe.
 */
final class Scheduler {
    /** Each holds a request thread, and most of those must stay free for other requests. */
    private static final int MOST_UPLOADING = 64;

    private final int slots;
    private final int mostQueued;
    private final long memory;
    private final Deque<Ticket> queue = new ArrayDeque<>();
    private final Map<String, Ticket> running = new HashMap<>();
    private int uploading;
    private boolean stopped;

    /** What a ticket runs, on a thread of its own. */
    interface Work {
        /** Tells whether it is to be queued again, because {@code resize} would not give it the bytes that it asked for. */
        boolean run(LongPredicate resize);

        /** Makes {@link #run} return soon. */
        void stop();
    }

    private static final class Ticket {
        final String id;
        final Work work;
        final boolean alone;
        long bytes;

        Ticket(String id, Work work, long bytes, boolean alone) {
            this.id = id;
            this.work = work;
            this.bytes = bytes;
            this.alone = alone;
        }
    }

    Scheduler(int slots, int mostQueued, long memory) {
        this.slots = slots;
        this.mostQueued = mostQueued;
        this.memory = memory;
    }

    /** Holds a place in the queue while an upload comes in, or refuses before any of it is stored. */
    <T> T withPlace(Supplier<T> upload) {
        synchronized (this) {
            if (queue.size() + uploading >= mostQueued) {
                throw new Problem(Problem.BUSY, "the queue is full, at " + mostQueued + " jobs.");
            }
            if (uploading == MOST_UPLOADING) {
                throw new Problem(Problem.BUSY, MOST_UPLOADING + " uploads are already in progress.");
            }
            uploading++;
        }
        try {
            return upload.get();
        } finally {
            synchronized (this) {
                uploading--;
            }
        }
    }

    synchronized void add(String id, Work work, long bytes, boolean alone) {
        queue.add(new Ticket(id, work, bytes, alone));
        dispatch();
    }

    synchronized void remove(String id) {
        queue.removeIf(ticket -> ticket.id.equals(id));
        Optional.ofNullable(running.get(id)).ifPresent(ticket -> ticket.work.stop());
        dispatch();
    }

    synchronized int queued() {
        return queue.size();
    }

    synchronized int running() {
        return running.size();
    }

    synchronized long reserved() {
        return running.values().stream().mapToLong(ticket -> ticket.bytes).sum();
    }

    /** Starts nothing more, gives the running jobs until a time to finish, and then stops them. */
    synchronized void drain(Instant deadline) throws InterruptedException {
        stopped = true;
        while (!running.isEmpty() && Instant.now().isBefore(deadline)) {
            wait(1 + Math.max(0, Duration.between(Instant.now(), deadline).toMillis()));
        }
        running.values().forEach(ticket -> ticket.work.stop());
        while (!running.isEmpty()) {
            wait();
        }
    }

    private void dispatch() {
        while (!stopped && !queue.isEmpty() && fits(queue.element())) {
            Ticket ticket = queue.remove();
            running.put(ticket.id, ticket);
            new Thread(() -> run(ticket), "quadrant-scheduled").start();
        }
    }

    private boolean fits(Ticket ticket) {
        return running.isEmpty()
                || (running.size() < slots
                        && reserved() + ticket.bytes <= memory
                        && !ticket.alone
                        && running.values().stream().noneMatch(other -> other.alone));
    }

    private void run(Ticket ticket) {
        boolean again = false;
        try {
            again = ticket.work.run(bytes -> resize(ticket, bytes));
        } finally {
            synchronized (this) {
                running.remove(ticket.id);
                if (again) {
                    queue.addFirst(ticket);
                }
                dispatch();
                notifyAll();
            }
        }
    }

    /** A job that cannot grow gives up what it has and waits, so that two can never wait for each other. */
    private synchronized boolean resize(Ticket ticket, long bytes) {
        boolean shrinks = bytes <= ticket.bytes;
        ticket.bytes = bytes;
        boolean granted = shrinks || running.size() == 1 || reserved() <= memory;
        dispatch();
        return granted;
    }
}
