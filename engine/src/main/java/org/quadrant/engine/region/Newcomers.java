package org.quadrant.engine.region;

import java.util.Arrays;
import java.util.List;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.tree.Meetings;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;

/** Hangs many species on a tree at once, each at the median of the neighbours that the genes name for it. */
final class Newcomers {
    /** More on one edge could not be sorted out within a region, so the rest wait until the tree has grown there. */
    private static final int MOST_ON_AN_EDGE = 24;

    private final Tree tree;
    private final Meetings meetings;

    /** The ranks of each species' neighbours lie between its start and the next one's. */
    private final int[] starts;

    private final int[] ranks;

    /** The tree is binary. The rows answer {@link Question.Neighbours}. */
    Newcomers(Tree tree, int species, List<int[]> rows) {
        this.tree = tree;
        meetings = new Meetings(tree);
        starts = new int[species + 1];
        for (int[] row : rows) {
            for (int i = 1; i < row.length; i += 2) {
                starts[row[i]]++;
            }
        }
        for (int one = 0; one < species; one++) {
            starts[one + 1] += starts[one];
        }
        ranks = new int[starts[species]];
        int[] rankOf = tree.ranks(species);
        for (int[] row : rows) {
            for (int i = 1; i < row.length; i += 2) {
                ranks[--starts[row[i]]] = rankOf[row[i + 1]];
            }
        }
    }

    /** Returns the code of the tree with those of the newcomers that have neighbours and find room, the first first. */
    int[] added(int[] newcomers, ComputeThreads threads) {
        int[] edges = new int[newcomers.length];
        threads.forEachOfMany(edges.length, i -> edges[i] = edge(newcomers[i]));
        int[] counts = new int[tree.size()];
        int[] last = new int[tree.size()];
        int[] earlier = new int[edges.length];
        int added = 0;
        for (int i = 0; i < edges.length; i++) {
            if (edges[i] != Postorder.NONE && counts[edges[i]] < MOST_ON_AN_EDGE) {
                counts[edges[i]]++;
                earlier[i] = last[edges[i]];
                last[edges[i]] = i;
                added++;
            }
        }
        int[] code = new int[tree.size() + 2 * added];
        for (int node = 0, at = 0; node < tree.size(); node++) {
            code[at++] = tree.code()[node];
            for (int left = counts[node], i = last[node]; left > 0; left--, i = earlier[i]) {
                code[at++] = newcomers[i];
            }
            Arrays.fill(code, at, at + counts[node], -2);
            at += counts[node];
        }
        return code;
    }

    /** The median is the lowest node with over half of the neighbours below it. The edge leads from there to most of them. */
    private int edge(int species) {
        int from = starts[species];
        int to = starts[species + 1];
        if (from == to) {
            return Postorder.NONE;
        }
        Arrays.sort(ranks, from, to);
        int half = (to - from) / 2;
        int median = tree.root();
        for (int i = from; i + half < to; i++) {
            median = Math.min(median, meetings.above(ranks[i], ranks[i + half] + 1));
        }
        int best = median;
        int most = to - from - below(median, from, to);
        for (int i = 0; i < tree.childCount(median); i++) {
            int count = below(tree.child(median, i), from, to);
            best = count > most ? tree.child(median, i) : best;
            most = Math.max(most, count);
        }
        return best;
    }

    private int below(int node, int from, int to) {
        int count = 0;
        for (int i = from; i < to; i++) {
            count += ranks[i] >= tree.firstRank(node) && ranks[i] < tree.endRank(node) ? 1 : 0;
        }
        return count;
    }
}
