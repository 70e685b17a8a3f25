package org.quadrant.daemon.live;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quadrant.api.Job;
import org.quadrant.daemon.service.Problem;

/** The locks of the phylogenies that requests are using, and the bound on those requests. Thread-safe. */
final class Turns {
    private final int most;
    private final Semaphore places;
    private final Semaphore readers;
    private final Map<String, Slot> slots = new HashMap<>();

    /** The locks of one name. A thread takes the turn, then a lease of memory, and then the storage. */
    static final class Slot {
        final String name;

        /** Held while records are read, written or removed, and while the phylogeny enters or leaves memory for that reason. */
        final Object storage = new Object();

        /** Held through a drawing, so that those who ask for the same one can share it. It comes before the lease. */
        final Object drawing = new Object();

        /** Held through a whole change. */
        private final Object turn = new Object();

        private final AtomicInteger inLine = new AtomicInteger();
        private int users;

        /** The search or placement that has the turn, for a deletion to stop. */
        private volatile @Nullable Job<?> job;

        private volatile boolean deleting;

        private Slot(String name) {
            this.name = name;
        }

        <T> T await(Job<T> started) {
            job = started;
            try {
                if (deleting) {
                    started.cancel();
                }
                return started.await();
            } catch (CancellationException e) {
                throw deleting ? new Problem(Problem.CONFLICT, "the phylogeny is being deleted.") : e;
            } finally {
                job = null;
            }
        }

        /** Stops the change in progress, and takes the turn from it. */
        boolean interruptFor(BooleanSupplier deletion) {
            deleting = true;
            Optional.ofNullable(job).ifPresent(Job::cancel);
            synchronized (turn) {
                deleting = false;
                return deletion.getAsBoolean();
            }
        }
    }

    Turns(int most) {
        this.most = most;
        places = new Semaphore(most);
        readers = new Semaphore(most);
    }

    /** Runs a change within the bound on those in progress. */
    <T> T withPlace(Supplier<T> request) {
        return within(places, "changes to", request);
    }

    /** Readers have a bound of their own, so that they cannot keep a change out. */
    <T> T asReader(Supplier<T> request) {
        return within(readers, "readings of", request);
    }

    private <T> T within(Semaphore bound, String what, Supplier<T> request) {
        if (!bound.tryAcquire()) {
            throw new Problem(Problem.BUSY, most + " " + what + " live phylogenies are already in progress.");
        }
        try {
            return request.get();
        } finally {
            bound.release();
        }
    }

    /** At most half of the places may wait for one phylogeny, so that a slow one leaves room for the others. */
    <T> T inTurn(String name, Function<Slot, T> work) {
        return inUse(name, slot -> {
            try {
                if (slot.inLine.incrementAndGet() > (most + 1) / 2) {
                    throw new Problem(Problem.BUSY, "too many changes are waiting for this phylogeny.");
                }
                synchronized (slot.turn) {
                    return work.apply(slot);
                }
            } finally {
                slot.inLine.decrementAndGet();
            }
        });
    }

    <T> T inUse(String name, Function<Slot, T> work) {
        Slot slot;
        synchronized (slots) {
            slot = slots.computeIfAbsent(name, Slot::new);
            slot.users++;
        }
        try {
            return work.apply(slot);
        } finally {
            synchronized (slots) {
                if (--slot.users == 0) {
                    slots.remove(name);
                }
            }
        }
    }

    /** Waits until no request is in progress, or until a time. */
    void drain(Instant deadline) throws InterruptedException {
        var unused = places.tryAcquire(
                most, Duration.between(Instant.now(), deadline).toMillis(), TimeUnit.MILLISECONDS);
    }
}
