package org.quadrant.engine.placement;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quadrant.engine.objective.GeneResamplings;
import org.quadrant.engine.objective.QueryScorer;
import org.quadrant.engine.tree.CentredTree;
import org.quadrant.engine.tree.Tree;

/** The score of every edge of one tree as the place of one query, less a constant. */
public final class QueryScores {
    private final CentredTree centred;
    private final Tree tree;
    private final long[] scores;
    private final long[] sums;
    private final int count;
    private final int informing;

    public QueryScores(QueryScorer scorer, Tree written, int query, GeneResamplings resamplings) {
        centred = scorer.rooted(written);
        tree = centred.tree();
        count = resamplings.count();
        QueryScorer.Steps steps = scorer.steps(tree, query, resamplings);
        informing = steps.informing();
        scores = steps.steps();
        sums = steps.resampled();
        accumulate(scores, 1);
        accumulate(sums, count);
    }

    /** Returns the score of the edge above a node of the tree as written. */
    public long at(int node) {
        return scores[centred.edge(node)];
    }

    /** Returns the number of genes that prefer some edge to another. */
    public int informing() {
        return informing;
    }

    /** Returns the share of the resamplings that choose each of the edges. Edges that tie in one split it. */
    double[] shares(int[] edges) {
        int[] rows =
                Arrays.stream(edges).map(edge -> count * centred.edge(edge)).toArray();
        double[] shares = new double[edges.length];
        for (int r = 0; r < count; r++) {
            int column = r;
            long best = Arrays.stream(rows)
                    .mapToLong(row -> sums[row + column])
                    .max()
                    .orElseThrow();
            int[] winners = IntStream.range(0, rows.length)
                    .filter(i -> sums[rows[i] + column] == best)
                    .toArray();
            Arrays.stream(winners).forEach(i -> shares[i] += 1.0 / winners.length);
        }
        Arrays.setAll(shares, i -> shares[i] / count);
        return shares;
    }

    /** Turns steps into scores, for so many columns a node. */
    private void accumulate(long[] steps, int columns) {
        for (int i = columns * tree.root() - 1; i >= 0; i--) {
            steps[i] += steps[columns * tree.parent(i / columns) + i % columns];
        }
    }
}
