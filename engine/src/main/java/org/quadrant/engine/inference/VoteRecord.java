package org.quadrant.engine.inference;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.support.BranchSupport;
import org.quadrant.engine.tree.Tree;

/**
 * What the balanced vote did for a tree.
 *
 * @param search absent where the tree was given, and the vote only judged it
 * @param support the vote's frequencies on the tree, unless the settings ask for none
 * @param byRegions whether the tree was too large to be voted on at once
 */
public record VoteRecord(
        boolean usedSupports,
        boolean usedLengths,
        @Nullable Changes search,
        @Nullable BranchSupport support,
        boolean byRegions) {
    /**
     * How the tree came from the one with the best quartet score.
     *
     * @param changed the nodes below the branches that the start lacks
     */
    public record Changes(Tree start, BitSet changed, boolean usedDistances, int draws) {}

    public String evidence() {
        return usedSupports && usedLengths
                ? "supports and lengths"
                : usedSupports ? "supports" : usedLengths ? "lengths" : "shape alone";
    }
}
