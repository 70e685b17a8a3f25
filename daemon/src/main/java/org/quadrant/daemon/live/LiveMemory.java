package org.quadrant.daemon.live;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.quadrant.daemon.service.Problem;

/**
 * Shares out the heap among the live phylogenies. Work on one holds a lease, which covers the phylogeny too. Those without a lease stay while there is
 * room, and the least recently used leave first. Thread-safe.
 *
 * <p>Leases are granted in order. None counts for more than three quarters of the limit, so one that is too large runs all the same. Small ones may
 * overtake within the last quarter, so they neither wait for a large one nor starve it.
 *
 * @param <T> what is kept of a phylogeny
 */
final class LiveMemory<T> {
    private final long limit;
    private final Duration patience;
    private final ToLongFunction<T> sizeOf;
    private final List<Lease> leases = new ArrayList<>();
    private final List<Lease> waiting = new ArrayList<>();

    /** In the order of their last use. */
    private final Map<String, Resident<T>> residents = new LinkedHashMap<>();

    private record Resident<T>(T value, long bytes, Instant used) {}

    /** Room for one piece of work. While it is open, its phylogeny stays in memory. */
    final class Lease implements AutoCloseable {
        private final String name;
        private long bytes;
        private boolean overtook;

        private Lease(String name) {
            this.name = name;
        }

        /** Like a job, it gives up what it has and waits first in line, so that two can never wait for each other. */
        void resize(long wanted) {
            grant(this, wanted);
        }

        @Override
        public void close() {
            release(this);
        }
    }

    LiveMemory(long limit, Duration patience, ToLongFunction<T> sizeOf) {
        this.limit = limit;
        this.patience = patience;
        this.sizeOf = sizeOf;
    }

    /** Waits until the bytes fit. */
    Lease reserve(String name, long bytes) {
        Lease lease = new Lease(name);
        grant(lease, bytes);
        return lease;
    }

    synchronized Optional<T> get(String name) {
        return Optional.ofNullable(residents.get(name)).map(Resident::value);
    }

    /** The caller holds a lease on the name. */
    synchronized void put(String name, T value) {
        residents.remove(name);
        residents.put(name, new Resident<>(value, sizeOf.applyAsLong(value), Instant.now()));
    }

    synchronized void drop(String name) {
        residents.remove(name);
    }

    synchronized void dropUnusedSince(Instant time) {
        residents.entrySet().removeIf(one -> one.getValue().used.isBefore(time) && !isLeased(one.getKey()));
    }

    synchronized int count() {
        return residents.size();
    }

    synchronized long reserved() {
        return leased()
                + residents.entrySet().stream()
                        .filter(one -> !isLeased(one.getKey()))
                        .mapToLong(one -> one.getValue().bytes)
                        .sum();
    }

    private synchronized void grant(Lease lease, long wanted) {
        boolean resized = leases.remove(lease);
        lease.bytes = Math.min(wanted, limit - limit / 4);
        waiting.add(resized ? 0 : waiting.size(), lease);
        notifyAll();
        try {
            awaitRoom(lease);
            lease.overtook = waiting.indexOf(lease) > 0;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Problem.draining();
        } finally {
            waiting.remove(lease);
            notifyAll();
        }
        leases.add(lease);
        makeRoom(lease.name);
    }

    /** It waits for as long as the line keeps moving. */
    private synchronized void awaitRoom(Lease lease) throws InterruptedException {
        Instant deadline = Instant.now().plus(patience);
        for (int place = waiting.indexOf(lease); !fits(lease); ) {
            if (waiting.indexOf(lease) < place) {
                place = waiting.indexOf(lease);
                deadline = Instant.now().plus(patience);
            }
            long left = Duration.between(Instant.now(), deadline).toMillis();
            if (left <= 0) {
                throw new Problem(Problem.BUSY, "other live phylogenies are using the memory that this one needs.");
            }
            wait(left);
        }
    }

    private boolean fits(Lease lease) {
        long overtaking = leases.stream()
                .filter(other -> other.overtook)
                .mapToLong(other -> other.bytes)
                .sum();
        return leased() + lease.bytes <= limit
                && (waiting.indexOf(lease) == 0 || overtaking + lease.bytes <= limit / 4);
    }

    private synchronized void release(Lease lease) {
        leases.remove(lease);
        get(lease.name).ifPresent(value -> put(lease.name, value));
        makeRoom(lease.name);
        notifyAll();
    }

    private void makeRoom(String spared) {
        long excess = reserved() - limit;
        for (var oldest = residents.entrySet().iterator(); excess > 0 && oldest.hasNext(); ) {
            Map.Entry<String, Resident<T>> one = oldest.next();
            if (!one.getKey().equals(spared) && !isLeased(one.getKey())) {
                excess -= one.getValue().bytes;
                oldest.remove();
            }
        }
    }

    private long leased() {
        return leases.stream().mapToLong(lease -> lease.bytes).sum();
    }

    private boolean isLeased(String name) {
        return leases.stream().anyMatch(lease -> lease.name.equals(name));
    }
}
