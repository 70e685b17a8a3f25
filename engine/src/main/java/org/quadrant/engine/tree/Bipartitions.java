package org.quadrant.engine.tree;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadrant.engine.run.RandomStreams;

/** Compares the unrooted shapes of trees. */
public final class Bipartitions {
    private Bipartitions() {}

    /** Returns the sides without the lowest taxon of all inner edges. */
    public static Set<BitSet> of(Tree tree) {
        return new HashSet<>(Consensus.sides(tree.code()));
    }

    /** Returns the share of the true tree's inner edges that an estimate on the same taxa lacks. */
    public static double missed(Tree truth, Tree estimate) {
        Set<Long> wanted = innerHashes(truth);
        int all = wanted.size();
        wanted.removeAll(innerHashes(estimate));
        return all == 0 ? 0 : (double) wanted.size() / all;
    }

    /** Returns the nodes of a tree below the branches that another tree on the same taxa lacks. */
    public static BitSet lackedBy(Tree other, Tree tree) {
        Set<Long> held = Arrays.stream(hashes(other)).boxed().collect(Collectors.toSet());
        long[] own = hashes(tree);
        BitSet nodes = new BitSet();
        IntStream.range(0, tree.root())
                .filter(node -> !held.contains(own[node]))
                .forEach(nodes::set);
        return nodes;
    }

    /** Returns the node below the edge that has the fewest taxa on the wrong side. */
    public static int mostLike(Tree tree, BitSet side) {
        int size = side.cardinality();
        int[] held = new int[tree.size()];
        int best = 0;
        int fewest = Integer.MAX_VALUE;
        for (int node = 0; node < tree.root(); node++) {
            held[node] += tree.isLeaf(node) && side.get(tree.taxon(node)) ? 1 : 0;
            held[tree.parent(node)] += held[node];
            int differing = tree.leafCount(node) + size - 2 * held[node];
            int wrong = Math.min(differing, tree.leafCount() - differing);
            if (wrong < fewest) {
                fewest = wrong;
                best = node;
            }
        }
        return best;
    }

    private static Set<Long> innerHashes(Tree tree) {
        long[] hashes = hashes(tree);
        return IntStream.range(0, tree.root())
                .filter(node -> tree.leafCount(node) > 1 && tree.leafCount(node) < tree.leafCount() - 1)
                .mapToObj(node -> hashes[node])
                .collect(Collectors.toCollection(HashSet::new));
    }

    /** A side's hash is the sum of its taxa's, and a branch has the lesser of its two. */
    private static long[] hashes(Tree tree) {
        long[] sums = new long[tree.size()];
        for (int node = 0; node < tree.root(); node++) {
            sums[node] += tree.isLeaf(node) ? RandomStreams.mix(tree.taxon(node) + 1L) : 0;
            sums[tree.parent(node)] += sums[node];
        }
        long whole = sums[tree.root()];
        return Arrays.stream(sums).map(sum -> Math.min(sum, whole - sum)).toArray();
    }
}
