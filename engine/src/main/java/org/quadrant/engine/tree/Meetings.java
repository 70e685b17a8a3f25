package org.quadrant.engine.tree;

/** Finds the lowest node above a run of a binary tree's leaves, in constant time. Immutable. */
public final class Meetings {
    private final Tree tree;

    /** A sparse table of the nodes at which neighbouring leaves meet. */
    private final int[][] table;

    public Meetings(Tree binary) {
        tree = binary;
        int n = tree.leafCount();
        table = new int[Integer.SIZE - Integer.numberOfLeadingZeros(n)][n];
        for (int node = 0; node < tree.size(); node++) {
            if (!tree.isLeaf(node)) {
                table[0][tree.endRank(tree.child(node, 0)) - 1] = node;
            }
        }
        for (int level = 1; level < table.length; level++) {
            for (int gap = 0; gap + (1 << level) < n; gap++) {
                table[level][gap] = Math.max(table[level - 1][gap], table[level - 1][gap + (1 << (level - 1))]);
            }
        }
    }

    /** Returns the lowest node above all of the ranks {@code from..to}. */
    public int above(int from, int to) {
        if (to - from == 1) {
            return tree.leafAt(from);
        }
        int level = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(to - from - 1);
        return Math.max(table[level][from], table[level][to - 1 - (1 << level)]);
    }
}
