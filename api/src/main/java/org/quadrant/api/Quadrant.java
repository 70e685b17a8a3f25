package org.quadrant.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.pekko.actor.typed.ActorSystem;
import org.jspecify.annotations.Nullable;
import org.quadrant.actors.Systems;
import org.quadrant.engine.run.Workers;

/**
 * The entry to the library. Thread-safe: make one, and run any number of jobs on it at once. It prints nothing, and
 * needs no JVM flags.
 *
 * <pre>{@code
 * try (Quadrant quadrant = Quadrant.create()) {
 *     GeneTrees genes = quadrant.readGenes(List.of(Input.of(Path.of("genes.tre"))), Options.defaults()).await();
 *     Result result = quadrant.infer(genes, Options.defaults()).await();
 *     String newick = result.newick(Annotation.PP);
 * }
 * }</pre>
 */
public final class Quadrant implements AutoCloseable {
    private final boolean ownsSystem;
    private final Set<Job<?>> running = ConcurrentHashMap.newKeySet();
    private @Nullable CompletableFuture<ActorSystem<?>> system;
    private boolean closed;

    private Quadrant(@Nullable CompletableFuture<ActorSystem<?>> system) {
        this.system = system;
        ownsSystem = system == null;
    }

    /** Makes an instance that starts its own actor system when a job first needs one. */
    public static Quadrant create() {
        return new Quadrant(null);
    }

    /** Makes an instance that runs on the host's actor system, and leaves it running when closed. */
    public static Quadrant create(ActorSystem<?> system) {
        return new Quadrant(CompletableFuture.completedFuture(system));
    }

    /** Starts the actor system in the background now, so that the first inference does not wait for it. */
    public Quadrant warmUp() {
        var unused = system();
        return this;
    }

    /** Reads gene trees in Newick or NEXUS, with the options' name map if there is one. */
    public Job<GeneTrees> readGenes(List<Input> inputs, Options options) {
        List<Input> copy = List.copyOf(inputs);
        return start(options, analysis -> analysis.readGenes(copy));
    }

    /** Reads species trees in Newick or NEXUS. */
    public Job<List<SpeciesTree>> readTrees(Input input, Options options) {
        return start(options, analysis -> analysis.readTrees(input));
    }

    /** Finds the species tree that shares the most quartets with the genes. */
    public Job<Result> infer(GeneTrees genes, Options options) {
        return start(options, analysis -> analysis.infer(genes.data));
    }

    /** Scores and annotates a tree. Species that only one side holds are left out, with a warning. */
    public Job<Result> score(GeneTrees genes, SpeciesTree tree, Options options) {
        return start(options, analysis -> analysis.score(genes.data, tree));
    }

    /** Builds the ASTRID tree: balanced minimum evolution on average internode distances. */
    public Job<SpeciesTree> astrid(GeneTrees genes, Options options) {
        return start(options, analysis -> analysis.astrid(genes.data));
    }

    /**
     * Lends this machine to the {@link WorkerPool} at {@code HOST:PORT}, until that closes or the job is cancelled.
     *
     * @param config a file like {@code config/cluster.conf}; any address but loopback needs its TLS settings
     * @param limit how long to keep trying to join
     */
    public Job<?> work(String address, @Nullable Path config, Duration limit, Options options) {
        return start(options, analysis -> {
            analysis.work(address, config, limit);
            return address;
        });
    }

    /** Cancels the running jobs, and stops the actor system if it is this instance's own. */
    @Override
    public void close() {
        CompletableFuture<ActorSystem<?>> started;
        synchronized (this) {
            closed = true;
            started = ownsSystem ? system : null;
        }
        running.forEach(Job::cancel);
        if (started != null) {
            Systems.stop(started);
        }
    }

    private synchronized CompletionStage<ActorSystem<?>> system() {
        if (closed) {
            throw new CancellationException();
        }
        if (system == null) {
            system = Systems.start();
        }
        return system;
    }

    private synchronized <T> Job<T> start(Options options, Function<Analysis, T> work) {
        if (closed) {
            throw new IllegalStateException("this Quadrant is closed");
        }
        Job<T> job = new Job<>();
        Workers workers = new Workers(options.threads, job.cancellation);
        Analysis analysis = new Analysis(options, workers, job.searchStop, this::system);
        running.add(job);
        new Thread(
                        () -> job.run(() -> work.apply(analysis), () -> {
                            workers.close();
                            running.remove(job);
                        }),
                        "quadrant-job")
                .start();
        return job;
    }
}
