package org.quadrant.engine.forest;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Fingerprint;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.tree.CodeFile;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;

/**
 * The gene trees as {@link Postorder} codes whose leaves are species. Immutable. A species occurs in a gene once for
 * each of its individuals there.
 */
public final class Forest {
    /** A smaller tree holds no quartet. */
    public static final int FEWEST_LEAVES = 4;

    /** Counts of leaves are packed in 21 bits. */
    private static final int MOST_LEAVES = (1 << 21) - 1;

    private final List<int[]> genes;
    private final int[] individuals;
    private final int[] occupancy;
    private final int[] leafTotals;
    private final BitSet repeats;
    private final long leaves;
    private final BigInteger quartets;
    /** Empty unless a job asked for them. */
    private final List<GeneValues> values;

    /** Takes ownership of the codes. A species has as many individuals as its most in one gene. */
    public Forest(int species, List<int[]> genes) {
        this(genes, new int[species]);
    }

    /** As above, but {@code individuals} gives each species a count to start from. */
    public Forest(List<int[]> genes, int[] individuals) {
        this(genes, individuals, new SpeciesCounts(individuals.length, genes, 0, genes.size()));
    }

    /** As above, but counts in parallel. */
    public Forest(List<int[]> genes, int[] individuals, ComputeThreads threads) {
        this(genes, individuals, SpeciesCounts.of(individuals.length, genes, threads));
    }

    private Forest(List<int[]> genes, int[] individuals, SpeciesCounts counts) {
        if (counts.mostLeaves > MOST_LEAVES) {
            throw new Refusal(
                    "a gene tree has " + counts.mostLeaves + " leaves, and the limit is " + MOST_LEAVES + ".");
        }
        this.genes = genes instanceof CodeFile.Codes ? genes : List.copyOf(genes);
        this.individuals = new int[individuals.length];
        Arrays.setAll(this.individuals, species -> Math.max(individuals[species], counts.mostCopies[species]));
        occupancy = counts.occupancy;
        leafTotals = counts.leafTotals;
        repeats = counts.repeats;
        leaves = counts.leaves;
        quartets = counts.quartets();
        values = List.of();
    }

    private Forest(Forest shapes, List<GeneValues> values) {
        genes = shapes.genes;
        individuals = shapes.individuals;
        occupancy = shapes.occupancy;
        leafTotals = shapes.leafTotals;
        repeats = shapes.repeats;
        leaves = shapes.leaves;
        quartets = shapes.quartets;
        this.values = List.copyOf(values);
    }

    /** Returns the same shapes with values for each gene, or with none if the list is empty. */
    public Forest with(List<GeneValues> geneValues) {
        return new Forest(this, geneValues);
    }

    /** Returns some of the genes, each as often as it is named. */
    public Forest select(int[] chosen) {
        return new Forest(Arrays.stream(chosen).mapToObj(genes::get).toList(), individuals)
                .with(
                        values.isEmpty()
                                ? List.of()
                                : Arrays.stream(chosen).mapToObj(values::get).toList());
    }

    /** Returns the genes that have four leaves or more. */
    public Forest withQuartets() {
        return select(IntStream.range(0, genes.size())
                .filter(gene -> Postorder.leafCount(genes.get(gene)) >= FEWEST_LEAVES)
                .toArray());
    }

    /** Renumbers the species, and drops those mapped to {@link Postorder#NONE}. Every gene stays, however little is left of it. */
    public Forest restrict(int[] renumber, int species, ComputeThreads threads) {
        GeneValues[] kept = new GeneValues[values.size()];
        List<int[]> codes = threads.map(genes.size(), gene -> {
            int[] origin = kept.length == 0 ? null : new int[genes.get(gene).length];
            int[] code = Postorder.restrict(genes.get(gene), renumber, origin);
            if (origin != null) {
                kept[gene] = values.get(gene).restricted(new Tree(genes.get(gene)), origin, code.length);
            }
            return code;
        });
        return new Forest(species, codes).with(List.of(kept));
    }

