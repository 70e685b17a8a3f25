package org.quadrant.engine.tree;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Operations on a tree's code: its nodes in postorder, a leaf as its taxon number and an inner node as minus its
 * number of children. {@code ((0,1),2)} is {@code 0 1 -2 2 -2}. An inner node has at least two children.
 *
 * <p>Where a method takes {@code origin}, it writes there the old index of each new node.
 */
public final class Postorder {
    /** Marks a taxon to drop, and a node with no origin. */
    public static final int NONE = -1;

    private Postorder() {}

    public static int leafCount(int[] code) {
        int leaves = 0;
        for (int item : code) {
            leaves += ~item >>> 31;
        }
        return leaves;
    }

    /** Adds an amount to the count of each leaf's taxon. */
    public static void addLeaves(int[] code, int amount, int[] counts) {
        for (int item : code) {
            if (item >= 0) {
                counts[item] += amount;
            }
        }
    }

    /** Returns, for each node, the index at which its subtree starts. */
    public static int[] starts(int[] code) {
        int[] start = new int[code.length];
        for (int node = 0; node < code.length; node++) {
            int first = node;
            for (int i = code[node]; i < 0; i++) {
                first = start[first - 1];
            }
            start[node] = first;
        }
        return start;
    }

    public static int indexOf(int[] code, int taxon) {
        for (int node = 0; node < code.length; node++) {
            if (code[node] == taxon) {
                return node;
            }
        }
        return NONE;
    }

    /** Renumbers the taxa, drops those mapped to {@link #NONE}, and removes nodes left with one child. */
    public static int[] restrict(int[] code, int[] renumber, int @Nullable [] origin) {
        int[] kept = new int[code.length];
        byte[] alive = new byte[code.length];
        int size = 0;
        int top = 0;
        for (int node = 0; node < code.length; node++) {
            int item = code[node];
            int children = 0;
            for (int i = item; i < 0; i++) {
                children += alive[--top];
            }
            boolean stays = item >= 0 ? renumber[item] != NONE : children > 1;
            if (stays) {
                if (origin != null) {
                    origin[size] = node;
                }
                kept[size++] = item >= 0 ? renumber[item] : -children;
            }
            alive[top++] = (byte) (stays || children > 0 ? 1 : 0);
        }
        return size == kept.length ? kept : Arrays.copyOf(kept, size);
    }

    /** Drops the taxa that are not kept, and leaves the others their numbers. */
    public static int[] restrict(int[] code, BitSet kept) {
        int highest = 0;
        for (int item : code) {
            highest = Math.max(highest, item);
        }
        int[] renumber = new int[highest + 1];
        for (int item : code) {
            if (item >= 0) {
                renumber[item] = kept.get(item) ? item : NONE;
            }
        }
        return restrict(code, renumber, null);
    }

    /** Returns the renumbering that gives each of some taxa its place among them, and drops the others. */
    public static int[] places(int[] kept, int taxa) {
        int[] places = new int[taxa];
        Arrays.fill(places, NONE);
        for (int place = 0; place < kept.length; place++) {
            places[kept[place]] = place;
        }
        return places;
    }

    public static BitSet taxa(int[] code) {
        BitSet taxa = new BitSet();
        for (int item : code) {
            if (item >= 0) {
                taxa.set(item);
            }
        }
        return taxa;
    }

    public static int[] rootAtTaxon(int[] code, int taxon) {
        return rootAbove(code, indexOf(code, taxon), null);
    }

    /**
     * Roots the tree on the edge above a node. The new root's first child is that node. The code grows by at most one.
     */
    public static int[] rootAbove(int[] code, int target, int @Nullable [] origin) {
        int[] start = starts(code);
        int[] order = origin == null ? new int[code.length + 1] : origin;
        int[] rooted = new int[code.length + 1];
        int size = copy(code, start[target], target + 1, rooted, order, 0);
        if (target == code.length - 1) {
            return Arrays.copyOf(rooted, size);
        }
        int above = 0;
        for (int node = code.length - 1; node != target; above = 1) {
            int next = node - 1;
            while (start[next] > target) {
                next = start[next] - 1;
            }
            size = copy(code, start[node], start[next], rooted, order, size);
            size = copy(code, next + 1, node, rooted, order, size);
            int children = -code[node] - 1 + above;
            if (children > 1) {
                order[size] = node;
                rooted[size++] = -children;
            }
            node = next;
        }
        order[size] = NONE;
        rooted[size++] = -2;
        return size == rooted.length ? rooted : Arrays.copyOf(rooted, size);
    }

    private static int copy(int[] code, int from, int to, int[] into, int[] origin, int at) {
        for (int node = from; node < to; node++) {
            origin[at + node - from] = node;
            into[at + node - from] = code[node];
        }
        return at + to - from;
    }

    /** Resolves every polytomy into a ladder of its children. */
    public static int[] resolve(int[] code) {
        int[] binary = new int[2 * leafCount(code) - 1];
        int size = 0;
        for (int item : code) {
            if (item >= 0) {
                binary[size++] = item;
            }
            for (int i = item + 1; i < 0; i++) {
                binary[size++] = -2;
            }
        }
        return binary;
    }

    /** Returns the code of a binary tree with a new subtree hung on the edge above a node. */
    public static int[] graft(int[] code, int node, int[] subtree) {
        int[] grown = new int[code.length + subtree.length + 1];
        System.arraycopy(code, 0, grown, 0, node + 1);
        System.arraycopy(subtree, 0, grown, node + 1, subtree.length);
        grown[node + 1 + subtree.length] = -2;
        System.arraycopy(code, node + 1, grown, node + 2 + subtree.length, code.length - node - 1);
        return grown;
    }

    /** Puts a tree in the place of each leaf. */
    public static int[] substitute(int[] code, IntFunction<int[]> subtree) {
        return Arrays.stream(code)
                .flatMap(item -> item < 0 ? IntStream.of(item) : Arrays.stream(subtree.apply(item)))
                .toArray();
    }

    /** Returns the code of a binary tree in which node {@code taxa + i} joins {@code left[i]} and {@code right[i]}. */
    public static int[] ofJoins(int taxa, int[] left, int[] right) {
        int[] code = new int[2 * taxa - 1];
        int[] stack = new int[taxa + 1];
        int top = 0;
        stack[top++] = code.length - 1;
        for (int at = code.length - 1; at >= 0; at--) {
            int node = stack[--top];
            code[at] = node < taxa ? node : -2;
            if (node >= taxa) {
                stack[top++] = left[node - taxa];
                stack[top++] = right[node - taxa];
            }
        }
        return code;
    }
}
