package org.quadrant.api;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.run.Monitor;

/** Times a job's phases, and passes everything on to its listener. */
final class Timekeeper implements Monitor {
    private final Listener listener;
    private final Map<String, Duration> phases = new LinkedHashMap<>();
    private @Nullable String current;
    private long since;

    Timekeeper(Listener listener) {
        this.listener = listener;
    }

    @Override
    public void phase(String name) {
        switchTo(name);
        listener.phase(name);
    }

    @Override
    public void progress(double share) {
        listener.progress(share);
    }

    @Override
    public void note(String message) {
        listener.note(message);
    }

    @Override
    public void warn(String message) {
        listener.warning(message);
    }

    @Override
    public void scored(String scorer, long weights) {
        listener.scored(scorer, weights);
    }

    @Override
    public void inFlight(int batches) {
        listener.batchesInFlight(batches);
    }

    /** Ends the current phase, and returns the times so far. */
    synchronized Map<String, Duration> lap() {
        switchTo(null);
        return Collections.unmodifiableMap(new LinkedHashMap<>(phases));
    }

    private synchronized void switchTo(@Nullable String next) {
        long now = System.nanoTime();
        if (current != null) {
            phases.merge(current, Duration.ofNanos(now - since), Duration::plus);
        }
        current = next;
        since = now;
    }
}
