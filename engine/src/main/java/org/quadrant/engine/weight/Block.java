package org.quadrant.engine.weight;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.tree.Postorder;

/**
 * Some genes, cut down to a scope and merged, as the flat arrays that a kernel reads. Nobody changes them.
 *
 * <p>A unit is a species, or a group of species that all the splits at hand keep together. Clusters {@code 0..units}
 * are one leaf of each unit, and each later cluster is the sum of two earlier ones. A node names its children's
 * clusters and the cluster of its whole gene; its last direction is what the children leave of that.
 *
 * @param sums two clusters for each cluster after the units
 * @param forks for each two-child node: first child, second child, whole gene
 * @param forkSizes for each of those: how many nodes it stands for, and their summed leaves in its three directions
 * @param polytomies for each other node: child count, whole gene, children
 * @param polytomySizes aligned with those: how many nodes, summed leaves in the last direction and in each child
 * @param pairs for gene families, each term that counts the pairs within a cluster against one direction: the two clusters
 * @param pairSizes for each of those: how many times it counts and the direction's summed leaves, both of either sign
 */
public record Block(
        int units,
        int[] sums,
        int[] forks,
        long[] forkSizes,
        int[] polytomies,
        long[] polytomySizes,
        int[] pairs,
        long[] pairSizes)
        implements GeneBlock {
    static final int[] NO_PAIRS = {};
    static final long[] NO_PAIR_SIZES = {};

    /** Returns one gene's nodes, unmerged. */
    static Block ofGene(int[] code, int species) {
        return ofGene(code, species, null);
    }

    /** As above, where each species occurs once and stands for so many leaves. */
    static Block ofGene(int[] code, int species, int @Nullable [] bundles) {
        int leaves = Postorder.leafCount(code);
        long total = bundles == null ? leaves : Arrays.stream(bundles).sum();
        int whole = species + leaves - 2;
        int forkCount = 0;
        int polytomyLength = 0;
        for (int item : code) {
            forkCount += item == -2 ? 1 : 0;
            polytomyLength += item < -2 ? 2 - item : 0;
        }
        Block block = new Block(
                species,
                new int[2 * (leaves - 1)],
                new int[3 * forkCount],
                new long[4 * forkCount],
                new int[polytomyLength],
                new long[polytomyLength],
                NO_PAIRS,
                NO_PAIR_SIZES);
        int[] clusters = new int[leaves];
        int[] sizes = new int[leaves];
        int top = 0;
        int sum = 0;
        int fork = 0;
        int at = 0;
        for (int item : code) {
            if (item >= 0) {
                clusters[top] = item;
                sizes[top++] = bundles == null ? 1 : bundles[item];
                continue;
            }
            int first = top + item;
            if (item == -2) {
                block.forks[3 * fork] = clusters[first];
                block.forks[3 * fork + 1] = clusters[first + 1];
                block.forks[3 * fork + 2] = whole;
                block.forkSizes[4 * fork] = 1;
                block.forkSizes[4 * fork + 1] = sizes[first];
                block.forkSizes[4 * fork + 2] = sizes[first + 1];
                block.forkSizes[4 * fork++ + 3] = total - sizes[first] - sizes[first + 1];
            } else {
                block.polytomies[at] = -item;
                block.polytomies[at + 1] = whole;
                block.polytomySizes[at] = 1;
                block.polytomySizes[at + 1] = total;
                for (int i = 0; i < -item; i++) {
                    block.polytomies[at + 2 + i] = clusters[first + i];
                    block.polytomySizes[at + 2 + i] = sizes[first + i];
                    block.polytomySizes[at + 1] -= sizes[first + i];
                }
                at += 2 - item;
            }
            for (int i = first + 1; i < top; i++) {
                block.sums[2 * sum] = clusters[first];
                block.sums[2 * sum + 1] = clusters[i];
                clusters[first] = species + sum++;
                sizes[first] += sizes[i];
            }
            top = first + 1;
        }
        return block;
    }

    public int clusterCount() {
        return units + sums.length / 2;
    }

    @Override
    public int work() {
        return forks.length / 3 + polytomies.length / 2 + pairs.length / 4;
    }

    @Override
    public long bytes() {
        return 4L * (sums.length + forks.length + polytomies.length + pairs.length)
                + 8L * (forkSizes.length + polytomySizes.length + pairSizes.length);
    }
}
