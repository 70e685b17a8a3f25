package org.quadrant.engine.search;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.distance.Astrid;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.objective.Kernels;
import org.quadrant.engine.objective.Objective;
import org.quadrant.engine.run.Cancellation;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Memory;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.RandomStreams;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.space.AstralSpace;
import org.quadrant.engine.space.Clusters;
import org.quadrant.engine.space.FullSpace;
import org.quadrant.engine.space.GuideTree;
import org.quadrant.engine.space.ListedSpace;
import org.quadrant.engine.space.Space;
import org.quadrant.engine.tree.Consensus;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;
import org.quadrant.engine.weight.WeightStream;

/** Finds the species tree with the highest score in the space that the settings choose. */
public final class Search {
    /** Above so many species, a search needs {@link LocalLooks}. */
    public static final int MOST_MATRIX_SPECIES = 3000;

    private static final int MOST_EXACT_SPECIES = 20;
    /** Splits times gene-tree nodes. The most is about two core-hours, and tiny is a fraction of a second. */
    private static final double MOST_EXACT_WORK = 2e12;

    private static final double TINY_WORK = 1e8;
    /** Listing and recursing on a split cost about as much as weighing it on this many nodes. */
    private static final int SPLIT_OVERHEAD = 500;

    private static final int BYTES_PER_LEAF = 64;
    /** Weighted genes do not merge, and each node keeps its path. */
    private static final int WEIGHTED_BYTES_PER_LEAF = 256;

    /** Trees fitted to the constraints climb to different optima, so further starts may cover this many gene leaves. */
    private static final long FITTING_LEAVES = 100_000;

    private static final int MOST_FITTINGS = 3;

    private final Objective objective;
    private final Forest forest;
    private final SearchSettings settings;
    private final Kernels kernels;
    private final ComputeThreads threads;
    private final Monitor monitor;
    private final Optimiser optimiser;
    private @Nullable LocalLooks local;
    private @Nullable Tree start;
    private List<int[]> distanceTrees = List.of();
    private SearchHistory history = SearchHistory.NONE;

    public Search(
            Objective objective,
            SearchSettings settings,
            Kernels kernels,
            WeightStream stream,
            ComputeThreads threads,
            Monitor monitor) {
        forest = objective.orthologs();
        this.settings = settings;
        this.objective = objective;
        this.kernels = kernels;
        this.threads = threads;
        this.monitor = monitor;
        optimiser = new Optimiser(stream, objective.scale(), settings.seed(), threads, monitor);
    }

    /** Refuses at once what cannot fit. */
    public static void checkSize(Forest forest, SearchSettings.Mode mode) {
        int n = forest.speciesCount();
        if (forest.leafCount() > Integer.MAX_VALUE) {
            throw new Refusal("the gene trees hold " + forest.leafCount() + " leaves, and the limit for this search is "
                    + Integer.MAX_VALUE + ".");
        }
        Memory.require(leastBytes(forest, mode), "a tree of " + n + " species from " + forest.geneCount() + " genes");
    }

    /** Estimates the memory of a search, without its caches. */
    public static long leastBytes(Forest forest, SearchSettings.Mode mode) {
        long start =
                switch (mode) {
                    case AROUND -> 0;
                    case ASTRAL -> AstralSpace.leastBytes(forest);
                    case AUTO, DACTAL ->
                        forest.speciesCount() > MOST_MATRIX_SPECIES
                                ? 0
                                : Astrid.bytesPerTree(forest.speciesCount(), false);
                    default -> Astrid.bytesPerTree(forest.speciesCount(), mode == SearchSettings.Mode.FASTRAL);
                };
        return 2 * Integer.BYTES * forest.leafCount()
                + Math.max((forest.hasValues() ? WEIGHTED_BYTES_PER_LEAF : BYTES_PER_LEAF) * forest.leafCount(), start);
    }

    /** Gives a search of many species its quick start and its far regrafts. */
    public void lookLocally(LocalLooks looks) {
        local = looks;
    }

    /** Throws {@link CancellationException} if the threads are cancelled. {@link #bestSoFar} still answers then. */
    public Solution run() {
        if (forest.speciesCount() == 1) {
            return new Solution(new Tree(new int[] {0}), 0);
        }
        switch (settings.mode()) {
            case EXACT -> exact();
            case FASTRAL -> searchDistanceTrees(true);
            case ASTRAL -> astral(astralSpace(completed -> {}));
            case AUTO -> auto();
            case DACTAL -> dactal();
            case AROUND -> around();
        }
        if (!settings.constraints().isEmpty()) {
            Solution free = optimiser.best();
            if (!settings.constraints().areDisplayedBy(free.tree())) {
                constrained(free.tree());
            }
            history = history.against(free, optimiser.best(), objective.scale());
        }
        return optimiser.best();
    }

    public SearchHistory history() {
        return history;
    }

    /** Returns the best tree of a search that was stopped, unless it had none yet. */
    public Optional<Tree> bestSoFar() {
        return Optional.ofNullable(optimiser.hasBest() ? optimiser.best().tree() : start)
                .map(tree -> settings.constraints().areDisplayedBy(tree) ? tree : fitted(tree, new Cancellation()));
    }

