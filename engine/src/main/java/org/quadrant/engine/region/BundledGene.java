package org.quadrant.engine.region;

import java.util.Arrays;

/**
 * A gene whose leaves are relabelled ever more coarsely, and joined into bundles where that changes no quartet of four
 * different labels. Each code is written behind the one that it came from. An inner node is minus its child count, and a
 * bundle has its label in the low half and its leaves in the high. One thread owns it.
 */
final class BundledGene {
    /** The new label of a leaf that is left out. */
    static final int DROPPED = -2;

    /** On the stack, a subtree that is no bundle. */
    private static final int WRITTEN = -1;

    private static final long LEAVES = -1L << 32;

    private long[] codes = new long[0];
    private long[] stack = new long[0];

    /** Where a polytomy's bundle of each label was written, if it was. */
    private final int[] places;

    /** No label exceeds the given one. */
    BundledGene(int highestLabel) {
        places = new int[highestLabel + 1];
    }

    static int label(long bundle) {
        return (int) bundle;
    }

    static int leaves(long bundle) {
        return (int) (bundle >>> 32);
    }

    /** Makes a gene the first code, with its species as labels. */
    void load(int[] gene) {
        if (stack.length < gene.length) {
            stack = new long[gene.length];
            codes = new long[4 * gene.length];
        }
        for (int node = 0; node < gene.length; node++) {
            codes[node] = gene[node] < 0 ? gene[node] : 1L << 32 | gene[node];
        }
    }

    long item(int at) {
        return codes[at];
    }

    /**
     * Writes the code {@code from..to} behind itself with new labels, and returns its end. A bundle stays on the stack until it
     * meets another label. Two bundles of one label join if they are sisters, or hang one after the other along a path.
     */
    int relabel(int[] labels, int from, int to) {
        if (codes.length < 2L * to - from) {
            codes = Arrays.copyOf(codes, 2 * to - from + to / 2);
        }
        long[] code = codes;
        long[] waiting = stack;
        int end = to;
        int depth = 0;
        for (int i = from; i < to; i++) {
            long item = code[i];
            if (item >= 0) {
                waiting[depth++] = (item & LEAVES) | Integer.toUnsignedLong(labels[(int) item]);
                continue;
            }
            if (item != -2) {
                depth += (int) item + 1;
                end = polytomy(depth - 1, (int) -item, end);
                continue;
            }
            long y = waiting[--depth];
            long x = waiting[depth - 1];
            if ((int) y == DROPPED) {
                continue;
            }
            if ((int) x == DROPPED) {
                waiting[depth - 1] = y;
                continue;
            }
            if (((int) x | (int) y) >= 0) {
                if ((int) x == (int) y) {
                    waiting[depth - 1] = x + (y & LEAVES);
                    continue;
                }
                code[end++] = x;
                code[end++] = y;
                code[end++] = -2;
            } else {
                end = (int) x == (int) y ? put(-2, end) : hang(Math.max(x, y), end);
            }
            waiting[depth - 1] = WRITTEN;
        }
        return end;
    }

    /** Makes a bundle the sister of the subtree that was written last. */
    private int hang(long bundle, int end) {
        if (codes[end - 1] == -2 && codes[end - 2] >= 0) {
            int twin = (int) codes[end - 2] == (int) bundle ? end - 2 : end - 3;
            if ((int) codes[twin] == (int) bundle) {
                codes[twin] += bundle & LEAVES;
                return end;
            }
        }
        return put(-2, put(bundle, end));
    }

    private int polytomy(int first, int count, int start) {
        int end = start;
        int children = 0;
        for (int i = first; i < first + count; i++) {
            int label = (int) stack[i];
            if (label < 0) {
                children += label == WRITTEN ? 1 : 0;
            } else if (places[label] >= start && places[label] < end && (int) codes[places[label]] == label) {
                codes[places[label]] += stack[i] & LEAVES;
            } else {
                places[label] = end;
                end = put(stack[i], end);
                children++;
            }
        }
        stack[first] = children == 0 ? DROPPED : children == 1 && end > start ? codes[start] : WRITTEN;
        return children > 1 ? put(-children, end) : start;
    }

    private int put(long item, int at) {
        codes[at] = item;
        return at + 1;
    }
}
