package org.quadrant.engine.objective;

import org.quadrant.engine.tree.CentredTree;
import org.quadrant.engine.tree.Tree;

/** Scores the edges of a tree as the place of one more species. */
public interface QueryScorer {
    /**
     * What the query gains by moving from the edge above each node's parent to the edge above the node.
     *
     * @param resampled the same under each resampling of the genes, node by node
     * @param informing how many genes prefer some edge to another
     */
    record Steps(long[] steps, long[] resampled, int informing) {}

    /** The tree is {@link #rooted}, as a rule at a leaf. Species that it lacks, other queries among them, count for nothing. */
    Steps steps(Tree tree, int query, GeneResamplings resamplings);

    ScoreScale scale();

    /** Returns the tree rooted as {@link #steps} is to get it. */
    default CentredTree rooted(Tree written) {
        return new CentredTree(written);
    }
}
