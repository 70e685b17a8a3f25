package org.quadrant.engine.quartet;

import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;

/**
 * An order in which to cut every inner edge of a binary tree that is rooted at a leaf. A piece is a clade, less at most one
 * clade inside it, its hole. Every few cuts halve a piece, even on a ladder. Edges are named by the node below. Immutable.
 */
public final class Halving {
    final Tree tree;
    final int first;

    // For each edge: the hole of the piece that it cuts, and the next cut below it and above it. Each may be NONE.
    final int[] holes;
    final int[] below;
    final int[] above;

    public Halving(Tree tree) {
        this.tree = tree;
        holes = new int[tree.size()];
        below = new int[tree.size()];
        above = new int[tree.size()];
        first = tree.leafCount() < 2 ? Postorder.NONE : cut(tree.root() - 1, Postorder.NONE);
    }

    private int cut(int top, int hole) {
        boolean besideHole = hole != Postorder.NONE && tree.parent(hole) == top;
        int edge = besideHole ? tree.sibling(hole) : hole == Postorder.NONE ? nearCentre(top) : towardsHole(top, hole);
        if (tree.isLeaf(edge)) {
            return Postorder.NONE;
        }
        holes[edge] = hole;
        below[edge] = cut(edge, besideHole ? Postorder.NONE : hole);
        above[edge] = besideHole ? Postorder.NONE : cut(top, edge);
        return edge;
    }

    private int nearCentre(int top) {
        int node = tree.isLeaf(top) ? top : largerChild(top);
        while (!tree.isLeaf(node)
                && !tree.isLeaf(largerChild(node))
                && tree.leafCount(node) + tree.leafCount(largerChild(node)) > tree.leafCount(top)) {
            node = largerChild(node);
        }
        return node;
    }

    private int largerChild(int node) {
        int left = tree.child(node, 0);
        return 2 * tree.leafCount(left) >= tree.leafCount(node) ? left : tree.child(node, 1);
    }

    private int towardsHole(int top, int hole) {
        int node = tree.parent(hole);
        while (tree.parent(node) != top
                && tree.leafCount(node) + tree.leafCount(tree.parent(node))
                        < tree.leafCount(top) + tree.leafCount(hole)) {
            node = tree.parent(node);
        }
        return node;
    }
}
