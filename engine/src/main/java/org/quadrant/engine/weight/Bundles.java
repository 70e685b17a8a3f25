package org.quadrant.engine.weight;

import java.util.Arrays;
import java.util.List;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.RandomStreams;
import org.quadrant.engine.tree.Postorder;

/**
 * Codes whose leaves are bundles: some leaves of one unit that hang at one place in a gene. Such a code has the same
 * quartets of four different units as the gene that it was cut from. Unit 0 is outside every split.
 */
public final class Bundles {
    public static final int OUTSIDE = 0;

    private static final int UNIT_BITS = 10;
    public static final int MOST_UNITS = 1 << UNIT_BITS;

    private Bundles() {}

    public static int of(int unit, int leaves) {
        return leaves << UNIT_BITS | unit;
    }

    public static int unit(int bundle) {
        return bundle & (MOST_UNITS - 1);
    }

    public static int leaves(int bundle) {
        return bundle >>> UNIT_BITS;
    }

    /** Returns an ordinary code with one leaf a unit, where its largest bundle is. */
    public static int[] shape(int[] code, int units) {
        int[] largest = new int[units];
        Arrays.fill(largest, Postorder.NONE);
        int[] shape = code.clone();
        for (int node = 0; node < code.length; node++) {
            if (code[node] >= 0) {
                int unit = unit(code[node]);
                shape[node] = units;
                if (largest[unit] == Postorder.NONE || code[node] > code[largest[unit]]) {
                    largest[unit] = node;
                }
            }
        }
        for (int unit = 0; unit < units; unit++) {
            if (largest[unit] != Postorder.NONE) {
                shape[largest[unit]] = unit;
            }
        }
        int[] kept = RandomStreams.identity(units + 1);
        kept[units] = Postorder.NONE;
        return Postorder.restrict(shape, kept, null);
    }

    /**
     * Returns a scorer of splits of the units. The weights of two trees differ by as much as on the uncut genes.
     *
     * @param kept the share of each unit's leaves that count, rounded up in each gene
     * @param budget the bytes of its cache
     */
    public static CpuScorer<Block> scorer(
            List<int[]> genes, double[] kept, WeightKernel<Block> kernel, ComputeThreads threads, long budget) {
        long nodes = genes.stream().mapToLong(gene -> gene.length / 2).sum();
        return new CpuScorer<>(
                new RestrictionCache<>(
                        new CountBlocks(new Forest(kept.length, List.of())),
                        genes.size(),
                        nodes,
                        (from, to) -> load(genes.subList(from, to), kept),
                        threads,
                        budget),
                kernel,
                threads);
    }

    private static Block load(List<int[]> genes, double[] kept) {
        BlockBuilder builder = BlockBuilder.start(new int[0], kept.length, RestrictedGenes.blockWork(kept.length) / 2);
        int[] seen = new int[kept.length];
        for (int[] gene : genes) {
            int[] code = Postorder.rootAbove(gene, largestOutside(gene), null);
            int[] units = new int[Postorder.leafCount(code)];
            int[] sizes = new int[units.length];
            Arrays.fill(seen, 0);
            for (int node = 0, leaf = 0; node < code.length; node++) {
                if (code[node] >= 0) {
                    int unit = unit(code[node]);
                    int before = (int) Math.ceil(kept[unit] * seen[unit]);
                    seen[unit] += leaves(code[node]);
                    sizes[leaf] = (int) Math.ceil(kept[unit] * seen[unit]) - before;
                    units[leaf] = unit == OUTSIDE || sizes[leaf] == 0 ? Postorder.NONE : unit;
                    code[node] = leaf++;
                }
            }
            builder.addBundles(Block.ofGene(code, units.length, sizes), units, sizes);
        }
        return builder.build();
    }

    /** Genes that are all rooted there have many equal nodes. */
    private static int largestOutside(int[] gene) {
        int best = gene.length - 1;
        for (int node = 0; node < gene.length; node++) {
            if (gene[node] > gene[best] && gene[node] >= 0 && unit(gene[node]) == OUTSIDE) {
                best = node;
            }
        }
        return best;
    }
}
