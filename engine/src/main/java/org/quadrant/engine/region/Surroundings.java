package org.quadrant.engine.region;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.tree.Meetings;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;

/**
 * Finds, for each region of a tree, a small tree that stands for the whole: the region, and a few of the nearest species of
 * each clade around it. The tree is binary, and rooted at a leaf. Immutable.
 */
final class Surroundings {
    private static final int SPECIES_OF_A_CLADE = 16;

    private final Tree tree;
    private final Meetings meetings;

    /** The rank of the leaf that stands for each node. */
    private final int[] stands;

    /**
     * @param species those of the small tree, from left to right
     * @param tree on their places in that list, rooted and ordered as the whole
     * @param nodes the node of the whole at each of its nodes, ascending
     */
    record Excerpt(int[] species, Tree tree, int[] nodes) {
        /** Returns its code with the region as one polytomy, and all around it as it is. */
        int[] rim(Region region) {
            return IntStream.range(0, nodes.length)
                    .filter(node ->
                            nodes[node] == region.units()[0] || Arrays.binarySearch(region.members(), nodes[node]) < 0)
                    .map(node -> nodes[node] == region.units()[0] ? 1 - region.units().length : tree.code()[node])
                    .toArray();
        }

        /** Returns the region's shape in another tree on these species, which displays the {@link #rim}. */
        int[] shape(Region region, Tree other) {
            int[] units = new int[species.length];
            Arrays.fill(units, 1, units.length, Postorder.NONE);
            for (int unit = 1; unit < region.units().length; unit++) {
                units[tree.firstRank(Arrays.binarySearch(nodes, region.units()[unit]))] = unit;
            }
            return Postorder.restrict(other.code(), units, null);
        }
    }

    /** A leaf stands for a clade if it is near its top, and in many genes. */
    Surroundings(Tree tree, Forest forest) {
        this.tree = tree;
        meetings = new Meetings(tree);
        stands = new int[tree.size()];
        float[] merits = new float[tree.size()];
        for (int node = 0; node < tree.size(); node++) {
            if (tree.isLeaf(node)) {
                stands[node] = tree.firstRank(node);
                merits[node] = forest.occupancy(tree.taxon(node));
            } else {
                int child = merits[tree.child(node, 0)] >= merits[node - 1] ? tree.child(node, 0) : node - 1;
                stands[node] = stands[child];
                merits[node] = 0.9f * merits[child];
            }
        }
    }

    Excerpt of(Region region) {
        IntArrayList chosen = new IntArrayList();
        chosen.addInt(0);
        for (int unit = 1; unit < region.units().length; unit++) {
            choose(region.units()[unit], SPECIES_OF_A_CLADE, chosen);
        }
        for (int node = region.units()[0], count = SPECIES_OF_A_CLADE;
                count > 0 && node != tree.root() - 1;
                count /= 2) {
            choose(tree.sibling(node), (count + 1) / 2, chosen);
            node = tree.parent(node);
        }
        int[] ranks = Arrays.stream(chosen.toIntArray()).sorted().toArray();
        int[] nodes = IntStream.range(0, 2 * ranks.length - 1)
                .map(i -> meetings.above(ranks[i / 2], ranks[(i + 1) / 2] + 1))
                .sorted()
                .toArray();
        int[] code = new int[nodes.length];
        for (int node = 0, leaves = 0; node < code.length; node++) {
            code[node] = tree.isLeaf(nodes[node]) ? leaves++ : -2;
        }
        return new Excerpt(Arrays.stream(ranks).map(tree::taxonAt).toArray(), new Tree(code), nodes);
    }

    /** Shares the count evenly between the children, as far as each has leaves. */
    private void choose(int node, int count, IntArrayList chosen) {
        if (count == 1 || tree.isLeaf(node)) {
            chosen.addInt(stands[node]);
            return;
        }
        int left = tree.child(node, 0);
        int share = Math.min(tree.leafCount(left), Math.max(count / 2, count - tree.leafCount(node - 1)));
        choose(left, share, chosen);
        choose(node - 1, count - share, chosen);
    }
}
