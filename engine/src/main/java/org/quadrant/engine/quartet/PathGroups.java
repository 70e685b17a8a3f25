package org.quadrant.engine.quartet;

import java.util.Arrays;
import org.quadrant.engine.tree.Postorder;

/**
 * The subtrees that hang from the path between one leaf of a binary tree and its root, as the groups of {@link PathTriplets}.
 * One thread owns it.
 */
public final class PathGroups {
    private final int[] groupOf;
    private int groups;

    public PathGroups(int taxa) {
        groupOf = new int[taxa + PathTriplets.SHIFT];
    }

    /** Returns the table itself. Taxa that the tree lacks are {@link PathTriplets#ABSENT}. */
    public int[] table() {
        return groupOf;
    }

    /** Returns the number just past the last group's. */
    public int end() {
        return groups;
    }

    public void set(int taxon, int group) {
        groupOf[taxon + PathTriplets.SHIFT] = group;
    }

    /**
     * Numbers the leaf's sister {@code first}, and so on upward. The leaf itself is left absent. Returns false if the path is too long.
     * A root of three children counts as a root on the edge above the first.
     */
    public boolean take(int[] code, int taxon, int first) {
        Arrays.fill(groupOf, PathTriplets.ABSENT);
        int last = code.length - 1;
        int root = code[last] == -3 ? last + 1 : last;
        int from = Postorder.indexOf(code, taxon);
        int node = from;
        for (groups = first; node < root && groups < PathTriplets.MOST_GROUPS; groups++) {
            if (code[Math.min(node + 1, last)] < 0) {
                from = markLeftward(code, from);
                node++;
            } else {
                node = markRightward(code, node);
            }
        }
        Arrays.fill(groupOf, 0, PathTriplets.SHIFT, PathTriplets.ABSENT);
        return node == root;
    }

    /** Returns where the subtree that ends before an index starts. */
    static int start(int[] code, int end) {
        int node = end;
        for (int open = 1; open > 0; ) {
            open -= 1 + 2 * (code[--node] >> 31);
        }
        return node;
    }

    /** Marks the subtree that ends before an index, and returns where it starts. */
    private int markLeftward(int[] code, int end) {
        int group = groups;
        int node = end;
        for (int open = 1; open > 0; ) {
            int item = code[--node];
            groupOf[item + PathTriplets.SHIFT] = group;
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
            groupOf[item + PathTriplets.SHIFT] = group;
            open += 1 + 2 * (item >> 31);
            if (open == 0) {
                return node;
            }
        }
        return code.length;
    }
}
