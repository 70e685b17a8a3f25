package org.quadrant.engine.distance;

import java.util.Arrays;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;

/**
 * An unrooted binary tree with the balanced average distances of its subtrees (Desper and Gascuel 2002). Leaves are the
 * nodes below the number of taxa. An inner node has three neighbours. Immutable.
 */
final class BalancedTree {
    final int taxa;
    /** Three slots a node. A leaf uses the first. */
    final int[] neighbours;

    /** Towards leaf 0. */
    final int[] parent;

    final int[] depth;
    /** For each node, the balanced distance between the two sides of the edge to its parent. */
    final float[] across;

    private final int[] preorder;
    private final float[][] below;
    private final float[][] above;

    /** The spare rows, two for each inner node, are overwritten: they serve one tree at a time. */
    BalancedTree(int[] neighbours, float[][] distances, float[][] spareRows) {
        this.taxa = distances.length;
        this.neighbours = neighbours;
        int nodes = 2 * taxa - 2;
        parent = new int[nodes];
        depth = new int[nodes];
        preorder = new int[nodes];
        across = new float[nodes];
        below = Arrays.copyOf(distances, nodes);
        above = new float[nodes][];
        orient();
        for (int i = nodes - 1; i > 0; i--) {
            int node = preorder[i];
            if (node >= taxa) {
                below[node] = mean(below[child(node, 0)], below[child(node, 1)], spareRows[2 * (node - taxa)]);
            }
        }
        above[preorder[1]] = distances[0];
        for (int i = 2; i < nodes; i++) {
            int node = preorder[i];
            if (node >= taxa) {
                above[node] = mean(above[parent[node]], below[sibling(node)], spareRows[2 * (node - taxa) + 1]);
            }
        }
        for (int i = 1; i < nodes; i++) {
            across[preorder[i]] = measureAcross(i);
        }
    }

    static int[] neighbours(int[] code) {
        Tree tree = new Tree(Postorder.rootAtTaxon(code, 0));
        int taxa = tree.leafCount();
        int[] neighbours = new int[3 * (2 * taxa - 2)];
        int[] number = new int[tree.size()];
        int inner = taxa;
        for (int node = 0; node < tree.root(); node++) {
            number[node] = tree.isLeaf(node) ? tree.taxon(node) : inner++;
            for (int i = 0; i < tree.childCount(node); i++) {
                neighbours[3 * number[node] + 1 + i] = number[tree.child(node, i)];
                neighbours[3 * number[tree.child(node, i)]] = number[node];
            }
        }
        neighbours[0] = inner - 1;
        return neighbours;
    }

    int[] code() {
        int[] code = new int[preorder.length + 1];
        for (int i = 1; i < preorder.length; i++) {
            code[preorder.length - i] = preorder[i] < taxa ? preorder[i] : -2;
        }
        code[preorder.length] = -2;
        return code;
    }

    /** Returns Pauplin's tree length. */
    double length() {
        double length = across[preorder[1]];
        for (int leaf = 1; leaf < taxa; leaf++) {
            length += across[leaf];
        }
        return length / 2;
    }

    /** Returns the balanced distance from each leaf to the subtree that starts at a neighbour of an inner node. */
    float[] row(int node, int neighbour) {
        return neighbour == parent[node] ? above[node] : below[neighbour];
    }

    private void orient() {
        int[] stack = new int[taxa + 1];
        int top = 0;
        stack[top++] = neighbours[0];
        parent[0] = Postorder.NONE;
        for (int i = 1; top > 0; i++) {
            int node = stack[--top];
            preorder[i] = node;
            depth[node] = depth[parent[node]] + 1;
            for (int slot = 0; node >= taxa && slot < 3; slot++) {
                int next = neighbours[3 * node + slot];
                if (next != parent[node]) {
                    parent[next] = node;
                    stack[top++] = next;
                }
            }
        }
    }

    private float measureAcross(int index) {
        int node = preorder[index];
        float[] one = index == 1 ? above[node] : above[parent[node]];
        float[] other = index == 1 ? one : below[sibling(node)];
        double sum = 0;
        for (int i = index; i == index || (i < preorder.length && depth[preorder[i]] > depth[node]); i++) {
            int leaf = preorder[i];
            if (leaf < taxa) {
                sum += Math.scalb((double) one[leaf] + other[leaf], depth[node] - depth[leaf] - 1);
            }
        }
        return (float) sum;
    }

    private int child(int node, int index) {
        int slot = 3 * node + index;
        return neighbours[slot] == parent[node] ? neighbours[3 * node + 2] : neighbours[slot];
    }

    private int sibling(int node) {
        int first = child(parent[node], 0);
        return first == node ? child(parent[node], 1) : first;
    }

    private static float[] mean(float[] one, float[] other, float[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = (one[i] + other[i]) * 0.5f;
        }
        return into;
    }
}
