package org.quadrant.daemon;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The life of the jobs, from being accepted to being deleted. Thread-safe. */
final class Jobs {
    /** After so many starts that ended with the process, a job runs alone, so that no other shares its blame. */
    private static final int SUSPECT = 2;
    /** The reader's window and a pipeline's tables. */
    private static final long LEAST_BYTES = 1 << 22;

    private final JobStore store;
    private final Shared shared;
    private final Scheduler scheduler;
    private final Map<String, Progress> watched = new ConcurrentHashMap<>();

    Jobs(JobStore store, Shared shared) {
        this.store = store;
        this.shared = shared;
        Setup setup = shared.setup();
        scheduler = new Scheduler(setup.mostRunning(), setup.mostQueued(), setup.memory());
        shared.metrics().gauge("quadrant_jobs_queued", "Jobs that wait.", scheduler::queued);
        shared.metrics().gauge("quadrant_jobs_running", "Jobs that run.", scheduler::running);
        shared.metrics().gauge("quadrant_reserved_bytes", "The estimated memory of the running jobs.", () ->
                (double) scheduler.reserved());
    }

    /** Queues again what an earlier process left unfinished. */
    void resume(List<JobStore.Order> unfinished) {
        for (JobStore.Order order : unfinished) {
            if (order.attempts() < shared.setup().mostAttempts()) {
                queue(order);
                continue;
            }
            Problem problem = new Problem(
                    Problem.BAD_INPUT,
                    "the daemon died " + order.attempts()
                            + " times while running this job, so it is not tried again. It may need more memory than the machine has.");
            store.end(order.id(), JobState.FAILED, Replies.object().set("error", problem.json()), Map.of());
            shared.log().warning("job " + order.id() + ": " + problem.getMessage());
            shared.metrics().ended(JobState.FAILED);
        }
    }

    /** Returns the job's id once it is on the disk. */
    String accept(Parameters parameters, Supplier<Upload> receive) {
        return scheduler.withPlace(() -> {
            Upload upload = receive.get();
            try {
                JobStore.Order order = new JobStore.Order(
                        String.valueOf(upload.file().getFileName()),
                        command(parameters, upload),
                        parameters,
                        upload,
                        0);
                store.add(order);
                queue(order);
                return order.id();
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

    Optional<String> output(String id, Output output) {
        return store.output(id, output);
    }

    /** Does nothing to a job that has ended. */
    void cancel(String id) {
        if (store.end(id, JobState.CANCELLED, Replies.object(), Map.of())) {
            shared.metrics().ended(JobState.CANCELLED);
            forget(id);
        }
    }

    boolean delete(String id) {
        boolean deleted = store.delete(id);
        forget(id);
        return deleted;
    }

    void drain(Instant deadline) throws InterruptedException {
        scheduler.drain(deadline);
    }

    private void forget(String id) {
        scheduler.remove(id);
        shared.signals().fire(id);
    }

    /** Until the genes are read, their size is a guess: from the bytes, or half of all memory if those are packed. */
    private void queue(JobStore.Order order) {
        List<Upload.Part> parts = order.upload().parts();
        long plain = LEAST_BYTES
                + Setup.BYTES_PER_BYTE_READ
                        * parts.stream().mapToLong(Upload.Part::length).sum();
        long bytes = parts.stream().anyMatch(Upload.Part::packed)
                ? Math.max(plain, shared.setup().memory() / 2)
                : plain;
        scheduler.add(order.id(), new JobRun(order, store, shared, watched), bytes, order.attempts() >= SUSPECT);
    }

    private JobStore.Entry withProgress(JobStore.Entry entry) {
        Progress progress = entry.state() == JobState.RUNNING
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

    /** The fields imply the command. Nothing that was sent may go unused. */
    private static String command(Parameters parameters, Upload upload) {
        String command = parameters
                .text("command")
                .orElse(upload.has("backbone") ? "place" : upload.has("tree") ? "score" : "infer");
        if (!List.of("infer", "score", "place").contains(command)) {
            throw new Problem(
                    Problem.BAD_REQUEST,
                    "the parameter 'command' must be infer, score or place, not '" + command + "'.");
        }
        if (!command.equals("infer") && !upload.has(command.equals("score") ? "tree" : "backbone")) {
            throw new Problem(
                    Problem.BAD_REQUEST,
                    command + " needs a multipart field called "
                            + (command.equals("score") ? "'tree'." : "'backbone'."));
        }
        Map.of(
                        "infer",
                        List.of("extra-trees", "search", "effort"),
                        "score",
                        List.of("tree"),
                        "place",
                        List.of("backbone", "query", "mode", "refine", "resamplings"))
                .forEach((owner, names) -> names.stream()
                        .filter(name -> !owner.equals(command)
                                && (upload.has(name) || parameters.values().containsKey(name)))
                        .forEach(name -> {
                            throw new Problem(
                                    Problem.BAD_REQUEST,
                                    "'" + name + "' is for " + owner + ", and this job is to " + command + ".");
                        }));
        return command;
    }
}
