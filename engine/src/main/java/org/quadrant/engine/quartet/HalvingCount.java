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

    // For each node visited, parents first and sisters together: where its children are listed, or 0 if they are not;
    // its
    // leaves as EdgeQuartets packs them; and what the cut makes of it on each side.
    private int[] visited = new int[0];
    private int[] firstChild = new int[0];
    private long[] groups = new long[0];
    private long[] kinds = new long[0];
    private int[] below = new int[0];
    private int[] above = new int[0];

    private long purePairs;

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
        if (edge == Postorder.NONE || root < 0 || labels(root) < FEWEST_LABELS) {
            return;
        }
        int mark = pieces.mark();
        int count = visit(edge, root);
        count(edge, count);
        int lower = halving.below[edge] == Postorder.NONE ? Postorder.NONE : cut(count, below, 0);
        int upper = halving.above[edge] == Postorder.NONE ? Postorder.NONE : cut(count, above, tree.firstRank(edge));
        descend(halving.below[edge], lower);
        descend(halving.above[edge], upper);
        pieces.release(mark);
    }

    private int labels(int node) {
        return pieces.leaves(node) - Math.max(0, pieces.inHole(node) - 1) - Math.max(0, pieces.leavesAbove(node) - 1);
    }

    /** Lists the nodes from the root down to the subtrees that lie in one group, and returns their number. */
    private int visit(int edge, int root) {
        int first = tree.firstRank(edge);
        int middle = tree.endRank(tree.child(edge, 0));
        int last = tree.endRank(edge);
        int from = tree.firstRank(tree.parent(edge));
        int to = tree.endRank(tree.parent(edge));
        purePairs = 0;
        reserve(1);
        visited[0] = root;
        int count = 1;
        for (int i = 0; i < count; i++) {
            int node = visited[i];
            int lowest = pieces.lowest(node);
            int highest = pieces.highest(node);
            int leaves = pieces.leaves(node);
            boolean ranked = pieces.leavesAbove(node) == 0;
            kinds[i] = EdgeQuartets.kinds(leaves, pieces.inHole(node), pieces.leavesAbove(node));
            firstChild[i] = 0;
            below[i] = -leaves;
            above[i] = node;
            if (highest < from || lowest >= to) {
                groups[i] = 0;
            } else if (ranked && lowest >= from && highest < to && (highest < first || lowest >= last)) {
                groups[i] = (long) leaves << (2 * BITS);
            } else if (ranked && lowest >= first && highest < last && (highest < middle || lowest >= middle)) {
                groups[i] = (long) leaves << (highest < middle ? 0 : BITS);
                purePairs += EdgeQuartets.pairs(leaves) - EdgeQuartets.pairs(pieces.inHole(node));
                below[i] = node;
                above[i] = -leaves;
            } else {
                reserve(count + pieces.childCount(node));
                firstChild[i] = count;
                for (int child = 0; child < pieces.childCount(node); child++) {
                    visited[count++] = pieces.child(node, child);
                }
            }
        }
        return count;
    }

    private void count(int edge, int count) {
        long all = 0;
        for (int i = 0; i < count; i++) {
            all += firstChild[i] == 0 ? groups[i] : 0;
        }
        int hole = halving.holes[edge];
        quartets.begin(all, kinds[0], hole != Postorder.NONE && tree.contains(edge, hole));
        quartets.addPure(purePairs);
        for (int i = count - 1, end = count; i >= 0; i--) {
            int child = firstChild[i];
            if (child == 0) {
                continue;
            }
            groups[i] = groups[child] + groups[child + 1];
            if (end - child == 2) {
                quartets.addFork(groups[child], kinds[child], groups[child + 1], kinds[child + 1]);
            } else {
                groups[i] = Arrays.stream(groups, child, end).sum();
                quartets.addPolytomy(groups, kinds, child, end);
            }
            end = child;
        }
        quartets.end(edge, sink);
    }

    /** Returns the root of one side's gene. */
    private int cut(int count, int[] images, int hole) {
        for (int i = count - 1; i >= 0; i--) {
            if (firstChild[i] != 0) {
                images[i] = pieces.cut(visited[i], images, firstChild[i], hole);
            }
        }
        return images[0];
    }

    private void reserve(int count) {
        if (visited.length < count) {
            visited = Arrays.copyOf(visited, 2 * count);
            firstChild = Arrays.copyOf(firstChild, 2 * count);
            groups = Arrays.copyOf(groups, 2 * count);
            kinds = Arrays.copyOf(kinds, 2 * count);
            below = Arrays.copyOf(below, 2 * count);
            above = Arrays.copyOf(above, 2 * count);
        }
    }
}
