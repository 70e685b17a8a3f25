package org.quadrant.engine.search;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.objective.ScoreScale;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.space.Clusters;
import org.quadrant.engine.tree.Tree;
import org.quadrant.engine.weight.Bundles;
import org.quadrant.engine.weight.WeightStream;

/**
 * The default search, on one region of a larger tree. Its species are the units around the region, and unit 0 is all
 * that lies above it.
 *
 * @param shapes some of the genes with one leaf a unit, which propose the trees to weigh
 */
public record RegionOptimiser(Forest shapes, Coverage coverage, int effort, long seed) {

    /**
     * Returns the best tree found, which is the start itself unless another scores higher.
     *
     * @throws WrongScore if the second stream does not confirm such a tree's score
     */
    public Tree improve(Tree start, WeightStream stream, WeightStream onCores, ComputeThreads threads) {
        Optimiser optimiser = optimiser(stream, threads);
        long before = optimiser.solve(new Clusters(optimiser.guide(start)), "").score();

        new SpaceGrowth(shapes, coverage, optimiser, effort, seed, threads)
                .asRegion()
                .run();
        Solution best = optimiser.best();
        if (best.score() == before) {
            return start;
        }
        long confirmed = optimiser(onCores, threads)
                .solve(new Clusters(optimiser.guide(best.tree())), "")
                .score();
        if (confirmed != best.score()) {
            throw new WrongScore(String.valueOf(best.score()), String.valueOf(confirmed));
        }
        return best.tree();
    }

    /** Returns so many codes one after another, each with one of the best far regrafts, or with none if they run out. */
    public static int[] farRegrafts(
            Forest shapes, Tree tree, int count, SplittableRandom random, ComputeThreads threads) {
        int[] genes = GeneSample.covering(shapes, SpaceGrowth.FAR_GENES_OF_A_REGION, random);
        Stream<int[]> moved = FarRegrafts.of(shapes, genes, tree, threads).stream()
                .filter(move -> move.loss() < SpaceGrowth.HOPELESS)
                .map(move -> FarRegrafts.apply(tree, List.of(move)));
        return Stream.concat(moved, Stream.generate(tree::code))
                .limit(count)
                .flatMapToInt(Arrays::stream)
                .toArray();
    }

    private Optimiser optimiser(WeightStream stream, ComputeThreads threads) {
        Optimiser optimiser = new Optimiser(stream, ScoreScale.COUNT, seed, threads, Monitor.SILENT);
        optimiser.keepOutside(Bundles.OUTSIDE);
        return optimiser;
    }
}
