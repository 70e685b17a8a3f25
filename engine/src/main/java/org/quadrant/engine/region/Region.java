package org.quadrant.engine.region;

import java.util.Arrays;
import java.util.BitSet;
import org.agrona.collections.LongHashSet;
import org.quadrant.engine.run.RandomStreams;
import org.quadrant.engine.tree.Tree;

/**
 * A connected part of a species tree. The subtrees around it are its units: unit 0 is all that lies above, and the others
 * are leaves or whole clades, from left to right. Rearranging it changes no bipartition elsewhere, so the gains of
 * different regions add up.
 *
 * @param units the node of the tree at each unit; for unit 0, the region's own top
 * @param members its inner nodes, in postorder
 * @param shape its code over the units, rooted at unit 0
 */
record Region(int[] units, int[] members, int[] shape) {
    /** Returns the ranks between which the units from 1 on lie. */
    int[] bounds(Tree tree) {
        int[] bounds = new int[units.length];
        Arrays.setAll(bounds, unit -> unit == 0 ? tree.firstRank(units[0]) : tree.endRank(units[unit]));
        return bounds;
    }

    /** Returns the units that have a new edge within two steps, if the region takes another shape. */
    BitSet disturbedBy(Tree other) {
        Tree before = new Tree(shape);
        LongHashSet known = new LongHashSet();
        Arrays.stream(hashes(before)).forEach(known::add);
        long[] hashes = hashes(other);
        BitSet disturbed = new BitSet();
        for (int node = 1; node < other.root() - 1; node++) {
            if (!known.contains(hashes[node])) {
                int parent = other.parent(node);
                for (int near : new int[] {other.child(node, 0), other.child(node, 1), other.sibling(node)}) {
                    mark(other, near, disturbed);
                    for (int i = 0; i < other.childCount(near); i++) {
                        mark(other, other.child(near, i), disturbed);
                    }
                }
                mark(other, other.sibling(parent), disturbed);
                if (other.parent(parent) == other.root() - 1) {
                    disturbed.set(0);
                }
            }
        }
        return disturbed;
    }

    private static void mark(Tree tree, int node, BitSet units) {
        if (tree.isLeaf(node)) {
            units.set(tree.taxon(node));
        }
    }

    private static long[] hashes(Tree tree) {
        long[] hashes = new long[tree.size()];
        for (int node = 0; node < tree.size(); node++) {
            hashes[node] = tree.isLeaf(node)
                    ? RandomStreams.mix(tree.taxon(node) + 1L)
                    : hashes[tree.child(node, 0)] + hashes[tree.child(node, 1)];
        }
        return hashes;
    }
}
