package org.quadrant.engine.quartet;

import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;

/**
 * Counts the quartets that one new leaf adds to those that a binary gene shares with a binary tree, in a few passes over each.
 *
 * <p>Were the leaf on the root of both, they would be the rooted triplets that the two share. So that count is kept with each gene. The leaf then
 * moves down one path in the gene and one in the tree, and only triplets that meet on a path change sides. One thread owns it.
 */
public final class GraftScore {
    private final Tree tree;
    private final int[] leaves;
    private final int leaf;
    private final PathGroups inTree;
    private final PathGroups inGene;
    private final PathTriplets triplets = new PathTriplets();
    private final Outline outline = new Outline();
    private final boolean treeFits;

    /** What a gene shares with the tree: its quartets, and its triplets as both are rooted. */
    public record Shared(long quartets, long triplets) {}

    /** The tree holds the new leaf, and is {@link #isBinary}. */
    public GraftScore(Tree grown, int leaf, int taxa) {
        tree = new Tree(Postorder.resolve(grown.code()));
        leaves = tree.taxa(tree.root());
        this.leaf = leaf;
        inTree = new PathGroups(taxa);
        inGene = new PathGroups(taxa);
        treeFits = inTree.take(tree.code(), leaf, PathGroups.FIRST_GROUP);
        inTree.set(leaf, PathGroups.QUERY);
    }

    /** Tells whether every inner node has two children, but for a root of three. */
    public static boolean isBinary(int[] code) {
        return code.length == 2 * Postorder.leafCount(code) - (code[code.length - 1] == -3 ? 2 : 1);
    }

    /** Returns what counts the rooted triplets of a binary gene that has only species of the tree, each once. It is thread-safe. */
    public static ToLongFunction<int[]> triplets(Tree tree, int taxa, DescentKernel kernel) {
        Tree rooted = new Tree(Postorder.resolve(tree.code()));
        QueryDescent descent = new QueryDescent(rooted, taxa, taxa + 1, kernel);
        return gene -> {
            int[] code = Postorder.resolve(gene);
            long[] steps = new long[rooted.size()];
            descent.addSteps(List.of(Postorder.graft(code, code.length - 1, new int[] {taxa})), steps);
            // A node's two steps add up to all its triplets, less three times those that point to the root.
            long leaves = (code.length + 1L) / 2;
            return (Quartets.pairs(leaves) * (leaves - 2) / 3
                            - LongStream.of(steps).sum())
                    / 3;
        };
    }

    /** Returns the counts of a gene with the leaf from those without it, or nothing if one of the two paths is too long. */
    public Optional<Shared> after(int[] gene, Shared before) {
        if (!treeFits) {
            return Optional.empty();
        }
        triplets.count(outline.of(gene, inTree), inTree);
        return after(gene, before, triplets.wholeWayDown());
    }

    /** As above, given what the leaf gains in this gene by moving from the tree's root to its place. */
    public Optional<Shared> after(int[] gene, Shared before, long downTheTree) {
        if (!treeFits || !inGene.take(gene, leaf, PathGroups.FIRST_GROUP)) {
            return Optional.empty();
        }
        triplets.count(outline.of(tree, leaves, inGene), inGene);
        long gained = before.triplets + triplets.wholeWayDown() + downTheTree;
        return Optional.of(new Shared(before.quartets + gained, before.triplets + tripletsWithLeaf()));
    }

    /**
     * Two leaves resolve alike with the new one if they share a group in both trees, or the same one is nearer in both. A subtree of the
     * tree's outline lies within one group of the tree too, since it does not hold the new leaf.
     */
    private long tripletsWithLeaf() {
        int width = inTree.end();
        int[] crossed = new int[width * inGene.end()];
        for (int node = 0; node < outline.length; node++) {
            crossed[
                            width * Math.max(PathGroups.ABSENT, outline.groups[node])
                                    + inTree.table()[outline.taxa[node] + PathGroups.SHIFT]] +=
                    outline.sizes[node];
        }
        long[] nearerInBoth = new long[width];
        long alike = 0;
        for (int i = PathGroups.FIRST_GROUP; i < inGene.end(); i++) {
            long run = 0;
            for (int j = PathGroups.FIRST_GROUP; j < width; j++) {
                int count = crossed[width * i + j];
                alike += Quartets.pairs(count) + count * nearerInBoth[j];
                nearerInBoth[j] += run;
                run += count;
            }
        }
        return alike;
    }
}
