package org.quadrant.engine.objective;

import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.tree.Tree;
import org.quadrant.engine.weight.Scorer;
import org.quadrant.engine.weighted.Weighting;

/**
 * What is maximised: a sum, over the nodes of a species tree, of a weight that depends on the node's two clusters alone.
 * Weights are integers of either sign, and are the same for any kernels and any number of threads. Immutable.
 */
public interface Objective extends FrequencySource {
    Forest forest();

    /** Returns gene trees without paralogs, whose shapes propose the trees that a search weighs. */
    default Forest orthologs() {
        return forest();
    }

    /** Bounds the gene-tree nodes, or their like, that one split's weight passes over, were there so many species. */
    default double visitsPerSplit(int species) {
        return Math.min((double) orthologs().leafCount() * species / forest().speciesCount(), Math.pow(4, species));
    }

    /** Returns what counts the quartets of each gene, whatever they weigh. */
    default GeneCounts counts() {
        return new QuartetCount(forest());
    }

    /** Returns the objective that the genes and the weighting call for. */
    static Objective of(Forest forest, Weighting weighting, ComputeThreads threads) {
        if (forest.isSites()) {
            forest.requireNarrowScores("scoring sites");
            return new SiteQuartets(forest, threads);
        }
        if (forest.isFamilies()) {
            forest.requireNarrowScores("--paralogs");
            return new FamilyQuartets(forest, threads);
        }
        return weighting == Weighting.NONE && !forest.hasGeneWeights()
                ? new QuartetCount(forest)
                : new WeightedQuartets(forest, weighting, threads);
    }

    /** Returns what, besides the forest, another machine needs to make the same objective. */
    Weighting weighting();

    ScoreScale scale();

    /** Returns a new scorer of splits, with a cache of its own. */
    Scorer scorer(Processor processor);

    /** The tree may have polytomies, which share nothing, and may lack species, which are left out. */
    long score(Tree tree, Processor processor);

    QueryScorer queryScorer(Processor processor);
}
