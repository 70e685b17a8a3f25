package org.quadrant.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.pekko.actor.typed.ActorSystem;
import org.jspecify.annotations.Nullable;
import org.quadrant.actors.ActorSystems;
import org.quadrant.actors.Hardware;
import org.quadrant.actors.cluster.ClusterLibrary;
import org.quadrant.actors.cluster.Endpoint;
import org.quadrant.actors.cluster.Worker;
import org.quadrant.engine.bootstrap.Bootstrap;
import org.quadrant.engine.bootstrap.BootstrappedTree;
import org.quadrant.engine.genetrees.GeneTreeRuns;
import org.quadrant.engine.inference.Inference;
import org.quadrant.engine.input.SpeciesTreeReader;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.live.LiveStart;
import org.quadrant.engine.live.LiveUpdater;
import org.quadrant.engine.live.LiveVersion;
import org.quadrant.engine.merge.MergeRequest;
import org.quadrant.engine.merge.Merging;
import org.quadrant.engine.placement.BackbonePlacement;
import org.quadrant.engine.records.VersionReader;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.PhaseTimer;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.sites.SiteAnalysis;
import org.quadrant.engine.sites.SiteData;
import org.quadrant.engine.sites.SiteTree;
import org.quadrant.engine.space.Clusters;
import org.quadrant.engine.tree.NodeNames;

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
    private static final int CLOSING_SECONDS = 10;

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

    /** Returns the number of this release. */
    public static String version() {
        return Objects.requireNonNullElse(Quadrant.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /** Starts the actor system in the background now, so that the first inference does not wait for it. */
    public Quadrant warmUp() {
        var unused = system();
        return this;
    }

    /** Reads gene trees in Newick, NEXUS or jplace, with the options' name map if there is one. */
    public Job<GeneTrees> readGenes(List<Input> inputs, Options options) {
        List<Input> copy = List.copyOf(inputs);
        return start(options, job -> GeneTrees.read(copy, job));
    }

    /** Reads species trees in Newick or NEXUS. */
    public Job<List<SpeciesTree>> readTrees(Input input, Options options) {
        return start(
                options,
                job -> SpeciesTreeReader.read(
                                input.sources(),
                                NodeNames::withoutSupports,
                                options.values.mostBytes,
                                job.threads(),
                                job.monitor())
                        .stream()
                        .map(SpeciesTree::new)
                        .toList());
    }

    /** Finds the species tree that shares the most quartets with the genes. */
    public Job<Result> infer(GeneTrees genes, Options options) {
        return start(
                options,
                job -> Result.of(
                        "infer",
                        genes,
                        job.checkpointed(genes.data.forest(), kept -> new Inference(kept).infer(genes.data)),
                        options));
    }

    /**
     * Infers the tree, and then one for each replicate of a multi-locus bootstrap. Only a few replicates are in memory
     * at a time.
     *
     * @param each hears of the replicates' results, in order
     */
    public Job<Result> bootstrap(GeneTrees genes, Resampling resampling, Options options, Consumer<Result> each) {
        return start(options, job -> {
            BootstrappedTree done = job.checkpointed(
                    genes.data.forest(),
                    kept -> new Bootstrap(genes.data, resampling.plan(genes), kept)
                            .run(replicate -> each.accept(Result.of(
                                    "infer", genes.derived(replicate.data()), replicate.annotated(), options))));
            return Result.ofBootstrap(genes, done, resampling, options);
        });
    }

    /** Hands over, in order, the replicates that {@link #bootstrap} would draw. */
    public Job<?> resample(GeneTrees genes, Resampling resampling, Options options, Consumer<GeneTrees> each) {
        return start(
                options,
                job -> new Bootstrap(genes.data, resampling.plan(genes), job)
                        .draw(replicate -> each.accept(genes.derived(replicate))));
    }

    /** Builds the space of {@link SearchMode#ASTRAL} without searching it. */
    public Job<SearchSpace> space(GeneTrees genes, Options options) {
        return start(options, job -> {
            List<int[]> completed = new ArrayList<>();
            Clusters clusters = new Inference(job).astralSpace(genes.data, completed);
            return new SearchSpace(GeneTrees.view(completed, genes.species()), clusters, genes.species());
        });
    }

    /** Adds species to a backbone, each on the edge where it shares the most quartets with the genes. */
    public Job<Result> place(GeneTrees genes, SpeciesTree backbone, Options options) {
        return start(
                options,
                job -> Result.ofPlacement(
                        genes, new BackbonePlacement(job).place(genes.data, backbone.named), options));
    }

    /**
     * Starts a live phylogeny at version 1. The options hold for all its arrivals.
     *
     * @param backbone the tree to place the genes' other species on, or null to infer one
     */
    public Job<LivePhylogeny> live(GeneTrees genes, @Nullable SpeciesTree backbone, Options options) {
        return start(options, job -> {
            LiveVersion first = new LiveStart(job).onTrees(genes.data, backbone == null ? null : backbone.named);
            Rehearsal.run(first, job);
            return new LivePhylogeny(this, options, first);
        });
    }

    /** As {@link #live}, on the sites. Each arrival then brings sequences, and no gene tree is built. */
    public Job<LivePhylogeny> liveOnSites(Alignments alignments, @Nullable SpeciesTree backbone, Options options) {
        return start(
                options,
                SiteWording.around(job -> new LivePhylogeny(
                        this,
                        options,
                        new LiveStart(job).onSites(alignments.data, backbone == null ? null : backbone.named))));
    }

    /**
     * Takes up a live phylogeny at the last of some records: one of {@link Version#write}, and after it any of {@link Version#writeSince}.
     * The options must be for the same method as at the start. The records hold the constraints and the gene weights.
     */
    public Job<LivePhylogeny> restore(Input records, Options options) {
        return start(options, job -> {
            LiveVersion version =
                    VersionReader.read(records.single(), job.threads().cancellation());
            LiveUpdater.requireFit(version, job.settings());
            return new LivePhylogeny(this, options, version);
        });
    }

    /** Scores a version's tree afresh on its genes or alignments, with the branch statistics and lengths that the options ask for. */
    public Job<Result> annotate(Version version, Options options) {
        return start(options, version.worded(job -> LiveResults.of(version.live, job, options)));
    }

    /** Takes up a live phylogeny where a {@link Version#snapshot} left it. */
    public Job<LivePhylogeny> resume(Snapshot snapshot, Options options) {
        return start(
                options,
                job -> new LivePhylogeny(
                        this,
                        options,
                        new LiveStart(job)
                                .resume(
                                        snapshot.number(),
                                        snapshot.arrivals(),
                                        snapshot.tree(),
                                        snapshot.genes(),
                                        snapshot.individuals())));
    }

    /** Scores and annotates a tree. Species that only one side holds are left out, with a warning. */
    public Job<Result> score(GeneTrees genes, SpeciesTree tree, Options options) {
        return start(options, job -> {
            new Backends(options.values, this::system).checkNamedHardware();
            return Result.of("score", genes, new Inference(job).score(genes.data, tree.named), options);
        });
    }

    /** Joins subset trees into one tree that displays them all, by a method that needs no genes. */
    public Job<SpeciesTree> merge(Merger merger, Options options) {
        return start(options, job -> new SpeciesTree(new Merging(merger.request(), null, job).tree()));
    }

    /** As above, by any method, and annotates the tree. Species that no subset tree holds are left out, with a warning. */
    public Job<Result> merge(Merger merger, GeneTrees genes, Options options) {
        return start(options, job -> {
            MergeRequest request = merger.request();
            Merging merging = new Merging(request, genes.data, job);
            return Result.ofMerge(genes.derived(merging.data()), merging.annotated(), request, options);
        });
    }

    /** Reads DNA in FASTA, PHYLIP, NEXUS or VCF, with the options' name map if there is one. */
    public Job<Alignments> readAlignments(List<Input> inputs, Options options) {
        List<Input> copy = List.copyOf(inputs);
        return start(options, SiteWording.around(job -> {
            if (copy.isEmpty()) {
                throw new Refusal("there are no alignments to read.");
            }
            SiteData data = SiteData.read(Input.sources(copy), job);
            return new Alignments(data, job.monitor().lap().getOrDefault("read", Duration.ZERO));
        }));
    }

    /** Finds the species tree straight from the sites, by {@link Options#withSiteMethod}. */
    public Job<Result> inferFromSites(Alignments alignments, Options options) {
        return onSites("infer", alignments, options, SiteAnalysis::infer);
    }

    /** As {@link #score}, on the sites. */
    public Job<Result> scoreOnSites(Alignments alignments, SpeciesTree tree, Options options) {
        return onSites("score", alignments, options, analysis -> analysis.score(tree.named));
    }

    /** As {@link #place}, on the sites, with no gene tree built. */
    public Job<Result> placeOnSites(Alignments alignments, SpeciesTree backbone, Options options) {
        return onSites("place", alignments, options, analysis -> analysis.place(backbone.named));
    }

    /** Has an installed program make a tree for each locus. Cancelling the job kills the program. */
    public Job<GeneTreeBuild> buildGeneTrees(Alignments alignments, GeneTreeRecipe recipe, Options options) {
        return start(
                options,
                job -> new GeneTreeBuild(
                        new GeneTreeRuns(recipe.plan, job).run(alignments.data.sequences()), recipe.plan.folder()));
    }

    /** Builds the ASTRID tree: balanced minimum evolution on average internode distances. */
    public Job<SpeciesTree> astrid(GeneTrees genes, Options options) {
        return start(options, job -> new SpeciesTree(new Inference(job).astrid(genes.data)));
    }

    /**
     * Lends this machine to the {@link WorkerPool} at {@code HOST:PORT}, until that closes or the job is cancelled.
     *
     * @param config a file like {@code config/cluster.conf}; any address but loopback needs its TLS settings
     * @param limit how long to keep trying to join
     */
    public Job<?> work(String address, @Nullable Path config, Duration limit, Options options) {
        return start(options, job -> {
            ClusterLibrary.require();
            Hardware hardware = new Backends(options.values, this::system).hardware(true);
            new Worker(Endpoint.parse(address), hardware, job.threads(), job.monitor()).run(config, limit);
            return address;
        });
    }

    /** Cancels the running jobs, waits up to ten seconds for them to end, and stops the actor system if it is this instance's own. */
    @Override
    public void close() {
        CompletableFuture<ActorSystem<?>> started;
        synchronized (this) {
            closed = true;
            started = ownsSystem ? system : null;
        }
        running.forEach(Job::cancel);
        CompletableFuture.allOf(running.stream()
                        .map(job -> job.ended().toCompletableFuture())
                        .toArray(CompletableFuture<?>[]::new))
                .completeOnTimeout(null, CLOSING_SECONDS, TimeUnit.SECONDS)
                .join();
        if (started != null) {
            ActorSystems.stop(started);
        }
    }

    synchronized CompletionStage<ActorSystem<?>> system() {
        if (closed) {
            throw new CancellationException();
        }
        if (system == null) {
            system = ActorSystems.start();
        }
        return system;
    }

    private Job<Result> onSites(
            String task, Alignments alignments, Options options, Function<SiteAnalysis, SiteTree> work) {
        return start(
                options,
                SiteWording.around(job -> Result.ofSites(
                        task, alignments, work.apply(new SiteAnalysis(alignments.data, job)), options, Map.of())));
    }

    <T> Job<T> start(Options options, Function<JobContext, T> work) {
        return start(options, CompletableFuture.completedFuture(null), work);
    }

    /** The job takes no thread until {@code after} has ended, well or not. If it is cancelled first, it ends without its work. */
    synchronized <T> Job<T> start(Options options, CompletionStage<?> after, Function<JobContext, T> work) {
        if (closed) {
            throw new IllegalStateException("this Quadrant is closed");
        }
        Job<T> started = new Job<>();
        ComputeThreads threads = new ComputeThreads(options.values.threads, started.cancellation);
        JobContext job = new JobContext(
                options.values,
                threads,
                started.searchStop,
                new Backends(options.values, this::system),
                new PhaseTimer(new ListenerMonitor(options.values.listener)));
        running.add(started);
        Runnable run = () -> started.run(() -> work.apply(job), () -> {
            threads.close();
            running.remove(started);
        });
        CompletableFuture<Boolean> turn = new CompletableFuture<>();
        started.cancellation.onCancel(() -> turn.complete(true));
        var unused = after.whenComplete((earlier, cause) -> turn.complete(true));
        var unusedToo = turn.thenRun(() -> new Thread(run, "quadrant-job").start());
        return started;
    }
}
