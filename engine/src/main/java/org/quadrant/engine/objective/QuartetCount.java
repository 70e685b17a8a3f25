package org.quadrant.engine.objective;

import java.util.stream.LongStream;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.quartet.QuartetScore;
import org.quadrant.engine.run.Memory;
import org.quadrant.engine.tree.Tree;
import org.quadrant.engine.weight.Block;
import org.quadrant.engine.weight.CountBlocks;
import org.quadrant.engine.weight.CpuScorer;
import org.quadrant.engine.weight.RestrictionCache;
import org.quadrant.engine.weighted.Weighting;

/** ASTRAL's objective: the number of the genes' quartets that a species tree shares. */
public record QuartetCount(Forest forest) implements Objective, GeneCounts {
    @Override
    public Weighting weighting() {
        return Weighting.NONE;
    }

    @Override
    public ScoreScale scale() {
        return ScoreScale.COUNT;
    }

    @Override
    public CpuScorer<Block> scorer(Processor processor) {
        return new CpuScorer<>(
                new RestrictionCache<>(new CountBlocks(forest), processor.threads(), Memory.forCache()),
                processor.kernels().weights(),
                processor.threads());
    }

    @Override
    public long score(Tree tree, Processor processor) {
        return LongStream.of(shared(tree, processor)).reduce(0, Math::addExact);
    }

    @Override
    public long[] resolved(Tree tree, Processor processor) {
        return QuartetScore.resolved(forest, tree, processor.threads());
    }

    @Override
    public long[] shared(Tree tree, Processor processor) {
        return QuartetScore.shared(forest, tree, processor.threads());
    }

    @Override
    public double[] frequencies(Tree tree, Processor processor) {
        return FrequencySums.of(forest, tree, processor.threads());
    }

    @Override
    public QueryScorer queryScorer(Processor processor) {
        return new CountedQueries(
                forest.genes(), forest.speciesCount(), processor.kernels().descent(), processor.threads());
    }
}