    /** Returns the genes without the species that a tree lacks, but for one guest. It is this forest if none goes. */
    public Forest on(Tree tree, int guest, ComputeThreads threads) {
        int[] kept = tree.ranks(speciesCount());
        Arrays.setAll(kept, species -> kept[species] != Postorder.NONE || species == guest ? species : Postorder.NONE);
        boolean whole = IntStream.range(0, kept.length)
                .allMatch(species -> kept[species] == species || occupancy[species] == 0);
        return whole ? this : restrict(kept, kept.length, threads);
    }

    /** Returns a hash of the genes' shapes and values. */
    public Fingerprint fingerprint(ComputeThreads threads) {
        long[] hashes = new long[genes.size()];
        threads.forEachOfMany(hashes.length, gene -> {
            GeneValues own = values(gene);
            hashes[gene] = new Fingerprint(Double.doubleToLongBits(own.weight()))
                    .with(genes.get(gene))
                    .with(own.lengths())
                    .with(own.supports())
                    .with(own.family() == null ? 0 : own.family().duplications().hashCode())
                    .value();
        });
        Fingerprint all = Fingerprint.of("genes").with(individuals);
        for (long hash : hashes) {
            all = all.with(hash);
        }
        return all;
    }

    public boolean hasValues() {
        return !values.isEmpty();
    }

    public GeneValues values(int gene) {
        return values.isEmpty() ? GeneValues.BARE : values.get(gene);
    }

    /** Counts the genes whose values pass a test. */
    public long count(Predicate<GeneValues> test) {
        return values.isEmpty()
                ? (test.test(GeneValues.BARE) ? genes.size() : 0)
                : values.stream().filter(test).count();
    }

    public boolean isFamilies() {
        return !values.isEmpty() && values.get(0).family() != null;
    }

    /** Tells whether the genes are blocks of an alignment. */
    public boolean isSites() {
        return !values.isEmpty() && values.get(0).sites() != null;
    }

    public boolean hasGeneWeights() {
        return count(gene -> gene.weight() != 1) > 0;
    }

    public int speciesCount() {
        return individuals.length;
    }

    public int geneCount() {
        return genes.size();
    }

    /** Returns the code itself, which the caller must not change. */
    public int[] gene(int index) {
        return genes.get(index);
    }

    /** Returns the codes themselves, which the caller must not change. */
    public List<int[]> genes() {
        return genes;
    }

    /** Returns the same genes, with numbers up to {@code species} for species that none holds. */
    public Forest widenedTo(int species) {
        if (species == individuals.length) {
            return this;
        }
        return new Forest(
                        genes,
                        IntStream.range(0, species)
                                .map(one -> one < individuals.length ? individuals[one] : 1)
                                .toArray())
                .with(values);
    }

    public int[] individuals() {
        return individuals.clone();
    }

    /** Tells whether some species has several individuals in the gene. */
    public boolean hasRepeats(int gene) {
        return repeats.get(gene);
    }

    public int individuals(int species) {
        return individuals[species];
    }

    /** Returns the number of genes that hold the species. */
    public int occupancy(int species) {
        return occupancy[species];
    }

    /** Returns the number of the species' leaves in all genes. */
    public int leafTotal(int species) {
        return leafTotals[species];
    }

    /** Tells whether the number of quartets in all genes fits a long, so that every score does. */
    public boolean hasNarrowScores() {
        return quartets.bitLength() < Long.SIZE;
    }

    /** Refuses a job that keeps its counts in longs, unless they fit. */
    public void requireNarrowScores(String job) {
        if (!hasNarrowScores()) {
            throw new Refusal(job + " cannot be used on so many quartets: the genes hold " + quartets
                    + ", and its limit is " + Long.MAX_VALUE + " (about 21,700 leaves in each of 1,000 genes).");
        }
    }

    public long leafCount() {
        return leaves;
    }
}
