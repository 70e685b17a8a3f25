package org.quadrant.engine.forest;

import java.util.Arrays;
import org.quadrant.engine.run.Workers;
import org.quadrant.engine.tree.Tree;

/**
 * Scores every edge of a tree as the place of a query, in one descent for each gene. The query is a species, or several
 * that stay together. Only quartets with one leaf of the query and three of the tree depend on the place. One thread
 * owns an instance.
 */
public final class EdgeScores implements Descent.Visitor {
    private static final int MOST_RANGES = 32;

    private final Tree tree;
    private final Descent descent;
    private final int[] ranges = new int[6];
    private final long[] counts = new long[6];
    /** For each node, what the query gains by moving from the edge above its parent to the edge above it. */
    private final long[] steps;

    public EdgeScores(Tree tree, int[] query, int speciesCount) {
        this.tree = tree;
        int[] rankOf = tree.ranks(speciesCount);
        for (int species : query) {
            rankOf[species] = tree.leafCount();
        }
        descent = new Descent(tree, rankOf, this);
        steps = new long[tree.size()];
        ranges[4] = tree.leafCount();
        ranges[5] = tree.leafCount() + 1;
    }

    /** Returns, for the edge above each node, the score on the given genes, less the score above the root. */
    public static long[] of(Forest forest, int[] genes, Tree tree, int[] query, Workers workers) {
        long leaves = (long) genes.length * tree.leafCount();
        long[] scores = new long[tree.size()];
        for (long[] part : workers.mapRanges(
                genes.length,
                (int) Math.min(Math.max(MOST_RANGES, 4 * workers.threads()), 1 + leaves / 8192),
                (from, to) -> {
                    EdgeScores edges = new EdgeScores(tree, query, forest.speciesCount());
                    for (int i = from; i < to; i++) {
                        edges.add(forest.gene(genes[i]));
                    }
                    return edges.drain();
                })) {
            Arrays.setAll(scores, node -> scores[node] + part[node]);
        }
        return scores;
    }

    public void add(int[] gene) {
        descent.run(gene);
    }

    /** Returns the scores of the genes added since the last call. */
    public long[] drain() {
        long[] scores = new long[steps.length];
        for (int node = tree.root() - 1; node >= 0; node--) {
            scores[node] = scores[tree.parent(node)] + steps[node];
        }
        Arrays.fill(steps, 0);
        return scores;
    }

    @Override
    public boolean wants(int node) {
        return !tree.isLeaf(node);
    }

    @Override
    public void visit(int node, InducedGene gene) {
        if (tree.childCount(node) != 2) {
            polytomy(node, new Directions(gene));
            return;
        }
        ranges[0] = tree.firstRank(node);
        ranges[1] = tree.endRank(tree.child(node, 0));
        ranges[2] = ranges[1];
        ranges[3] = tree.endRank(node);
        gene.countTopologies(ranges, counts);
        steps[tree.child(node, 0)] += counts[2] - counts[0];
        steps[tree.child(node, 1)] += counts[1] - counts[0];
    }

    /** On each edge at the node, the query gains the quartets that pair it with that side against two other sides. */
    private void polytomy(int node, Directions directions) {
        long[] query = directions.leaves(ranges[4], ranges[5]);
        long[] below = directions.leaves(tree.firstRank(node), tree.endRank(node));
        long[] sizes = directions.sizes();
        long[] outside = new long[sizes.length];
        Arrays.setAll(outside, j -> sizes[j] - below[j] - query[j]);
        long[] apart = directions.pairs(below);
        long[] mixed = new long[sizes.length];
        Arrays.setAll(mixed, j -> Quartets.pairs(below[j]) + below[j] * outside[j]);
        for (int i = 0; i < tree.childCount(node); i++) {
            long[] own = leaves(directions, tree.child(node, i));
            long[] pairs = directions.pairs(own);
            Arrays.setAll(apart, j -> apart[j] - pairs[j]);
            Arrays.setAll(mixed, j -> mixed[j] - Quartets.pairs(own[j]));
        }
        long above = directions.sum(j -> apart[j] * query[j] * outside[j]);
        for (int i = 0; i < tree.childCount(node); i++) {
            long[] own = leaves(directions, tree.child(node, i));
            long[] withQuery = directions.across(query, own);
            steps[tree.child(node, i)] +=
                    directions.sum(j -> withQuery[j] * (mixed[j] - own[j] * (sizes[j] - query[j] - own[j]))) - above;
        }
    }

    private long[] leaves(Directions directions, int node) {
        return directions.leaves(tree.firstRank(node), tree.endRank(node));
    }
}
