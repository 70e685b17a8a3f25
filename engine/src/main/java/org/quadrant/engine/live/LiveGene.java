package org.quadrant.engine.live;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.forest.GeneValues;
import org.quadrant.engine.forest.SupportBounds;
import org.quadrant.engine.io.GeneWriter;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;

/**
 * One gene of a live phylogeny, and what it shares with the species tree. Nobody changes it.
 *
 * @param code as it came, so a gene family is neither rooted nor tagged here. A locus has a star with one leaf for each row.
 * @param locus absent unless the gene is an alignment
 * @param shared its quartets that the tree has
 * @param triplets the same for rooted triplets, as {@link GraftScore} needs them, or {@link #UNCOUNTED}
 * @param waiting whether it holds a species that the tree lacks
 */
public record LiveGene(
        int[] code, GeneValues values, @Nullable Locus locus, long shared, long triplets, boolean waiting) {
    static final long UNCOUNTED = -1;

    /** The objects and the entry of a gene, besides its arrays. */
    private static final int OVERHEAD = 200;

    /** Makes one that is yet to be scored. */
    LiveGene(int[] code, GeneValues values) {
        this(code, values, null, 0, UNCOUNTED, false);
    }

    /** Makes one of a locus, from the species of its rows. */
    LiveGene(int[] species, Locus locus) {
        this(
                IntStream.concat(Arrays.stream(species), IntStream.of(-species.length))
                        .toArray(),
                GeneValues.BARE,
                locus,
                0,
                UNCOUNTED,
                false);
    }

    public boolean hasTriplets() {
        return triplets != UNCOUNTED;
    }

    LiveGene scored(long quartets, long rootedTriplets, boolean lacksPlace) {
        return new LiveGene(code, values, locus, quartets, rootedTriplets, lacksPlace);
    }

    /** Returns the gene with its species renumbered and some dropped, or nothing if too few leaves are left for a quartet. */
    Optional<LiveGene> restricted(int[] renumber) {
        int[] origin = new int[code.length];
        int[] kept = Postorder.restrict(code, renumber, origin);
        if (Postorder.leafCount(kept) < Forest.FEWEST_LEAVES) {
            return Optional.empty();
        }
        if (locus == null) {
            return Optional.of(new LiveGene(
                    kept, values.restricted(new Tree(code), origin, kept.length).withRootBranchWhole(kept)));
        }
        List<Locus.Row> rows = Arrays.stream(origin, 0, kept.length - 1)
                .mapToObj(locus.rows()::get)
                .toList();
        return Optional.of(new LiveGene(Arrays.copyOf(kept, kept.length - 1), new Locus(locus.sites(), rows)));
    }

    /** Returns a locus without the rows of some labels, or nothing if too few are left for a quartet. A tree has no labels. */
    Optional<LiveGene> without(Set<String> labels) {
        int[] kept = locus == null
                ? new int[0]
                : IntStream.range(0, locus.rows().size())
                        .filter(row -> !labels.contains(locus.rows().get(row).label()))
                        .toArray();
        if (locus == null || kept.length == locus.rows().size()) {
            return Optional.of(this);
        }
        Locus rest = new Locus(
                locus.sites(), Arrays.stream(kept).mapToObj(locus.rows()::get).toList());
        return kept.length < Forest.FEWEST_LEAVES
                ? Optional.empty()
                : Optional.of(
                        new LiveGene(Arrays.stream(kept).map(row -> code[row]).toArray(), rest));
    }

    /** Compares all but the counts. */
    boolean hasDataOf(LiveGene other) {
        return Arrays.equals(code, other.code)
                && Arrays.equals(values.lengths(), other.values.lengths())
                && Arrays.equals(values.supports(), other.values.supports())
                && values.weight() == other.values.weight()
                && Objects.equals(locus, other.locus);
    }

    /** Returns a tree as Newick, or a locus as FASTA. */
    public String text(List<String> species, SupportBounds bounds) {
        return locus == null
                ? GeneWriter.write(
                        new Tree(code), species, values.lengths(), values.supports(), values.weight(), bounds::text)
                : locus.fasta(row -> species.get(code[row]));
    }

    long bytes() {
        int arrays = 1 + (values.lengths() == null ? 0 : 1) + (values.supports() == null ? 0 : 1);
        return OVERHEAD + (long) Integer.BYTES * arrays * code.length + (locus == null ? 0 : locus.bytes());
    }
}
