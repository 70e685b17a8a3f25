package org.quadrant.engine.search;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.objective.ScoreScale;

/**
 * What a search met on its way to its tree.
 *
 * @param free the best tree found without the constraints, if there were any
 * @param cost how much lower the best tree under them scores, in the objective's unit
 * @param subsets how many subsets each of DACTAL's rounds had
 * @param reach how it coped with the number of species
 */
public record SearchHistory(@Nullable Solution free, long cost, List<Integer> subsets, Reach reach) {
    /** What a search took on at once. */
    public enum Reach {
        WHOLE,
        /** The whole tree, from a start that was grown without a full matrix. */
        GROWN,
        /** A region at a time, from such a start. */
        REGIONS
    }

    public static final SearchHistory NONE = new SearchHistory(null, 0, List.of(), Reach.WHOLE);

    public SearchHistory with(Reach other) {
        return new SearchHistory(free, cost, subsets, other);
    }

    /** A search is a heuristic, so the constrained tree may be the better, and is then the best free one too. */
    public SearchHistory against(Solution freeBest, Solution constrained, ScoreScale scale) {
        return scale.beats(freeBest.score(), constrained.score())
                ? new SearchHistory(freeBest, freeBest.score() - constrained.score(), subsets, reach)
                : new SearchHistory(constrained, 0, subsets, reach);
    }
}
