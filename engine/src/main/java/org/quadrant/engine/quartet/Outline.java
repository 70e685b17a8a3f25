package org.quadrant.engine.quartet;

import org.quadrant.engine.tree.Tree;

/**
 * A binary tree with each subtree that lies within one of the {@link PathGroups} drawn as one leaf, in postorder. A tree that is much like the one
 * that the groups come from has a small outline. A root of three children counts as a root on the edge above the first. One thread owns it.
 */
public final class Outline {
    /** The group of a fork. */
    static final int FORK = -1;

    int length;

    /** By node: its group, its number of leaves, and one of those. */
    int[] groups = {};

    int[] sizes = {};
    int[] taxa = {};

    /** Draws a gene. It takes one run of nodes within a group after another, and between them the forks that join different runs. */
    public Outline of(int[] code, PathGroups path) {
        int[] groupOf = path.table();
        clear(code.length);
        for (int node = 0; node < code.length; ) {
            if (code[node] < 0) {
                set(length++, FORK, 0, 0);
                node++;
            } else {
                int group = groupOf[code[node] + PathGroups.SHIFT];
                long run = run(code, node, groupOf, group);
                int end = (int) (run >>> Integer.SIZE);
                for (int at = length + (int) run - 1, rest = end; at >= length; at--) {
                    int start = at == length ? node : start(code, rest);
                    set(at, group, (rest - start + 1) / 2, code[start]);
                    rest = start;
                }
                length += (int) run;
                node = end;
            }
        }
        if (code[code.length - 1] == -3) {
            set(length++, FORK, 0, 0);
        }
        return this;
    }

    /** Draws a tree whose every fork has two children, and whose leaves from left to right are given. That takes a look at the leaves alone. */
    Outline of(Tree tree, int[] leaves, PathGroups path) {
        int[] groupOf = path.table();
        clear(tree.size());
        for (int node = 0, end = 0; node < tree.size(); node++) {
            if (tree.isLeaf(node)) {
                int rank = tree.firstRank(node);
                int group = groupOf[leaves[rank] + PathGroups.SHIFT];
                end = rank < end ? end : runEnd(leaves, rank, groupOf, group);
                while (node != tree.root()
                        && tree.firstRank(tree.parent(node)) == rank
                        && tree.endRank(tree.parent(node)) <= end) {
                    node = tree.parent(node);
                }
                set(length++, group, tree.leafCount(node), leaves[rank]);
            } else {
                set(length++, FORK, 0, 0);
            }
        }
        return this;
    }

    private void clear(int nodes) {
        length = 0;
        if (groups.length <= nodes) {
            groups = new int[nodes + nodes / 8 + 1];
            sizes = new int[groups.length];
            taxa = new int[groups.length];
        }
    }

    private void set(int at, int group, int size, int taxon) {
        groups[at] = group;
        sizes[at] = size;
        taxa[at] = taxon;
    }

    /**
     * Returns the node that ends a run, above the number of whole subtrees in it. Leaves and forks come in no order that a processor can
     * predict, so both take the same steps. The loop stores nothing, since a store to a computed place would hold up the loads after it.
     */
    private static long run(int[] code, int from, int[] groupOf, int group) {
        int count = 0;
        int node = from;
        for (; node < code.length; node++) {
            int item = code[node];
            int fork = item >> 31;
            count += 1 + 2 * fork;
            if ((((groupOf[item + PathGroups.SHIFT] ^ group) & ~fork) | (count - 1) >> 31) != 0) {
                count -= 1 + 2 * fork;
                break;
            }
        }
        return (long) node << Integer.SIZE | count;
    }

    /** Returns where the subtree that ends before an index starts. */
    private static int start(int[] code, int end) {
        int node = end;
        for (int open = 1; open > 0; ) {
            open -= 1 + 2 * (code[--node] >> 31);
        }
        return node;
    }

    private static int runEnd(int[] leaves, int from, int[] groupOf, int group) {
        int rank = from;
        while (rank < leaves.length && groupOf[leaves[rank] + PathGroups.SHIFT] == group) {
            rank++;
        }
        return rank;
    }
}
