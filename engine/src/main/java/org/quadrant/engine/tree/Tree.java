package org.quadrant.engine.tree;

import java.util.Arrays;

/** An immutable rooted tree over numbered taxa. Nodes are numbered in postorder, and leaves ranked left to right. */
public final class Tree {
    private final int[] code;
    private final int[] parent;
    private final int[] childStart;
    private final int[] children;
    private final int[] firstRank;
    private final int[] leafCount;
    private final int[] leafNodes;

    /** Takes ownership of a {@link Postorder} code. */
    public Tree(int[] code) {
        this.code = code;
        parent = new int[code.length];
        childStart = new int[code.length + 1];
        children = new int[code.length];
        firstRank = new int[code.length];
        leafCount = new int[code.length];
        leafNodes = new int[Postorder.leafCount(code)];
        int[] stack = new int[leafNodes.length];
        int top = 0;
        int leaves = 0;
        for (int node = 0; node < code.length; node++) {
            int count = Math.max(0, -code[node]);
            top -= count;
            for (int i = 0; i < count; i++) {
                children[childStart[node] + i] = stack[top + i];
                parent[stack[top + i]] = node;
            }
            childStart[node + 1] = childStart[node] + count;
            firstRank[node] = count == 0 ? leaves : firstRank[stack[top]];
            if (count == 0) {
                leafNodes[leaves++] = node;
            }
            leafCount[node] = leaves - firstRank[node];
            stack[top++] = node;
        }
        parent[code.length - 1] = Postorder.NONE;
    }

    /** Returns the code itself, which the caller must not change. */
    public int[] code() {
        return code;
    }

    /** Returns the code of the subtree at a node. */
    public int[] code(int node) {
        return Arrays.copyOfRange(code, leafNodes[firstRank[node]], node + 1);
    }

    public int size() {
        return code.length;
    }

    public int root() {
        return code.length - 1;
    }

    public boolean isLeaf(int node) {
        return code[node] >= 0;
    }

    public int taxon(int leaf) {
        return code[leaf];
    }

    public int parent(int node) {
        return parent[node];
    }

    public int childCount(int node) {
        return childStart[node + 1] - childStart[node];
    }

    public int child(int node, int index) {
        return children[childStart[node] + index];
    }

    /** Returns the first other child of the node's parent. */
    public int sibling(int node) {
        int first = child(parent[node], 0);
        return first == node ? child(parent[node], 1) : first;
    }

    public int leafCount() {
        return leafNodes.length;
    }

    public int leafCount(int node) {
        return leafCount[node];
    }

    public int firstRank(int node) {
        return firstRank[node];
    }

    /** Returns the rank just past the node's last leaf. */
    public int endRank(int node) {
        return firstRank[node] + leafCount[node];
    }

    public int leafAt(int rank) {
        return leafNodes[rank];
    }

    public int taxonAt(int rank) {
        return code[leafNodes[rank]];
    }

    public int[] taxa(int node) {
        int[] taxa = new int[leafCount[node]];
        Arrays.setAll(taxa, i -> taxonAt(firstRank[node] + i));
        return taxa;
    }

    /** Returns each taxon's rank, or {@link Postorder#NONE} for those that the tree lacks. */
    public int[] ranks(int taxa) {
        int[] ranks = new int[taxa];
        Arrays.fill(ranks, Postorder.NONE);
        for (int rank = 0; rank < leafNodes.length; rank++) {
            ranks[taxonAt(rank)] = rank;
        }
        return ranks;
    }

    /** Tells whether {@code node} is {@code ancestor} or lies below it. */
    public boolean contains(int ancestor, int node) {
        return node <= ancestor && firstRank[node] >= firstRank[ancestor];
    }

    /** Returns the leaf with the least total path length to the other leaves. Rooting there keeps clusters small. */
    public int centralLeaf() {
        long[] distance = new long[code.length];
        int best = leafNodes[0];
        for (int node = root() - 1; node >= 0; node--) {
            boolean halfEdge = parent[node] == root() && childCount(root()) == 2;
            distance[node] = distance[parent[node]] + (leafCount() - 2L * leafCount[node]) * (halfEdge ? 1 : 2);
        }
        for (int leaf : leafNodes) {
            if (distance[leaf] < distance[best] || (distance[leaf] == distance[best] && code[leaf] < code[best])) {
                best = leaf;
            }
        }
        return best;
    }

    public Tree rootedAbove(int node) {
        return new Tree(Postorder.rootAbove(code, node, null));
    }

    /** Returns the one way to write this unrooted shape: sorted, and rooted at its lowest taxon. */
    public Tree canonical() {
        return new Tree(Postorder.rootAtTaxon(
                        code, Arrays.stream(taxa(root())).min().orElseThrow()))
                .sorted();
    }

    /** Returns the same rooted tree with each node's children in the order of their lowest taxa. */
    public Tree sorted() {
        int[] lowest = new int[code.length];
        for (int node = 0; node < code.length; node++) {
            lowest[node] = isLeaf(node) ? code[node] : Integer.MAX_VALUE;
            for (int i = 0; i < childCount(node); i++) {
                lowest[node] = Math.min(lowest[node], lowest[child(node, i)]);
            }
        }
        int[] sorted = new int[code.length];
        long[] stack = new long[code.length];
        int top = 0;
        stack[top++] = root();
        for (int at = root(); at >= 0; at--) {
            int node = (int) stack[--top];
            sorted[at] = code[node];
            for (int i = 0; i < childCount(node); i++) {
                stack[top++] = (long) lowest[child(node, i)] << 32 | child(node, i);
            }
            Arrays.sort(stack, top - childCount(node), top);
        }
        return new Tree(sorted);
    }
}
