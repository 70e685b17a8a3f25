package org.quadrant.daemon.jobs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;
import org.quadrant.api.GeneTrees;
import org.quadrant.api.Job;
import org.quadrant.api.Options;
import org.quadrant.api.Result;
import org.quadrant.daemon.service.DaemonContext;
import org.quadrant.daemon.service.Problem;
import org.quadrant.daemon.service.ProgressListener;
import org.quadrant.daemon.service.Replies;
import org.quadrant.report.Reports;

/** Takes one job from its upload to its stored outputs. Whatever goes wrong in it ends there. */
final class JobRun implements Scheduler.Work {
    private static final long RETRY_MILLIS = 1000;

    private final JobStore.StoredJob stored;
    private final JobStore store;
    private final DaemonContext context;
    private final Map<String, ProgressListener> watched;
    private final ProgressListener progress;
    /** Set once it has run out of memory, which may have been another job's doing. */
    private boolean alone;

    private final CompletableFuture<Boolean> stopped = new CompletableFuture<>();

    /** The job's progress is in {@code watched} while it runs. */
    JobRun(JobStore.StoredJob stored, JobStore store, DaemonContext context, Map<String, ProgressListener> watched) {
        this.stored = stored;
        this.store = store;
        this.context = context;
        this.watched = watched;
        progress =
                new ProgressListener(context.metrics(), () -> context.events().fire(stored.id()));
    }

    @Override
    public boolean run(LongPredicate resize) {
        try {
            watched.put(stored.id(), progress);
            return retryWhileStoreFails(() -> store.start(stored.id())) && attempt(resize);
        } catch (RuntimeException e) {
            context.log()
                    .warning("job " + stored.id() + " will run again at the next start: "
                            + context.explain(e).getMessage());
            return false;
        } finally {
            watched.remove(stored.id());
            progress.batchesInFlight(0);
            context.events().fire(stored.id());
        }
    }

    @Override
    public void stop() {
        stopped.complete(true);
    }

    private boolean attempt(LongPredicate resize) {
        Map<JobOutput, String> outputs;
        ObjectNode outcome;
        try {
            Options options = options();
            JobWork work = new JobWork(stored, options, context, this::await);
            GeneTrees genes = stored.upload().has("genes")
                    ? await(context.quadrant().readGenes(stored.upload().genes(), options))
                    : null;
            long bytes = genes == null ? 0 : work.bytes(genes);
            if (bytes > context.settings().memory()) {
                throw tooLarge("about " + (bytes >> 20) + " MiB");
            }
            if (genes != null && !alone && !resize.test(bytes)) {
                return retryWhileStoreFails(() -> store.release(stored.id()));
            }
            if (genes == null && !stored.command().equals("sites")) {
                outputs = Map.of(JobOutput.TREE, work.treesWithoutGenes());
                outcome = progress.takeWarnings();
            } else {
                List<Result> results = genes == null ? work.onSites() : work.results(genes);
                progress.phase("report");
                outputs = JobOutput.of(results, stored.parameters().annotation());
                outcome = progress.takeWarnings().set("summary", Replies.parse(Reports.summary(results)));
            }
        } catch (CancellationException e) {
            store.release(stored.id());
            return false;
        } catch (RuntimeException | OutOfMemoryError e) {
            return !context.isStopping() && failed(e, resize);
        }
        end(JobState.DONE, outcome, outputs);
        return false;
    }

    /** Tells whether the job is to be tried again. */
    private boolean failed(Throwable failure, LongPredicate resize) {
        if (DaemonContext.isOutOfMemory(failure) && !alone) {
            alone = true;
            var unused = resize.test(context.settings().memory());
            return retryWhileStoreFails(() -> store.release(stored.id()));
        }
        Problem problem = DaemonContext.isOutOfMemory(failure) ? tooLarge("more") : context.explain(failure);
        end(JobState.FAILED, progress.takeWarnings().set("error", problem.json()), Map.of());
        return false;
    }

    private Problem tooLarge(String need) {
        return new Problem(
                Problem.BAD_INPUT,
                "the daemon has " + (context.settings().memory() >> 20) + " MiB of memory for jobs, and this one needs "
                        + need + ". Raise QUADRANT_HEAP, or use fewer species or genes.");
    }

    private Options options() {
        return stored.upload()
                .options(stored.parameters()
                        .options(context.options())
                        .withListener(progress)
                        .withGeneScores(true));
    }

    private <T> T await(Job<T> job) {
        var unused = stopped.thenRun(job::cancel);
        return job.await();
    }

    private void end(JobState state, ObjectNode outcome, Map<JobOutput, String> outputs) {
        if (retryWhileStoreFails(() -> store.end(stored.id(), state, outcome, outputs))) {
            context.metrics().ended(state.text());
        }
    }

    /** The job waits for room, or for the store to be mended, so that its work is not lost. */
    private boolean retryWhileStoreFails(BooleanSupplier write) {
        for (boolean first = true; ; first = false) {
            try {
                return write.getAsBoolean();
            } catch (Problem fault) {
                if (first) {
                    context.log().warning("job " + stored.id() + " waits: " + fault.getMessage());
                    progress.phase(fault.isNoRoom() ? "waiting for disk space" : "waiting for the store");
                }
                if (stopped.copy()
                        .completeOnTimeout(false, RETRY_MILLIS, TimeUnit.MILLISECONDS)
                        .join()) {
                    throw fault;
                }
            }
        }
    }
}
