package org.quadrant.api;

import java.math.BigInteger;
import org.quadrant.engine.inference.AnnotatedTree;

/** How far one gene agrees with a species tree. Immutable. */
public final class GeneScore {
    private final AnnotatedTree.GeneAgreement gene;

    GeneScore(AnnotatedTree.GeneAgreement gene) {
        this.gene = gene;
    }

    /** Returns its name among {@link GeneTrees#names}. */
    public String name() {
        return gene.name();
    }

    public int leaves() {
        return gene.leaves();
    }

    /**
     * Returns the quartets that it shares with {@link ConstraintCost#freeTree}, or with the tree itself if there were no constraints.
     *
     * @throws ArithmeticException if it does not fit a long
     */
    public long sharedWithFree() {
        return Counts.narrow(exactSharedWithFree(), "exactSharedWithFree");
    }

    /** Returns {@link #sharedWithFree}, however large. */
    public BigInteger exactSharedWithFree() {
        return gene.sharedWithFree();
    }

    public int species() {
        return gene.species();
    }

    /** Returns the most leaves that one species has in it. */
    public int mostCopies() {
        return gene.mostCopies();
    }

    /** Returns the duplications of a gene family, or 0 for any other gene. */
    public int duplications() {
        return gene.duplications();
    }

    /**
     * Returns the quartets that the gene resolves, on the species of the tree.
     *
     * @throws ArithmeticException if it does not fit a long
     */
    public long quartets() {
        return Counts.narrow(exactQuartets(), "exactQuartets");
    }

    /** Returns {@link #quartets}, however large. */
    public BigInteger exactQuartets() {
        return gene.quartets();
    }

    /**
     * Returns those of them that the tree shares.
     *
     * @throws ArithmeticException if it does not fit a long
     */
    public long shared() {
        return Counts.narrow(exactShared(), "exactShared");
    }

    /** Returns {@link #shared}, however large. */
    public BigInteger exactShared() {
        return gene.shared();
    }
}
