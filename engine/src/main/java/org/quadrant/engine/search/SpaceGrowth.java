package org.quadrant.engine.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.RandomStreams;
import org.quadrant.engine.space.Clusters;
import org.quadrant.engine.space.GuideTree;
import org.quadrant.engine.tree.Tree;

/**
 * The default search. It grows the space around the best tree until the score stops rising: by near regrafts, by far
 * ones, and by trials that leave the local optimum. How long it tries depends on the input and the effort, never on
 * the clock.
 */
final class SpaceGrowth {
    private static final int WIDE_REACH = 12;
    /** Gene leaves times species that one look for far regrafts may cost, at effort 1. */
    private static final long FAR_WORK = 12_000_000;

    private static final int MOST_FAR_GENES = 200;

    /** About as many as a search of a thousand species at once can afford. */
    static final int FAR_GENES_OF_A_REGION = 16;

    /** A move that loses more than this, in the units of {@link FarRegrafts.Move}, is not worth weighing. */
    static final double HOPELESS = 0.25;
    /** Fewer data make more local optima and cheaper trials, so fruitless trials may cover this many gene leaves. */
    private static final long TRIAL_LEAVES = 150_000;

    private static final int MOST_TRIALS = 8;

    private final Forest forest;
    private final Coverage coverage;
    private final Optimiser optimiser;
    private final HillClimber climber;
    private final long seed;
    private final int effort;
    private final ComputeThreads threads;
    private @Nullable LocalLooks local;
    private boolean region;
    private int draws;

    SpaceGrowth(
            Forest forest,
            Optimiser optimiser,
            SearchSettings settings,
            @Nullable LocalLooks local,
            ComputeThreads threads) {
        this(forest, Coverage.of(forest), optimiser, settings.effort(), settings.seed(), threads);
        this.local = local;
    }

    /** The forest only proposes far regrafts. The coverage is that of the genes that the optimiser weighs. */
    SpaceGrowth(Forest forest, Coverage coverage, Optimiser optimiser, int effort, long seed, ComputeThreads threads) {
        this.forest = forest;
        this.coverage = coverage;
        this.optimiser = optimiser;
        this.climber = new HillClimber(coverage, optimiser, threads);
        this.seed = seed;
        this.effort = effort;
        this.threads = threads;
    }

    /** Makes this one of many searches, each on a region of a large tree. Its looks are cheaper, and its trials do not depend on its size. */
    SpaceGrowth asRegion() {
        region = true;
        return this;
    }

    /** First climbs from so many trees that the optimiser fits to its constraints, each in another way. */
    void runFrom(Tree free, long fittings) {
        List<int[]> climbed = new ArrayList<>();
        for (int i = 0; i < fittings; i++) {
            climbed.add(climber.climb(free, List.of()).code());
        }
        searchTrees(optimiser.guide(best()), climbed, "fitted trees");
        run();
    }

    void run() {
        int reach = WIDE_REACH + 2 * (Integer.SIZE - 1 - Integer.numberOfLeadingZeros(effort));
        long trials = region
                ? 2L * effort - 1
                : Math.min((long) MOST_TRIALS * effort, TRIAL_LEAVES * effort / coverage.leaves() + effort - 1);
        long before;
        do {
            climber.climb(best(), List.of());
            before = score();
            climber.round(best(), reach, List.of());
            if (score() == before) {
                farRegrafts();
            }
            for (int trial = 0; trial < trials && score() == before; trial++) {
                escapeTrial(trial % 2 == 1);
            }
        } while (score() > before);
    }

    private void farRegrafts() {
        GuideTree guide = optimiser.guide(best());
        if (local != null) {
            searchTrees(guide, local.farRegrafts(guide.tree()), "far regrafts");
            return;
        }
        List<FarRegrafts.Move> moves = farMoves(guide.tree());
        searchTrees(
                guide,
                threads.map(moves.size(), i -> FarRegrafts.apply(guide.tree(), moves.subList(i, i + 1))),
                "far regrafts");
    }

    /**
     * Some gains need two changes at once, such as a weak edge giving way and a sparse species then moving far. So a
     * trial bars some weak edges, lets the tree adapt, places the unstable species again, and climbs freely. The
     * recursion then takes from the trees on the way whichever regions beat the best tree's.
     *
     * @param bold whether some species also move to a place that is a little worse
     */
    private void escapeTrial(boolean bold) {
        SplittableRandom random = random();
        Tree forced = optimiser.guide(climber.climb(best(), weakEdges(random))).tree();
        List<FarRegrafts.Move> moves = new ArrayList<>();
        for (FarRegrafts.Move move : farMoves(forced)) {
            if (move.loss() < 0 || (bold && random.nextInt(3) == 0)) {
                moves.add(move);
            }
        }
        int[] replaced = FarRegrafts.apply(forced, moves);
        Tree climbed = climber.climb(new Tree(replaced), List.of());
        searchTrees(optimiser.guide(best()), List.of(forced.code(), replaced, climbed.code()), "re-placed species");
    }

    /** Draws edges that lead by under a standard error. No two meet, so each has an alternative one move away. */
    private List<int[]> weakEdges(SplittableRandom random) {
        GuideTree guide = optimiser.guide(best());
        Tree tree = guide.tree();
        double[] margins = BranchMargins.of(guide, coverage, optimiser);
        BitSet ends = new BitSet();
        List<int[]> sides = new ArrayList<>();
        for (int node : RandomStreams.shuffle(RandomStreams.identity(tree.root()), random)) {
            if (margins[node] < random.nextDouble() && !ends.get(node) && !ends.get(tree.parent(node))) {
                ends.set(node);
                ends.set(tree.parent(node));
                sides.add(tree.taxa(node));
            }
        }
        return sides;
    }

    private List<FarRegrafts.Move> farMoves(Tree tree) {
        long n = forest.speciesCount();
        // The look keeps a table of species by edges.
        if (n > Search.MOST_MATRIX_SPECIES || forest.geneCount() == 0) {
            return List.of();
        }
        long genes = effort
                * Math.min(
                        region ? FAR_GENES_OF_A_REGION : MOST_FAR_GENES,
                        FAR_WORK * forest.geneCount() / (n * forest.leafCount()));
        return FarRegrafts.of(forest, GeneSample.covering(forest, genes, random()), tree, threads).stream()
                .filter(move -> move.loss() < HOPELESS)
                .toList();
    }

    private void searchTrees(GuideTree guide, List<int[]> trees, String what) {
        if (!trees.isEmpty()) {
            Clusters clusters = new Clusters(guide);
            clusters.addTrees(trees, threads);
            optimiser.solve(clusters, what);
        }
    }

    private Tree best() {
        return optimiser.best().tree();
    }

    private long score() {
        return optimiser.best().score();
    }

    private SplittableRandom random() {
        return RandomStreams.stream(seed, "growth", draws++);
    }
}
