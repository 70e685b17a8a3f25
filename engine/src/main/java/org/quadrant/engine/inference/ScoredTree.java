package org.quadrant.engine.inference;

import java.math.BigInteger;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.objective.Objective;
import org.quadrant.engine.objective.QuartetCount;
import org.quadrant.engine.region.RegionSearch;
import org.quadrant.engine.region.TreeCounts;
import org.quadrant.engine.search.SearchHistory;
import org.quadrant.engine.search.Solution;
import org.quadrant.engine.tree.Tree;

/**
 * A tree with its score, and how it came about.
 *
 * @param score in the objective's unit
 * @param finished false if a search was stopped early
 * @param vote absent unless the balanced vote made or judged the tree
 * @param counts those of the plain count, if the tree is large and they came with its score
 */
public record ScoredTree(
        Objective objective,
        Tree tree,
        BigInteger score,
        boolean finished,
        String backend,
        Map<String, Long> weightsByScorer,
        SearchHistory history,
        @Nullable VoteRecord vote,
        @Nullable TreeCounts counts) {

    /** Scores a tree that took no search. */
    public static ScoredTree of(Tree tree, Objective objective, String backend, JobContext job) {
        job.monitor().phase("score");
        return objective instanceof QuartetCount && RegionSearch.suits(objective.forest())
                ? of(tree, objective, backend, TreeCounts.of(tree, objective.forest(), job))
                : of(tree, objective, backend, objective.score(tree, job));
    }

    public static ScoredTree of(Tree tree, Objective objective, String backend, long score) {
        return new ScoredTree(
                objective, tree, BigInteger.valueOf(score), true, backend, Map.of(), SearchHistory.NONE, null, null);
    }

    static ScoredTree of(Tree tree, Objective objective, String backend, TreeCounts counts) {
        BigInteger score = counts.shared().stream().reduce(BigInteger.ZERO, BigInteger::add);
        return new ScoredTree(objective, tree, score, true, backend, Map.of(), SearchHistory.NONE, null, counts);
    }

    /** Returns the same as the end of a search. */
    public ScoredTree foundBy(String scorers, Map<String, Long> weights, SearchHistory met) {
        return new ScoredTree(objective, tree, score, finished, scorers, weights, met, vote, counts);
    }

    /** Returns the same for another way to write the tree. */
    public ScoredTree writtenAs(Tree other) {
        return new ScoredTree(objective, other, score, finished, backend, weightsByScorer, history, null, counts);
    }

    /** Returns the same, with what it costs against the best tree without constraints. */
    public ScoredTree against(ScoredTree free) {
        return foundBy(
                backend,
                weightsByScorer,
                history.against(
                        new Solution(free.tree, free.score.longValueExact()),
                        new Solution(tree, score.longValueExact()),
                        objective.scale()));
    }

    /** Returns the same for a job that was stopped before its end. */
    public ScoredTree unfinished() {
        return new ScoredTree(objective, tree, score, false, backend, weightsByScorer, history, vote, counts);
    }

    ScoredTree votedInto(ScoredTree other, VoteRecord how) {
        return new ScoredTree(
                objective, other.tree, other.score, finished, backend, weightsByScorer, history, how, other.counts);
    }
}
