package org.quadrant.engine.quartet;

import java.util.Arrays;
import org.quadrant.engine.tree.Postorder;

/**
 * The subtrees that hang from the path between one leaf of a binary tree and its root, numbered as groups from its lower end.
 * One thread owns it.
 */
public final class PathGroups {
    public static final int ABSENT = 0;
    public static final int QUERY = 1;
    public static final int FIRST_GROUP = 2;

    /** A longer path costs more than the descent that it stands in for. */
    static final int MOST_GROUPS = 256;

    /** The table is indexed by a code's items plus this, so that inner nodes need no test. */
    static final int SHIFT = 3;

    private final int[] groupOf;
    private int groups;

    public PathGroups(int taxa) {
        groupOf = new int[taxa + SHIFT];
    }

    /** Returns the table itself. Taxa that the tree lacks are {@link #ABSENT}. */
    int[] table() {
        return groupOf;
    }

    /** Returns the number just past the last group's. */
    public int end() {
        return groups;
    }

    public void set(int taxon, int group) {
        groupOf[taxon + SHIFT] = group;
    }

    /**
     * Numbers the leaf's sister {@code first}, and so on upward. The leaf itself is left absent. Returns false if the path is too long.
     * A root of three children counts as a root on the edge above the first.
     */
    public boolean take(int[] code, int taxon, int first) {
        Arrays.fill(groupOf, ABSENT);
        int last = code.length - 1;
        int root = code[last] == -3 ? last + 1 : last;
        int from = Postorder.indexOf(code, taxon);
        int node = from;
        for (groups = first; node < root && groups < MOST_GROUPS; groups++) {
            if (code[Math.min(node + 1, last)] < 0) {
                from = markLeftward(code, from);
                node++;
            } else {
                node = markRightward(code, node);
            }
        }
        Arrays.fill(groupOf, 0, SHIFT, ABSENT);
        return node == root;
    }

    /** Marks the subtree that ends before an index, and returns where it starts. */
    private int markLeftward(int[] code, int end) {
        int group = groups;
        int node = end;
        for (int open = 1; open > 0; ) {
            int item = code[--node];
            groupOf[item + SHIFT] = group;
            open -= 1 + 2 * (item >> 31);
        }
        return node;
    }

    /** Marks the subtree that starts after a node, and returns the parent of the two. */
    private int markRightward(int[] code, int after) {
        int group = groups;
        int open = 0;
        for (int node = after + 1; node < code.length; node++) {
            int item = code[node];
            groupOf[item + SHIFT] = group;
            open += 1 + 2 * (item >> 31);
            if (open == 0) {
                return node;
            }
        }
        return code.length;
    }
}
