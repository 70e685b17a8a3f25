package org.quadrant.engine.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;
import org.quadrant.engine.weight.Bundles;

/**
 * The regions of one pass over a binary tree that is rooted at a leaf. The first pass covers the whole tree. Each later one
 * covers the surroundings of the open edges: those that the pass before had on a rim, so that no move could cross them.
 * Immutable.
 */
final class Tiling {
    /** A region reaches so many nodes beyond each end of an open edge. */
    private static final int RADIUS = 3;

    private final Tree tree;
    private final int mostUnits;
    private final List<Region> regions = new ArrayList<>();

    /** The edges, by the node below, that were or touch open edges and yet had to be cut. */
    private final BitSet stillOpen = new BitSet();

    /** @param open the edges, by the node below */
    private Tiling(Tree tree, BitSet open, int mostUnits) {
        this.tree = tree;
        this.mostUnits = mostUnits;
        byte[] distances = distances(open);
        BitSet joined = new BitSet();
        int[] sizes = new int[tree.size()];
        for (int node = 0; node < tree.root(); node++) {
            if (distances[node] > RADIUS) {
                continue;
            }
            int[] children = {tree.child(node, 0), tree.child(node, 1)};
            int larger = children[sizes[children[0]] >= sizes[children[1]] ? 0 : 1];
            boolean full = Math.max(1, sizes[children[0]]) + Math.max(1, sizes[children[1]]) > mostUnits;
            for (int child : children) {
                boolean cut = full && child == larger;
                joined.set(child, sizes[child] > 0 && !cut);
                sizes[node] += joined.get(child) ? sizes[child] : 1;
                if (cut && Math.min(distances[child], distances[node]) == 0) {
                    stillOpen.set(child);
                }
            }
        }
        for (int node = 0; node < tree.root(); node++) {
            if (sizes[node] > 2 && !joined.get(node)) {
                regions.add(region(node, sizes[node], joined));
            }
        }
    }

    /** Covers a whole tree with regions that have up to so many units below them. */
    static Tiling of(Tree binary, int mostUnits) {
        return whole(binary.rootedAbove(binary.centralLeaf()), mostUnits);
    }

    /** Returns regions that hold each inner node of a tree, as it is rooted, but the root. */
    static List<Region> covering(Tree rooted, int mostUnits) {
        return whole(rooted, mostUnits).regions;
    }

    private static Tiling whole(Tree rooted, int mostUnits) {
        BitSet all = new BitSet();
        all.set(0, rooted.root());
        return new Tiling(rooted, all, mostUnits);
    }

    Tree tree() {
        return tree;
    }

    /** Returns them in the postorder of their tops. */
    List<Region> regions() {
        return regions;
    }

    Cuts cuts(boolean sampleOnly) {
        return new Cuts(
                tree.taxa(tree.root()),
                regions.stream().map(region -> region.bounds(tree)).toList(),
                sampleOnly);
    }

    /** Gives each region a new shape, and returns the next pass. It has no regions if nothing is left open. */
    Tiling next(List<int[]> shapes) {
        int[] lefts = new int[tree.size()];
        int[] rights = new int[tree.size()];
        for (int node = 0; node < tree.size(); node++) {
            if (!tree.isLeaf(node)) {
                lefts[node] = tree.child(node, 0);
                rights[node] = tree.child(node, 1);
            }
        }
        BitSet open = (BitSet) stillOpen.clone();
        for (int i = 0; i < regions.size(); i++) {
            Region region = regions.get(i);
            if (!Arrays.equals(shapes.get(i), region.shape())) {
                Tree shape = new Tree(Postorder.rootAtTaxon(shapes.get(i), Bundles.OUTSIDE));
                relink(region, shape, lefts, rights);
                region.disturbedBy(shape).stream().forEach(unit -> open.set(region.units()[unit]));
            }
        }
        int[] code = new int[tree.size()];
        BitSet renumbered = new BitSet();
        int[] stack = new int[tree.leafCount() + 1];
        int top = 0;
        stack[top++] = tree.root();
        for (int at = tree.root(); at >= 0; at--) {
            int node = stack[--top];
            code[at] = tree.code()[node];
            if (open.get(node)) {
                renumbered.set(at);
            }
            if (!tree.isLeaf(node)) {
                stack[top++] = lefts[node];
                stack[top++] = rights[node];
            }
        }
        return new Tiling(new Tree(code), renumbered, mostUnits);
    }

    /** The new shape takes over the region's nodes, and its top stays the top. */
    private static void relink(Region region, Tree shape, int[] lefts, int[] rights) {
        int[] nodes = new int[shape.size()];
        for (int node = 1, member = 0; node < shape.root(); node++) {
            if (shape.isLeaf(node)) {
                nodes[node] = region.units()[shape.taxon(node)];
            } else {
                nodes[node] = region.members()[member++];
                lefts[nodes[node]] = nodes[shape.child(node, 0)];
                rights[nodes[node]] = nodes[shape.child(node, 1)];
            }
        }
    }

    /** Returns each inner node's steps to the nearest open inner edge. Far nodes, leaves and the root exceed the radius. */
    private byte[] distances(BitSet open) {
        byte[] distances = new byte[tree.size()];
        Arrays.fill(distances, (byte) (RADIUS + 1));
        open.stream()
                .filter(node -> !tree.isLeaf(node) && node < tree.root() - 1)
                .forEach(node -> {
                    distances[node] = 0;
                    distances[tree.parent(node)] = 0;
                });
        for (int node = 1; node < tree.root() - 1; node++) {
            int parent = tree.parent(node);
            distances[parent] = (byte) Math.min(distances[parent], distances[node] + 1);
        }
        for (int node = tree.root() - 2; node > 0; node--) {
            if (!tree.isLeaf(node)) {
                distances[node] = (byte) Math.min(distances[node], distances[tree.parent(node)] + 1);
            }
        }
        return distances;
    }

    private Region region(int top, int below, BitSet joined) {
        int[] units = new int[below + 1];
        int[] members = new int[below - 1];
        int[] shape = new int[2 * below + 1];
        units[0] = top;
        shape[2 * below] = -2;
        for (int node = top, unit = below, member = below - 1, at = 2 * below - 1; at > 0; at--, node--) {
            if (node == top || joined.get(node)) {
                members[--member] = node;
                shape[at] = -2;
            } else {
                units[unit] = node;
                shape[at] = unit--;
                node = tree.leafAt(tree.firstRank(node));
            }
        }
        return new Region(units, members, shape);
    }
}
