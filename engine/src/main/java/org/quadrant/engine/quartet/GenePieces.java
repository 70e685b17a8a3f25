package org.quadrant.engine.quartet;

import java.util.Arrays;

/**
 * The nodes of one gene as the pieces of a {@link Halving} see it. Pieces share the subtrees that a cut leaves alone. A leaf
 * is a species, a bundle of the piece's hole, or a bundle of leaves above the piece. One thread owns it.
 */
final class GenePieces {
    // The fields of a node, which is known by where they begin.
    private static final int CHILDREN = 0;
    private static final int LOWEST = 1;
    private static final int HIGHEST = 2;
    private static final int LEAVES = 3;
    private static final int IN_HOLE = 4;
    private static final int ABOVE = 5;
    private static final int FIELDS = 6;

    /** Each inner node's fields are followed by its children. */
    private int[] nodes = new int[0];

    private int end;

    /** Forgets all nodes, and returns the root of a gene whose leaves are ranks. Rank 0 is above every piece. */
    int load(int[] code) {
        end = 0;
        int[] stack = new int[code.length];
        int top = 0;
        for (int item : code) {
            top += Math.min(0, item);
            stack[top] = item < 0 ? join(stack, top, -item) : item == 0 ? above(1) : leaf(item, item, 1, 0, 0);
            top++;
        }
        return stack[0];
    }

    /** Returns a mark for {@link #release}. */
    int mark() {
        return end;
    }

    /** Forgets the nodes made since a mark. */
    void release(int mark) {
        end = mark;
    }

    int childCount(int node) {
        return nodes[node + CHILDREN];
    }

    int child(int node, int index) {
        return nodes[node + FIELDS + index];
    }

    /** Returns the lowest rank below a node, where the hole has its first and the leaves above the piece have none. */
    int lowest(int node) {
        return nodes[node + LOWEST];
    }

    int highest(int node) {
        return nodes[node + HIGHEST];
    }

    int leaves(int node) {
        return nodes[node + LEAVES];
    }

    int inHole(int node) {
        return nodes[node + IN_HOLE];
    }

    int leavesAbove(int node) {
        return nodes[node + ABOVE];
    }

    /**
     * Returns what a cut makes of a node, given what it made of the children. Each of those, and the result, is a node or minus
     * the leaves that have all gone to the other side. Two such bundles join if they are sisters, or hang one after the other
     * along a path, which changes no quartet with at most one of their leaves.
     *
     * @param images the children's, at {@code from..}; they are written over
     * @param hole the rank of the hole that the other side becomes, or 0 if it comes to lie above
     */
    int cut(int node, int[] images, int from, int hole) {
        int kept = 0;
        int gone = 0;
        boolean same = true;
        for (int i = 0; i < childCount(node); i++) {
            int image = images[from + i];
            same &= image == child(node, i);
            images[from + kept] = image;
            kept += ~image >>> 31;
            gone -= Math.min(0, image);
        }
        if (same || kept == 0) {
            return same ? node : -gone;
        }
        int only = images[from];
        if (kept == 1 && childCount(only) == 2 && isBundle(child(only, 1), hole)) {
            // This cut has made both, so no other piece shares them.
            grow(only, gone, hole);
            grow(child(only, 1), gone, hole);
            return only;
        }
        if (gone > 0) {
            images[from + kept++] = hole == 0 ? above(gone) : leaf(hole, hole, gone, gone, 0);
        }
        return join(images, from, kept);
    }

    private boolean isBundle(int node, int hole) {
        return leaves(node) == nodes[node + (hole == 0 ? ABOVE : IN_HOLE)];
    }

    private void grow(int node, int leaves, int hole) {
        nodes[node + LEAVES] += leaves;
        nodes[node + (hole == 0 ? ABOVE : IN_HOLE)] += leaves;
    }

    private int above(int leaves) {
        return leaf(Integer.MAX_VALUE, -1, leaves, 0, leaves);
    }

    private int join(int[] children, int from, int count) {
        int lowest = Integer.MAX_VALUE;
        int highest = -1;
        int leaves = 0;
        int inHole = 0;
        int above = 0;
        reserve(FIELDS + count);
        for (int i = 0; i < count; i++) {
            int child = children[from + i];
            nodes[end + FIELDS + i] = child;
            lowest = Math.min(lowest, lowest(child));
            highest = Math.max(highest, highest(child));
            leaves += leaves(child);
            inHole += inHole(child);
            above += leavesAbove(child);
        }
        int node = leaf(lowest, highest, leaves, inHole, above);
        nodes[node + CHILDREN] = count;
        end += count;
        return node;
    }

    private int leaf(int lowest, int highest, int leaves, int inHole, int above) {
        reserve(FIELDS);
        int node = end;
        nodes[node + CHILDREN] = 0;
        nodes[node + LOWEST] = lowest;
        nodes[node + HIGHEST] = highest;
        nodes[node + LEAVES] = leaves;
        nodes[node + IN_HOLE] = inHole;
        nodes[node + ABOVE] = above;
        end += FIELDS;
        return node;
    }

    private void reserve(int more) {
        if (nodes.length < end + more) {
            nodes = Arrays.copyOf(nodes, end + more + end / 2);
        }
    }
}
