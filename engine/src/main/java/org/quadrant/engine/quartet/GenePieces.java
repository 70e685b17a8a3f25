package org.quadrant.engine.quartet;

import java.util.Arrays;

/**
 * The nodes of one gene as the pieces of a {@link Halving} see it. Pieces share the subtrees that a cut leaves alone. A leaf
 * is a species, a bundle of the piece's hole, or a bundle of leaves above the piece. One thread owns it.
 */
final class GenePieces {
    private static final int BITS = EdgeQuartets.BITS;
    private static final int FIELD = (1 << BITS) - 1;

    // A node is known by where it begins. It has its kinds of leaves, as EdgeQuartets packs them; its lowest rank, its
    // highest
    // and its child count, packed likewise; and its children.
    private static final int KINDS = 0;
    private static final int SPAN = 1;
    private static final int CHILDREN = 2;

    /** The span of leaves that have no rank. */
    private static final long NO_RANKS = FIELD;

    private long[] nodes = new long[0];
    private int end;

    /** Forgets all nodes, and returns the root of a gene whose leaves are ranks. Rank 0 is above every piece. */
    int load(int[] code) {
        end = 0;
        reserve(4 * code.length);
        int[] stack = new int[code.length];
        int top = 0;
        for (int item : code) {
            top += Math.min(0, item);
            stack[top] =
                    item < 0 ? join(stack, top, -item) : item == 0 ? bundle(1, 0) : leaf(1, item | (long) item << BITS);
            top++;
        }
        return stack[0];
    }

    /** Makes room for both sides of a cut that has visited so many nodes, and returns a mark for {@link #release}. */
    int mark(int visited) {
        reserve(8 * visited);
        return end;
    }

    /** Forgets the nodes made since a mark. */
    void release(int mark) {
        end = mark;
    }

    long kinds(int node) {
        return nodes[node + KINDS];
    }

    /** Returns the lowest rank below a node, where the hole has its first and the leaves above the piece have none. */
    int lowest(int node) {
        return (int) nodes[node + SPAN] & FIELD;
    }

    int highest(int node) {
        return (int) (nodes[node + SPAN] >>> BITS) & FIELD;
    }

    int childCount(int node) {
        return (int) (nodes[node + SPAN] >>> (2 * BITS));
    }

    /** A leaf's first two may be asked for, and mean nothing. */
    int child(int node, int index) {
        return (int) nodes[node + CHILDREN + index];
    }

    /**
     * Returns what a cut makes of a node, given what it made of the children. Each of those, and the result, is a node or minus
     * the leaves that have all gone to the other side. Two such bundles join if they are sisters, or hang one after the other
     * along a path, which changes no quartet with at most one of their leaves.
     *
     * @param images the children's, at {@code from..to}; they may be written over
     * @param hole the rank of the hole that the other side becomes, or 0 if it comes to lie above
     */
    int cut(int[] images, int from, int to, int hole) {
        if (to - from == 2) {
            int one = Math.max(images[from], images[from + 1]);
            int other = Math.min(images[from], images[from + 1]);
            return one < 0 ? one + other : other < 0 ? hang(one, -other, hole) : fork(one, other);
        }
        int kept = 0;
        int gone = 0;
        for (int i = from; i < to; i++) {
            int image = images[i];
            images[from + kept] = image;
            kept += ~image >>> 31;
            gone -= Math.min(0, image);
        }
        if (kept < 2) {
            return kept == 0 ? -gone : hang(images[from], gone, hole);
        }
        if (gone > 0) {
            images[from + kept++] = bundle(gone, hole);
        }
        return join(images, from, kept);
    }

    private int hang(int node, int leaves, int hole) {
        long kinds = bundleKinds(leaves, hole);
        if (childCount(node) == 2) {
            int last = child(node, 1);
            if (kinds(last) == bundleKinds((int) kinds(last) & FIELD, hole)) {
                // This cut has made both, so no other piece shares them.
                nodes[node + KINDS] += kinds;
                nodes[last + KINDS] += kinds;
                return node;
            }
        }
        return fork(node, bundle(leaves, hole));
    }

    private int bundle(int leaves, int hole) {
        return leaf(bundleKinds(leaves, hole), hole == 0 ? NO_RANKS : hole | (long) hole << BITS);
    }

    private static long bundleKinds(long leaves, int hole) {
        return leaves | leaves << (hole == 0 ? 2 * BITS : BITS);
    }

    private int fork(int one, int other) {
        int node = leaf(
                kinds(one) + kinds(other),
                span(Math.min(lowest(one), lowest(other)), Math.max(highest(one), highest(other)), 2));
        nodes[end++] = one;
        nodes[end++] = other;
        return node;
    }

    private int join(int[] children, int from, int count) {
        if (count == 2) {
            return fork(children[from], children[from + 1]);
        }
        int lowest = FIELD;
        int highest = 0;
        long kinds = 0;
        for (int i = from; i < from + count; i++) {
            lowest = Math.min(lowest, lowest(children[i]));
            highest = Math.max(highest, highest(children[i]));
            kinds += kinds(children[i]);
        }
        int node = leaf(kinds, span(lowest, highest, count));
        for (int i = from; i < from + count; i++) {
            nodes[end++] = children[i];
        }
        return node;
    }

    private static long span(long lowest, long highest, long children) {
        return lowest | highest << BITS | children << (2 * BITS);
    }

    private int leaf(long kinds, long span) {
        nodes[end + KINDS] = kinds;
        nodes[end + SPAN] = span;
        end += CHILDREN;
        return end - CHILDREN;
    }

    private void reserve(int more) {
        if (nodes.length < end + more + CHILDREN) {
            nodes = Arrays.copyOf(nodes, end + more + CHILDREN + end / 4);
        }
    }
}
