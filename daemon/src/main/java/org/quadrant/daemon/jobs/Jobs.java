package org.quadrant.daemon.jobs;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quadrant.daemon.http.QueryParameters;
import org.quadrant.daemon.http.Upload;
import org.quadrant.daemon.service.DaemonContext;
import org.quadrant.daemon.service.DaemonSettings;
import org.quadrant.daemon.service.Problem;
import org.quadrant.daemon.service.ProgressListener;
import org.quadrant.daemon.service.Replies;

/** The life of the jobs, from being accepted to being deleted. Thread-safe. */
public final class Jobs {
    /** After so many starts that ended with the process, a job runs alone, so that no other shares its blame. */
    private static final int SUSPECT = 2;
    /** The reader's window and a pipeline's tables. */
    private static final long LEAST_BYTES = 1 << 22;

    private final JobStore store;
    private final DaemonContext context;
    private final Scheduler scheduler;
    private final Map<String, ProgressListener> watched = new ConcurrentHashMap<>();

    public Jobs(JobStore store, DaemonContext context) {
        this.store = store;
        this.context = context;
        DaemonSettings settings = context.settings();
        scheduler = new Scheduler(settings.mostRunning(), settings.mostQueued(), settings.memory());
        context.metrics().gauge("quadrant_jobs_queued", "Jobs that wait.", scheduler::queued);
        context.metrics().gauge("quadrant_jobs_running", "Jobs that run.", scheduler::running);
        context.metrics().gauge("quadrant_reserved_bytes", "The estimated memory of the running jobs.", () ->
                (double) scheduler.reserved());
    }

    /** Queues again what an earlier process left unfinished. */
    public void resume(List<JobStore.StoredJob> unfinished) {
        for (JobStore.StoredJob stored : unfinished) {
            if (stored.attempts() < context.settings().mostAttempts()) {
                queue(stored);
                continue;
            }
            Problem problem = new Problem(
                    Problem.BAD_INPUT,
                    "the daemon died " + stored.attempts()
                            + " times while running this job, so it is not tried again. It may need more memory than the machine has.");
            store.end(stored.id(), JobState.FAILED, Replies.object().set("error", problem.json()), Map.of());
            context.log().warning("job " + stored.id() + ": " + problem.getMessage());
            context.metrics().ended(JobState.FAILED.text());
        }
    }

    /** Returns the job's id once it is on the disk. */
    String accept(QueryParameters parameters, Supplier<Upload> receive) {
        return scheduler.withPlace(() -> {
            Upload upload = receive.get();
            try {
                JobStore.StoredJob stored = new JobStore.StoredJob(
                        String.valueOf(upload.file().getFileName()),
                        JobCommand.of(parameters, upload).text(),
                        parameters,
                        upload,
                        0);
                store.add(stored);
                queue(stored);
                return stored.id();
            } catch (Problem e) {
                Upload.discard(upload.file());
                throw e;
            }
        });
    }

    Optional<JobStore.Entry> find(String id) {
        return store.find(id).map(this::withProgress);
    }

    List<JobStore.Entry> page(long before, @Nullable JobState state, int limit) {
        return store.page(before, state, limit).stream().map(this::withProgress).toList();
    }

    Optional<String> output(String id, JobOutput output) {
        return store.output(id, output);
    }

    /** Does nothing to a job that has ended. */
    void cancel(String id) {
        if (store.end(id, JobState.CANCELLED, Replies.object(), Map.of())) {
            context.metrics().ended(JobState.CANCELLED.text());
            forget(id);
        }
    }

    boolean delete(String id) {
        boolean deleted = store.delete(id);
        forget(id);
        return deleted;
    }

    public void drain(Instant deadline) throws InterruptedException {
        scheduler.drain(deadline);
    }

    private void forget(String id) {
        scheduler.remove(id);
        context.events().fire(id);
    }

    /** Until the genes are read, their size is a guess. */
    private void queue(JobStore.StoredJob stored) {
        long bytes = LEAST_BYTES + stored.upload().readingBytes(context.settings());
        scheduler.add(stored.id(), new JobRun(stored, store, context, watched), bytes, stored.attempts() >= SUSPECT);
    }

    private JobStore.Entry withProgress(JobStore.Entry entry) {
        ProgressListener progress = entry.state() == JobState.RUNNING
                ? watched.get(entry.json().path("id").asText())
                : null;
        entry.json()
                .set(
                        "progress",
                        progress != null
                                ? progress.json()
                                : Replies.object()
                                        .put("phase", entry.state().text())
                                        .put("share", entry.state() == JobState.DONE ? 1.0 : 0.0));
        return entry;
    }
}
