package org.quadrant.engine.region;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.objective.Processor;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Memory;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.run.RandomStreams;
import org.quadrant.engine.run.Steps;
import org.quadrant.engine.search.GeneSample;
import org.quadrant.engine.search.LocalLooks;
import org.quadrant.engine.search.RegionOptimiser;
import org.quadrant.engine.search.Search;
import org.quadrant.engine.tree.Tree;
import org.quadrant.engine.weight.WeightStream;

/**
 * The default search for many species. {@link GrownStart} builds a tree, and passes then run the usual search on each of its
 * regions, with all the genes, until no edge is left open. Nothing grows faster than the genes times a logarithm. One thread
 * owns it.
 */
public final class RegionSearch implements LocalLooks, AutoCloseable {

    private static final int SAMPLED_GENES = 64;

    /** Those that each region proposes to a search of the whole tree. */
    private static final int FAR_REGRAFTS = 8;

    /** Thinned regions climb scores that differ a little, and so might undo each other's moves for ever. */
    private static final int MOST_PASSES = 64;

    /** The genes, and their bundles during a pass. */
    private static final int BYTES_PER_LEAF = 20;

    private static final int BYTES_PER_SPECIES = 1000;

    /** The blocks of a region that is being weighed, and those of its scopes. */
    private static final int BLOCK_BYTES_PER_LEAF = 150;

    private final Forest forest;
    private final Settings settings;
    private final Processor processor;
    private final Passes passes;
    private final Monitor monitor;
    private @Nullable Tree best;

    /** @param mostUnits the size of a region, below {@link Bundles#MOST_UNITS} */
    public record Settings(int effort, long seed, int mostUnits) {
        public static final int USUAL_UNITS = 256;

        public Settings(int effort, long seed) {
            this(effort, seed, USUAL_UNITS);
        }
    }

    public RegionSearch(
            Forest forest,
            Settings settings,
            Processor processor,
            RoundScorer scorer,
            @Nullable Workers workers,
            Steps steps,
            Monitor monitor) {
        this.forest = forest;
        this.settings = settings;
        this.processor = processor;
        this.monitor = monitor;
        int[] sample = GeneSample.covering(forest, SAMPLED_GENES, RandomStreams.stream(settings.seed(), "genes", 0));
        long regionBytes = BLOCK_BYTES_PER_LEAF
                * forest.leafCount()
                * settings.mostUnits
                / Math.max(settings.mostUnits, forest.speciesCount());
        passes = new Passes(
                new SharedGenes(forest, sample, processor, scorer, workers, monitor),
                Memory.fitting(regionBytes),
                steps,
                monitor);
    }

    /** Tells whether the genes have too many species or too many quartets for a search of the whole tree at once. */
    public static boolean suits(Forest forest) {
        return forest.speciesCount() > Search.MOST_MATRIX_SPECIES || !forest.hasNarrowScores();
    }

    /** Estimates the memory of a search on one machine. */
    public static long leastBytes(Forest forest) {
        return BYTES_PER_LEAF * forest.leafCount() + (long) BYTES_PER_SPECIES * forest.speciesCount();
    }

    @Override
    public Tree start() {
        monitor.phase("distances");
        best = new GrownStart(passes, forest.speciesCount(), settings.mostUnits, processor, settings.seed).tree();
        return best;
    }

    @Override
    public List<int[]> farRegrafts(Tree binary) {
        Tiling tiling = Tiling.of(binary, settings.mostUnits);

        List<int[]> moved = passes.solveAll(
                tiling,
                true,
                (region, shapes) -> RegionOptimiser.farRegrafts(
                        shapes,
                        new Tree(tiling.regions().get(region).shape()),
                        FAR_REGRAFTS,
                        RandomStreams.stream(settings.seed, "far", region),
                        processor.threads().sparing()));
        return processor
                .threads()
                .map(
                        FAR_REGRAFTS,
                        i -> tiling.next(moved.stream()
                                        .map(codes -> Arrays.copyOfRange(
                                                codes,
                                                codes.length / FAR_REGRAFTS * i,
                                                codes.length / FAR_REGRAFTS * (i + 1)))
                                        .toList())
                                .tree()
                                .code());
    }

    /** Throws {@link CancellationException} if the threads are cancelled. {@link #bestSoFar} still answers then. */
    public Tree improve(Tree binary) {
        best = binary;
        monitor.phase("search");
        Tiling tiling = Tiling.of(binary, settings.mostUnits);
        for (int pass = 1; pass <= MOST_PASSES && !tiling.regions().isEmpty(); pass++) {
            monitor.note("Pass " + pass + ": " + Phrases.count(tiling.regions().size(), "region"));
            tiling = improve(tiling, pass);
            best = tiling.tree();
        }
        return tiling.tree();
    }

    /** Returns the tree of the last whole pass, unless there is none yet. */
    public Optional<Tree> bestSoFar() {
        return Optional.ofNullable(best);
    }

    /** Has the genes count a tree, wherever they are held. */
    public TreeCounts count(Tree tree) {
        return new TreeCounts(tree, forest, passes.genes());
    }

    public Map<String, Long> weightsByScorer() {
        return passes.genes().weightsByScorer();
    }

    @Override
    public void close() {
        passes.genes().close();
    }

    private Tiling improve(Tiling tiling, long pass) {
        Thinning thinning = new Thinning(forest, tiling.tree());
        ComputeThreads sparing = processor.threads().sparing();
        return passes.run(tiling, false, (number, shapes) -> {
            Region region = tiling.regions().get(number);
            double[] kept = thinning.kept(region);
            long seed = RandomStreams.stream(settings.seed, "region", pass << 32 | number)
                    .nextLong();
            return new RegionOptimiser(shapes, thinning.coverage(region, kept), settings.effort, seed)
                    .improve(new Tree(region.shape()), stream(number, kept, false), stream(number, kept, true), sparing)
                    .code();
        });
    }

    private WeightStream stream(int region, double[] kept, boolean onCores) {
        return WeightStream.byRounds(requests -> passes.genes()
                .answer(new Question.Weights(region, kept, onCores, requests))
                .sums());
    }
}
