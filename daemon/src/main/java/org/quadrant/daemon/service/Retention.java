package org.quadrant.daemon.service;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How long things stay. {@code config/daemon.conf} explains them.
 *
 * @param liveMemory the bytes that live phylogenies may reserve between them
 */
public record Retention(long liveMemory, Duration idleTime, Optional<Duration> versions, Optional<Duration> jobs) {
    private static final Duration SHORTEST_PERIOD = Duration.ofMillis(100);
    private static final Duration LONGEST_PERIOD = Duration.ofMinutes(1);

    /** Returns how often to look for what is due. */
    public Duration period() {
        Duration shortest = Stream.of(Optional.of(idleTime), versions, jobs)
                .flatMap(Optional::stream)
                .map(time -> time.dividedBy(2))
                .reduce(LONGEST_PERIOD, (one, other) -> one.compareTo(other) < 0 ? one : other);
        return Collections.max(List.of(SHORTEST_PERIOD, shortest));
    }
}
