package org.quadrant.daemon;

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
import org.quadrant.api.Quadrant;
import org.quadrant.api.Result;
import org.quadrant.api.SpeciesTree;
import org.quadrant.report.Reports;

/** Takes one job from its upload to its stored outputs. Whatever goes wrong in it ends there. */
final class JobRun implements Scheduler.Work {
    private static final int BYTES_PER_LEAF_WITHOUT_SEARCH = 48;
    private static final long RETRY_MILLIS = 1000;

    private final JobStore.Order order;
    private final JobStore store;
    private final Shared shared;
    private final Map<String, Progress> watched;
    private final Progress progress;
    /** Set once it has run out of memory, which may have been another job's doing. */
    private boolean alone;

    private final CompletableFuture<Boolean> stopped = new CompletableFuture<>();

    /** The job's progress is in {@code watched} while it runs. */
    JobRun(JobStore.Order order, JobStore store, Shared shared, Map<String, Progress> watched) {
        this.order = order;
        this.store = store;
        this.shared = shared;
        this.watched = watched;
        progress = new Progress(shared.metrics(), () -> shared.signals().fire(order.id()));
    }

    @Override
    public boolean run(LongPredicate resize) {
        try {
            watched.put(order.id(), progress);
            return persistently(() -> store.start(order.id())) && attempt(resize);
        } catch (RuntimeException e) {
            shared.log()
                    .warning("job " + order.id() + " will run again at the next start: "
                            + shared.explain(e).getMessage());
            return false;
        } finally {
            watched.remove(order.id());
            progress.batchesInFlight(0);
            shared.signals().fire(order.id());
        }
    }

    @Override
    public void stop() {
        stopped.complete(true);
    }

    private boolean attempt(LongPredicate resize) {
        Map<Output, String> outputs;
        ObjectNode outcome;
        try {
            Options asked = order.parameters()
                    .options(shared.options())
                    .withListener(progress)
                    .withGeneScores(true);
            Options options = order.upload().single("map").map(asked::withMap).orElse(asked);
            GeneTrees genes = await(shared.quadrant().readGenes(order.upload().genes(), options));
            boolean searches = order.command().equals("infer")
                    || order.parameters().values().containsKey("refine");
            long bytes = searches ? genes.searchBytes(options) : BYTES_PER_LEAF_WITHOUT_SEARCH * genes.leafCount();
            if (bytes > shared.setup().memory()) {
                throw tooLarge("about " + (bytes >> 20) + " MiB");
            }
            if (!alone && !resize.test(bytes)) {
                return persistently(() -> store.release(order.id()));
            }
            List<Result> results = compute(genes, options);
            progress.phase("report");
            outputs = Output.of(results, order.parameters().annotation());
            outcome = progress.takeWarnings().set("summary", Replies.parse(Reports.summary(results)));
        } catch (CancellationException e) {
            store.release(order.id());
            return false;
        } catch (RuntimeException | OutOfMemoryError e) {
            return !shared.isStopping() && failed(e, resize);
        }
        end(JobState.DONE, outcome, outputs);
        return false;
    }

    /** Tells whether the job is to be tried again. */
    private boolean failed(Throwable failure, LongPredicate resize) {
        if (Shared.isOutOfMemory(failure) && !alone) {
            alone = true;
            var unused = resize.test(shared.setup().memory());
            return persistently(() -> store.release(order.id()));
        }
        Problem problem = Shared.isOutOfMemory(failure) ? tooLarge("more") : shared.explain(failure);
        end(JobState.FAILED, progress.takeWarnings().set("error", problem.json()), Map.of());
        return false;
    }

    private Problem tooLarge(String need) {
        return new Problem(
                Problem.BAD_INPUT,
                "the daemon has " + (shared.setup().memory() >> 20) + " MiB of memory for jobs, and this one needs "
                        + need + ". Raise QUADRANT_HEAP, or use fewer species or genes.");
    }

    private List<Result> compute(GeneTrees genes, Options options) {
        Quadrant quadrant = shared.quadrant();
        return switch (order.command()) {
            case "score" ->
                trees("tree", options).stream()
                        .map(tree -> await(quadrant.score(genes, tree, options)))
                        .toList();
            case "place" ->
                List.of(await(quadrant.place(
                        genes, shared.backbone(order.upload().single("backbone").orElseThrow(), options), options)));
            default -> List.of(await(quadrant.infer(genes, options.withExtraTrees(trees("extra-trees", options)))));
        };
    }

    private List<SpeciesTree> trees(String field, Options options) {
        return order.upload()
                .single(field)
                .map(input -> await(shared.quadrant().readTrees(input, options)))
                .orElse(List.of());
    }

    private <T> T await(Job<T> job) {
        var unused = stopped.thenRun(job::cancel);
        return job.await();
    }

    private void end(JobState state, ObjectNode outcome, Map<Output, String> outputs) {
        if (persistently(() -> store.end(order.id(), state, outcome, outputs))) {
            shared.metrics().ended(state);
        }
    }

    /** On a full disk the job waits for room, so that its work is not lost. */
    private boolean persistently(BooleanSupplier write) {
        for (boolean first = true; ; first = false) {
            try {
                return write.getAsBoolean();
            } catch (Problem noRoom) {
                if (first) {
                    shared.log().warning("job " + order.id() + " waits: " + noRoom.getMessage());
                    progress.phase("waiting for disk space");
                }
                if (stopped.copy()
                        .completeOnTimeout(false, RETRY_MILLIS, TimeUnit.MILLISECONDS)
                        .join()) {
                    throw noRoom;
                }
            }
        }
    }
}
