package org.quadrant.engine.quartet;

import org.quadrant.engine.tree.Tree;

/** Counts one gene's quartets around one inner branch, however many they are. One thread owns it. */
public final class BranchTopologies {
    /** Fewer quartets than this fit a long. */
    private static final double NARROW = 0x1p62;

    private final int[] ranges = new int[6];
    private final long[] counts = new long[6];
    private final double[] topologies = new double[3];
    private double resolved;
    private double quartets;

    /** The gene holds its leaves below the node's parent, and had so many before any cut. */
    public void count(Tree tree, int node, int sister, InducedGene gene, int geneLeaves) {
        ranges[0] = tree.firstRank(node);
        ranges[1] = tree.endRank(tree.child(node, 0));
        ranges[2] = ranges[1];
        ranges[3] = tree.endRank(node);
        ranges[4] = tree.firstRank(sister);
        ranges[5] = tree.endRank(sister);
        gene.countTopologies(ranges, counts);
        long outside = geneLeaves - counts[3] - counts[4] - counts[5];
        quartets = (double) (counts[3] * counts[4]) * (double) (counts[5] * outside);
        if (quartets < NARROW) {
            topologies[0] = (double) counts[0];
            topologies[1] = (double) counts[1];
            topologies[2] = (double) counts[2];
            resolved = (double) (counts[0] + counts[1] + counts[2]);
            return;
        }
        Directions directions = new Directions(gene);
        long[] left = directions.leaves(ranges[0], ranges[1]);
        long[] right = directions.leaves(ranges[2], ranges[3]);
        long[] near = directions.leaves(ranges[4], ranges[5]);
        topologies[0] = paired(directions, left, right, near);
        topologies[1] = paired(directions, right, near, left);
        topologies[2] = paired(directions, left, near, right);
        resolved = topologies[0] + topologies[1] + topologies[2];
    }

    /** Returns the quartets LR|SO, RS|LO or RO|LS. */
    public double with(int topology) {
        return topologies[topology];
    }

    public double resolved() {
        return resolved;
    }

    /** Returns those with a leaf in each of the four groups. */
    double quartets() {
        return quartets;
    }

    /** Counts the quartets pq|ro. */
    private static double paired(Directions directions, long[] p, long[] q, long[] r) {
        long[] apart = directions.across(p, q);
        return directions
                .sumOfProducts(j -> apart[j], j -> r[j] * (directions.sizes()[j] - p[j] - q[j] - r[j]))
                .doubleValue();
    }
}
