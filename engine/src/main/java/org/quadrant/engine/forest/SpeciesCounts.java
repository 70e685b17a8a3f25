package org.quadrant.engine.forest;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import org.quadrant.engine.run.ComputeThreads;

/** What a run of genes holds of each species. The counts of different genes add up. One thread owns it. */
final class SpeciesCounts {
    private static final int RANGES_PER_THREAD = 4;

    /** The most leaves that each species has in one gene. */
    final int[] mostCopies;

    final int[] occupancy;
    final int[] leafTotals;

    /** The genes that hold some species twice. */
    final BitSet repeats = new BitSet();

    long leaves;
    int mostLeaves;

    private BigInteger orderedQuartets = BigInteger.ZERO;

    /** Counts the genes {@code from..to}. */
    SpeciesCounts(int species, List<int[]> genes, int from, int to) {
        mostCopies = new int[species];
        occupancy = new int[species];
        leafTotals = new int[species];
        int[] lastGene = new int[species];
        int[] copies = new int[species];
        for (int gene = from; gene < to; gene++) {
            long count = tally(gene, genes.get(gene), lastGene, copies);
            leaves += count;
            mostLeaves = Math.max(mostLeaves, (int) count);
            orderedQuartets = orderedQuartets.add(
                    BigInteger.valueOf(count * (count - 1)).multiply(BigInteger.valueOf((count - 2) * (count - 3))));
        }
    }

    static SpeciesCounts of(int species, List<int[]> genes, ComputeThreads threads) {
        SpeciesCounts all = new SpeciesCounts(species, genes, 0, 0);
        threads.mapRanges(
                        genes.size(),
                        RANGES_PER_THREAD * threads.count(),
                        (from, to) -> new SpeciesCounts(species, genes, from, to))
                .forEach(all::add);
        return all;
    }

    BigInteger quartets() {
        return orderedQuartets.divide(BigInteger.valueOf(24));
    }

    private void add(SpeciesCounts other) {
        for (int species = 0; species < occupancy.length; species++) {
            mostCopies[species] = Math.max(mostCopies[species], other.mostCopies[species]);
            occupancy[species] += other.occupancy[species];
            leafTotals[species] += other.leafTotals[species];
        }
        repeats.or(other.repeats);
        leaves += other.leaves;
        mostLeaves = Math.max(mostLeaves, other.mostLeaves);
        orderedQuartets = orderedQuartets.add(other.orderedQuartets);
    }

    private int tally(int gene, int[] code, int[] lastGene, int[] copies) {
        int count = 0;
        for (int species : code) {
            if (species < 0) {
                continue;
            }
            count++;
            leafTotals[species]++;
            if (lastGene[species] == gene + 1) {
                copies[species]++;
                repeats.set(gene);
            } else {
                lastGene[species] = gene + 1;
                copies[species] = 1;
                occupancy[species]++;
            }
            mostCopies[species] = Math.max(mostCopies[species], copies[species]);
        }
        return count;
    }
}
