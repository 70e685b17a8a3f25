package org.quadrant.engine.quartet;

import org.quadrant.engine.tree.Tree;

/** Finds a gene's shares of the quartets around every branch of a tree that is rooted at a leaf. One thread owns it. */
public final class BranchShares implements Descent.Visitor {

    private final Tree tree;
    private final int[] individuals;
    private final BranchSink sink;
    private final Descent descent;
    private final BranchTopologies around = new BranchTopologies();
    private final int[] ranges = new int[6];
    private final long[] counts = new long[6];

    /** The arrays are by species. */
    public BranchShares(Tree tree, int[] rankOf, int[] individuals, BranchSink sink) {
        this.tree = tree;
        this.individuals = individuals;
        this.sink = sink;
        descent = new Descent(tree, rankOf, this);
    }

    public void add(int[] gene) {
        descent.run(gene);
    }

    @Override
    public boolean wants(int node) {
        return !tree.isLeaf(node);
    }

    @Override
    public void visit(int node, InducedGene gene) {
        if (tree.childCount(node) != 2) {
            return;
        }
        int left = tree.child(node, 0);
        int right = tree.child(node, 1);
        if (node != tree.root()) {
            branch(left, right, gene);
            branch(right, left, gene);
        } else if (tree.childCount(right) == 2) {
            branch(left, tree.child(right, 0), gene);
        }
    }

    private void branch(int node, int sister, InducedGene gene) {
        if (tree.childCount(node) == 2) {
            inner(node, sister, gene);
        } else if (tree.isLeaf(node) && individuals[tree.taxon(node)] > 1) {
            terminal(node, sister, gene);
        }
    }

    private void inner(int node, int sister, InducedGene gene) {
        around.count(tree, node, sister, gene, descent.geneLeaves());
        double quartets = around.quartets();
        if (quartets > 0) {
            sink.add(node, around.with(0) / quartets, around.with(1) / quartets, around.with(2) / quartets, 1);
        }
    }

    /** Takes each individual in turn as R against the others as L. Only the sums over individuals are needed. */
    private void terminal(int leaf, int sister, InducedGene gene) {
        int rank = tree.firstRank(leaf);
        ranges[0] = rank;
        ranges[1] = rank + 1;
        ranges[2] = tree.firstRank(sister);
        ranges[3] = tree.endRank(sister);
        ranges[4] = 0;
        ranges[5] = 0;
        gene.countTopologies(ranges, counts);
        long copies = counts[3];
        long quartets = (copies - 1) * counts[4] * (descent.geneLeaves() - copies - counts[4]);
        if (quartets > 0) {
            Directions directions = new Directions(gene);
            long[] own = directions.leaves(rank, rank + 1);
            long[] near = directions.leaves(ranges[2], ranges[3]);
            long[] sizes = directions.sizes();
            long[] together = directions.across(own, own);
            long[] apart = directions.across(own, near);
            double agree = directions
                    .sumOfProducts(j -> together[j], j -> near[j] * (sizes[j] - own[j] - near[j]))
                    .doubleValue();
            double differ = directions
                    .sumOfProducts(j -> apart[j], j -> own[j] * (sizes[j] - own[j] - near[j]))
                    .doubleValue();
            sink.add(leaf, agree / (double) quartets, differ / (double) quartets, differ / (double) quartets, copies);
        }
    }
}
