package org.quadrant.engine.quartet;

import java.math.BigInteger;
import java.util.Arrays;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;

/**
 * Counts what a gene shares with a binary species tree, in all and around each branch. The gene holds no species twice. One
 * thread owns it.
 *
 * <p>In a piece of the {@link Halving}, each species has a label of its own, the hole has one, and so has all above. Only
 * quartets of four labels are left to count there. A cut counts those with two leaves on each side, and leaves any other to
 * the side that has three. It visits only the gene's nodes that may have two of the edge's four groups below them. So a
 * gene costs about its size where it agrees with the tree, and at worst a logarithm more, whatever the shapes.
 */
public final class HalvingCount {
    private static final int FEWEST_LABELS = 4;
    private static final int BITS = EdgeQuartets.BITS;

    private final Halving halving;
    private final Tree tree;
    private final int[] rankOf;
    private final BranchSink sink;
    private final GenePieces pieces = new GenePieces();
    private final EdgeQuartets quartets = new EdgeQuartets();

    // For each node visited, parents first and sisters together: its leaves as EdgeQuartets packs them, and what the
    // cut
    // makes of it on each side.
    private int[] visited = new int[0];
    private long[] groups = new long[0];
    private long[] kinds = new long[0];
    private int[] below = new int[0];
    private int[] above = new int[0];

    /** The places in that list of the nodes whose children are in it too. */
    private int[] mixed = new int[0];

    private int mixedCount;

    /** Species ranked {@link Postorder#NONE} are left out. */
    public HalvingCount(Halving halving, int[] rankOf, BranchSink sink) {
        this.halving = halving;
        this.rankOf = rankOf;
        this.sink = sink;
        tree = halving.tree;
    }

    /** Tells the sink of every branch, and returns the quartets shared. */
    public BigInteger count(int[] gene) {
        int[] code = Postorder.restrict(gene, rankOf, null);
        if (code.length > 0) {
            descend(halving.first, pieces.load(code));
        }
        return quartets.takeShared();
    }

    private void descend(int edge, int root) {
        if (edge == Postorder.NONE || root < 0 || EdgeQuartets.labels(pieces.kinds(root)) < FEWEST_LABELS) {
            return;
        }
        int count = visit(edge, root);
        count(edge, count);
        int mark = pieces.mark(count);
        int lower = halving.below[edge] == Postorder.NONE ? Postorder.NONE : cut(count, below, 0);
        int upper = halving.above[edge] == Postorder.NONE ? Postorder.NONE : cut(count, above, tree.firstRank(edge));
        descend(halving.below[edge], lower);
        descend(halving.above[edge], upper);
        pieces.release(mark);
    }

    /**
     * Lists the nodes from the root down to the subtrees that lie in one group, and returns their number. The tests give 1 or
     * 0, since a branch on them would be unpredictable.
     */
    private int visit(int edge, int root) {
        int first = tree.firstRank(edge);
        int middle = tree.endRank(tree.child(edge, 0));
        int last = tree.endRank(edge);
        int sisterFirst = tree.firstRank(tree.sibling(edge));
        int sisterLast = tree.endRank(tree.sibling(edge));
        int from = Math.min(first, sisterFirst);
        int to = Math.max(last, sisterLast);
        long allGroups = 0;
        long purePairs = 0;
        reserve(1);
        visited[0] = root;
        mixedCount = 0;
        int count = 1;
        for (int i = 0; i < count; i++) {
            int node = visited[i];
            int lowest = pieces.lowest(node);
            int highest = pieces.highest(node);
            long own = pieces.kinds(node);
            int leaves = (int) EdgeQuartets.low(own);
            int ranked = (int) (EdgeQuartets.high(own) - 1) >>> 31;
            int left = ranked & ((first - 1 - lowest) & (highest - middle)) >>> 31;
            int right = ranked & ((middle - 1 - lowest) & (highest - last)) >>> 31;
            int sister = ranked & ((sisterFirst - 1 - lowest) & (highest - sisterLast)) >>> 31;
            int rest = ((highest - from) | (to - 1 - lowest)) >>> 31;
            int lower = -(left | right);
            kinds[i] = own;
            groups[i] = leaves * (left | (long) right << BITS | (long) sister << (2 * BITS));
            allGroups += groups[i];
            purePairs += lower & (EdgeQuartets.pairs(leaves) - EdgeQuartets.pairs(EdgeQuartets.middle(own)));
            below[i] = (node & lower) | (-leaves & ~lower);
            above[i] = (-leaves & lower) | (node & ~lower);

            int open = 1 ^ (left | right | sister | rest);
            int children = -open & pieces.childCount(node);
            reserve(count + children + 2);
            visited[count] = pieces.child(node, 0);
            visited[count + 1] = pieces.child(node, 1);
            for (int child = 2; child < children; child++) {
                visited[count + child] = pieces.child(node, child);
            }
            mixed[mixedCount] = i;
            mixedCount += open;
            count += children;
        }
        int hole = halving.holes[edge];
        quartets.begin(allGroups, kinds[0], hole != Postorder.NONE && tree.contains(edge, hole));
        quartets.addPure(purePairs);
        return count;
    }

    private void count(int edge, int count) {
        for (int i = mixedCount - 1, end = count; i >= 0; i--) {
            int child = end - pieces.childCount(visited[mixed[i]]);
            if (end - child == 2) {
                groups[mixed[i]] = groups[child] + groups[child + 1];
                quartets.addFork(groups[child], kinds[child], groups[child + 1], kinds[child + 1]);
            } else {
                groups[mixed[i]] = Arrays.stream(groups, child, end).sum();
                quartets.addPolytomy(groups, kinds, child, end);
            }
            end = child;
        }
        quartets.end(edge, sink);
    }

    /** Returns the root of one side's gene. */
    private int cut(int count, int[] images, int hole) {
        for (int i = mixedCount - 1, end = count; i >= 0; i--) {
            int child = end - pieces.childCount(visited[mixed[i]]);
            images[mixed[i]] = pieces.cut(images, child, end, hole);
            end = child;
        }
        return images[0];
    }

    private void reserve(int count) {
        if (visited.length < count) {
            visited = Arrays.copyOf(visited, 2 * count);
            mixed = Arrays.copyOf(mixed, 2 * count);
            groups = Arrays.copyOf(groups, 2 * count);
            kinds = Arrays.copyOf(kinds, 2 * count);
            below = Arrays.copyOf(below, 2 * count);
            above = Arrays.copyOf(above, 2 * count);
        }
    }
}
