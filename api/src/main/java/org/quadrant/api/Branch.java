package org.quadrant.api;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.run.LazyLists;
import org.quadrant.engine.support.BranchCounts;
import org.quadrant.engine.support.QuartetFrequencies;
import org.quadrant.engine.tree.Tree;

/**
 * How the genes divide around an inner branch (Sayyari and Mirarab 2016). Immutable.
 *
 * <p>The branch has four groups around it: L and R are its clade's children, S is its sister, and O is the rest.
 * Topology 0 is the tree's own, LR|SO. Topology 1 is RS|LO and 2 is RO|LS. ASTRAL numbers them from 1.
 */
public final class Branch {
    private final Clade clade;
    private final QuartetFrequencies frequencies;
    private final @Nullable QuartetFrequencies siteScores;
    private final int sister;
    private final BigInteger quartets;
    private final double lambda;

    /** Found when first asked for, since they cost more than all the rest. */
    private volatile double @Nullable [] posteriors;

    Branch(Clade clade, BranchCounts counts, @Nullable QuartetFrequencies siteScores, OptionValues options) {
        this.siteScores = siteScores;
        this.clade = clade;
        frequencies = counts.frequencies().dividedBy(options.geneRepeats);
        sister = counts.sister();
        quartets = counts.quartets();
        lambda = options.lambda;
    }

    /** Returns the clade that S is. */
    public Clade sister() {
        return clade.owner.clades().get(sister);
    }

    /** Returns the species of L, R, S and O. The lists are views, and cost nothing until they are read. */
    public List<List<String>> groups() {
        Tree tree = clade.owner.named.tree();
        int first = tree.firstRank(sister) < tree.firstRank(clade.index()) ? sister : clade.index();
        int second = first == sister ? clade.index() : sister;
        List<String> all = clade.owner.leaves();
        List<String> rest = LazyLists.of(all.size() - tree.leafCount(first) - tree.leafCount(second), i -> {
            int rank = i < tree.firstRank(first) ? i : i + tree.leafCount(first);
            return all.get(rank < tree.firstRank(second) ? rank : rank + tree.leafCount(second));
        });
        return List.of(clade.children().get(0).leaves(), clade.children().get(1).leaves(), sister().leaves(), rest);
    }

    /** Returns the sum over genes of each gene's share of quartets with the topology: ASTRAL's f. On alignments it is the topology's score, which may be negative. */
    public double frequency(int topology) {
        return (siteScores == null ? frequencies : siteScores).frequency(Objects.checkIndex(topology, 3));
    }

    /** Returns the frequency over the effective genes: ASTRAL's q. On alignments it is the share of CASTER's resamplings, or of SVDquartets' weight. */
    public double share(int topology) {
        return frequencies.share(Objects.checkIndex(topology, 3));
    }

    /** Returns the local posterior probability: ASTRAL's pp. On alignments there is none, and it is NaN. */
    public double posterior(int topology) {
        if (siteScores != null) {
            return Double.NaN;
        }
        double[] known = posteriors;
        if (known == null) {
            known = frequencies.posteriors(lambda);
            posteriors = known;
        }
        return known[topology];
    }

    /** Returns the genes that hold all four groups, each counted as far as it resolves the branch: ASTRAL's EN. */
    public double effectiveGenes() {
        return frequencies.effectiveGenes();
    }

    /**
     * Returns the product of the four groups' sizes in individuals: ASTRAL's QC.
     *
     * @throws ArithmeticException if it does not fit a long
     */
    public long quartets() {
        return Counts.narrow(exactQuartets(), "exactQuartets");
    }

    /** Returns {@link #quartets}, however large. */
    public BigInteger exactQuartets() {
        return quartets;
    }

    /** Returns the p-value of the hypothesis that this is a polytomy, unless there are 15 effective genes or fewer. */
    public OptionalDouble polytomyTest() {
        return siteScores == null ? frequencies.polytomyTest() : OptionalDouble.empty();
    }

    /** Returns ASTRAL's eleven fields, as in {@code q1=0.9;q2=0.05;...;EN=424.0}. */
    public String fields() {
        if (siteScores != null) {
            return three("q", this::share) + three("score", this::frequency) + "QC=" + quartets;
        }
        return three("q", this::share) + three("f", this::frequency) + three("pp", this::posterior) + "QC=" + quartets
                + ";EN=" + effectiveGenes();
    }

    private static String three(String name, IntToDoubleFunction value) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < 3; i++) {
            text.append(name)
                    .append(i + 1)
                    .append('=')
                    .append(value.applyAsDouble(i))
                    .append(';');
        }
        return text.toString();
    }
}