    /** Searches again, from the best free tree, in the same kind of space. The weights found so far still serve. */
    private void constrained(Tree free) {
        monitor.note("The best tree so far breaks the constraints. Searching again under them.");
        start = fitted(free, threads.cancellation());
        optimiser.constrain(settings.constraints());
        GuideTree guide = optimiser.guide(start);
        if (settings.mode() == SearchSettings.Mode.EXACT || (settings.mode() == SearchSettings.Mode.AUTO && isTiny())) {
            optimiser.solve(new FullSpace(guide, optimiser::barredAmong), "every cluster");
            return;
        }
        Clusters clusters = new Clusters(guide);
        clusters.addTrees(List.of(free.code()), threads);
        if (settings.mode() == SearchSettings.Mode.ASTRAL) {
            astral(addAstralSpace(clusters, completed -> {}));
            return;
        }
        clusters.addTrees(distanceTrees, threads);
        addExtraTrees(clusters);
        optimiser.solve(clusters, "fitted to the constraints");
        if (settings.mode() != SearchSettings.Mode.FASTRAL) {
            long fittings = settings.effort() * Math.min(MOST_FITTINGS, FITTING_LEAVES / forest.leafCount())
                    + settings.effort()
                    - 1;
            new SpaceGrowth(forest, optimiser, settings, local, threads).runFrom(free, fittings);
        }
    }

    private Tree fitted(Tree tree, Cancellation cancellation) {
        return settings.constraints().fit(tree, RandomStreams.stream(settings.seed(), "fit", 0), cancellation);
    }

    private boolean isTiny() {
        return forest.speciesCount() <= MOST_EXACT_SPECIES && exactWork(forest.speciesCount()) <= TINY_WORK;
    }

    private void dactal() {
        searchDistanceTrees(false);
        history = new SearchHistory(
                null, 0, new Dactal(objective, optimiser, settings, kernels, threads, monitor).run(), history.reach());
    }

    private void auto() {
        if (isTiny()) {
            exact();
        } else {
            searchDistanceTrees(!settings.samples().isEmpty());
            new SpaceGrowth(forest, optimiser, settings, local, threads).run();
        }
    }

    private void exact() {
        int n = forest.speciesCount();
        if (n > MOST_EXACT_SPECIES || exactWork(n) > MOST_EXACT_WORK) {
            int most = IntStream.rangeClosed(1, MOST_EXACT_SPECIES)
                    .filter(count -> exactWork(count) <= MOST_EXACT_WORK)
                    .max()
                    .orElse(1);
            throw new Refusal(
                    "an exact search cannot finish on " + n + " species. With this many genes it can on up to " + most
                            + ". The default search takes any size.");
        }
        GuideTree guide = guide(startTrees(false));
        optimiser.solve(new FullSpace(guide, optimiser::barredAmong), "every cluster");
    }

    /** An upper bound from the input alone, so that the choice is the same on every machine. */
    private double exactWork(int species) {
        return FullSpace.splitCount(species) * (SPLIT_OVERHEAD + objective.visitsPerSplit(species));
    }

    private void around() {
        optimiser.solve(
                new Clusters(
                        guide(List.of(Postorder.resolve(settings.extraTrees().get(0))))),
                "the given tree");
        new SpaceGrowth(forest, optimiser, settings, local, threads).run();
    }

    /** Builds ASTRAL-III's space without searching it, and hands over the completed genes. */
    public Clusters astralSpace(Consumer<List<int[]>> completed) {
        return addAstralSpace(new Clusters(guide(startTrees(false).subList(0, 1))), completed);
    }

    private Clusters addAstralSpace(Clusters clusters, Consumer<List<int[]>> completed) {
        monitor.phase("space");
        completed.accept(new AstralSpace(forest, clusters, settings.shape(), settings.seed(), threads).addAll());
        addExtraTrees(clusters);
        return clusters;
    }

    private void astral(Clusters clusters) {
        BitSet barred = new BitSet();
        for (int[] code : settings.removedTrees()) {
            Consensus.sides(code)
                    .forEach(side -> barred.set(
                            clusters.add(clusters.guide().runsOf(side.stream().toArray()))));
        }
        monitor.phase("search");
        Space space = new ListedSpace(clusters, optimiser.barredAmong(clusters).or(barred::get), threads);
        if (space.splitCount() == 0) {
            throw new Refusal(
                    "without the removed bipartitions, the search space holds no whole tree. Add extra trees, or remove fewer.");
        }
        optimiser.solve(space, "ASTRAL-III's space");
    }

    private void searchDistanceTrees(boolean full) {
        distanceTrees = startTrees(full);
        Clusters clusters = new Clusters(guide(distanceTrees));
        clusters.addTrees(distanceTrees, threads);
        addExtraTrees(clusters);
        optimiser.solve(clusters, "distance trees");
    }

    private List<int[]> startTrees(boolean full) {
        if (!full && local != null) {
            history = history.with(SearchHistory.Reach.GROWN);
            return List.of(local.start().code());
        }
        monitor.phase("distances");
        StartTrees trees = new StartTrees(forest, kernels.paths(), settings.seed(), threads);
        return full ? trees.full(settings.samples()) : trees.quick();
    }

    private GuideTree guide(List<int[]> trees) {
        start = new Tree(trees.get(0));
        monitor.phase("search");
        return optimiser.guide(start);
    }

    private void addExtraTrees(Clusters clusters) {
        clusters.addTrees(
                threads.map(
                        settings.extraTrees().size(),
                        i -> TreeCompletion.of(settings.extraTrees().get(i), clusters.guide())),
                threads);
    }
}
