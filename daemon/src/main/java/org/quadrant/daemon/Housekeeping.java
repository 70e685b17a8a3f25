package org.quadrant.daemon;

import java.time.Instant;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.quadrant.daemon.jobs.JobStore;
import org.quadrant.daemon.live.Phylogenies;
import org.quadrant.daemon.service.DaemonContext;
import org.quadrant.daemon.service.Retention;

/** Lets idle phylogenies leave memory, and old versions and jobs expire, on a thread of its own. */
final class Housekeeping implements AutoCloseable {
    private static final int CLOSING_SECONDS = 30;

    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "quadrant-housekeeping"));
    private final JobStore jobs;
    private final Phylogenies phylogenies;
    private final DaemonContext context;

    Housekeeping(JobStore jobs, Phylogenies phylogenies, DaemonContext context) {
        this.jobs = jobs;
        this.phylogenies = phylogenies;
        this.context = context;
    }

    void start() {
        var unused = timer.scheduleWithFixedDelay(
                this::run, 0, context.settings().retention().period().toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Waits for a round in progress. */
    @Override
    public void close() {
        timer.shutdown();
        try {
            var unused = timer.awaitTermination(CLOSING_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** A failure that left here would end the rounds. */
    private void run() {
        Retention retention = context.settings().retention();
        Instant now = Instant.now();
        try {
            phylogenies.dropUnusedSince(now.minus(retention.idleTime()));
            retention.jobs().map(now::minus).ifPresent(jobs::expire);
            retention.versions().map(now::minus).ifPresent(phylogenies::expire);
        } catch (RuntimeException | OutOfMemoryError e) {
            context.log()
                    .warning("expiry will be tried again: " + context.explain(e).getMessage());
        }
    }
}
