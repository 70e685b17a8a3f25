package org.quadrant.engine.bootstrap;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.quadrant.engine.family.FamilyRoots;
import org.quadrant.engine.forest.Dataset;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.inference.AnnotatedTree;
import org.quadrant.engine.inference.Inference;
import org.quadrant.engine.inference.ScoredTree;
import org.quadrant.engine.inference.SearchRunner;
import org.quadrant.engine.input.Outgroup;
import org.quadrant.engine.io.NewickWriter;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.region.RegionSearch;
import org.quadrant.engine.run.Memory;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.search.Search;
import org.quadrant.engine.search.SearchSettings;
import org.quadrant.engine.tree.Consensus;
import org.quadrant.engine.tree.NamedTree;
import org.quadrant.engine.tree.Tree;
import org.quadrant.engine.weighted.Weighting;

/** One multi-locus bootstrap. A few replicates run at once, since one alone would leave cores idle between rounds. */
public final class Bootstrap {
    private static final int MOST_QUICK_SPECIES = 20_000;
    private static final int MOST_AT_ONCE = 4;

    private final Dataset data;
    private final BootstrapPlan plan;
    private final JobContext job;
    private final Consensus counts;
    private int done;

    /** One set of genes, and its tree. */
    public record Replicate(Dataset data, AnnotatedTree annotated) {}

    public Bootstrap(Dataset data, BootstrapPlan plan, JobContext job) {
        this.data = data;
        this.plan = plan;
        this.job = job;
        counts = new Consensus(data.species().size());
    }

    /** Hands over the replicates in order, and infers nothing. */
    public int draw(Consumer<Dataset> each) {
        try (Replicates replicates = open()) {
            replicates.load(job.threads(), job.monitor());
            for (int i = 0; i < plan.count(); i++) {
                job.threads().cancellation().check();
                each.accept(replicates.get(i));
            }
        }
        return plan.count();
    }

    /** The listener hears of each replicate and its tree, in order. */
    public BootstrappedTree run(Consumer<Replicate> each) {
        int species = data.species().size();
        Memory.require((long) species * species / 4, "the consensus of a bootstrap on " + species + " species");
        if (species > MOST_QUICK_SPECIES) {
            job.monitor()
                    .warn("a bootstrap's consensus compares every two branches, which on " + species
                            + " species may take longer than its searches.");
        }
        ScoredTree main;
        try (Replicates replicates = open()) {
            replicates.load(job.threads(), job.monitor());
            SearchSettings settings = SearchRunner.settings(data, job);
            main = new Inference(job).search(data, settings);
            job.monitor().phase("bootstrap");
            inferAll(replicates, settings, each);
        }
        ScoredTree whole = done == plan.count() ? main : main.unfinished();
        AnnotatedTree annotated = AnnotatedTree.of(data, whole, Map.of(), job);
        annotated.warn(job.monitor());
        if (done == 0) {
            return new BootstrappedTree(annotated, 0, null, Map.of());
        }
        Tree greedy = arranged(counts.greedy(new double[] {0}, job.threads()).get(0));
        Map<Integer, String> labels = new HashMap<>();
        counts.percents(greedy, done).forEach((node, percent) -> labels.put(node, NewickWriter.decimal(percent)));
        return new BootstrappedTree(
                annotated, done, new NamedTree(greedy, data.species(), labels), counts.percents(main.tree(), done));
    }

    private Replicates open() {
        List<Source> files = plan.files();
        if (!files.isEmpty()
                && (job.settings().weights != Weighting.NONE || data.forest().hasGeneWeights())) {
            throw new Refusal(
                    "--bootstraps cannot be combined with --weights or gene weights, since bootstrap trees have no supports or weights of their own. Use --gene-only.");
        }
        if (!files.isEmpty() && files.size() != data.forest().geneCount()) {
            job.monitor()
                    .warn("there are " + Phrases.count(files.size(), "file") + " of bootstrap trees for "
                            + Phrases.count(data.forest().geneCount(), "gene") + ".");
        }
        if (!files.isEmpty() && plan.filter().collapseBelow() > 0) {
            job.monitor()
                    .note("Weak branches are collapsed in the main gene trees alone, not in their bootstrap trees.");
        }
        job.monitor().phase("resampling");
        return new Replicates(data, files, plan.filter(), plan.count(), plan.resampleGenes(), job.settings().seed);
    }

    /** Stops at the first replicate that is unfinished, so that those counted are the same as in a whole run. */
    private void inferAll(Replicates replicates, SearchSettings settings, Consumer<Replicate> each) {

        long bytesEach = Math.max(
                RegionSearch.suits(data.forest()) ? 0 : Search.leastBytes(data.forest(), SearchSettings.Mode.FASTRAL),
                SearchRunner.leastBytes(data.forest(), job.settings()));
        int atOnce = Math.min(Math.min(MOST_AT_ONCE, job.threads().count()), Memory.fitting(bytesEach));
        ExecutorService drivers = Executors.newFixedThreadPool(atOnce);
        Deque<CompletableFuture<Replicate>> window = new ArrayDeque<>();
        try {
            while (done < plan.count() && !job.searchStop().isCancelled()) {
                while (window.size() < 2 * atOnce && done + window.size() < plan.count()) {
                    int index = done + window.size();
                    window.add(CompletableFuture.supplyAsync(() -> infer(replicates.get(index), settings), drivers));
                }
                Replicate replicate = window.remove().join();
                if (replicate.annotated.scored().finished()) {
                    counts.add(replicate.annotated.tree().tree().code());
                    each.accept(replicate);
                    job.monitor().progress((double) ++done / plan.count());
                }
            }
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            if (!(e.getCause() instanceof CancellationException)) {
                throw e.getCause() instanceof RuntimeException cause ? cause : e;
            }
        } finally {
            job.searchStop().cancel();
            drivers.shutdownNow();
        }
    }

    private Replicate infer(Dataset replicate, SearchSettings settings) {
        JobContext background = job.inBackground();
        // Bootstrap trees come from their files as they were written.
        boolean untagged = data.forest().isFamilies() && !replicate.forest().isFamilies();
        Forest genes = untagged ? FamilyRoots.tag(replicate.forest(), List.of(), job.threads()) : replicate.forest();
        ScoredTree found = SearchRunner.run(job.objective(genes), settings, false, background);
        return new Replicate(
                replicate,
                AnnotatedTree.of(
                        replicate,
                        new Inference(background).finish(found, settings.constraints(), this::arranged),
                        Map.of(),
                        background));
    }

    private Tree arranged(Tree tree) {
        return Outgroup.arrange(tree, Outgroup.of(job.settings().outgroup, data), data, Monitor.SILENT);
    }
}
