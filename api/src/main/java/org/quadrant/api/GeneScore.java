package org.quadrant.api;

/** How far one gene agrees with a species tree. Immutable. */
public final class GeneScore {
    private final String name;
    private final int leaves;
    private final long quartets;
    private final long shared;

    GeneScore(String name, int leaves, long quartets, long shared) {
        this.name = name;
        this.leaves = leaves;
        this.quartets = quartets;
        this.shared = shared;
    }

    /** Returns its name among {@link GeneTrees#names}. */
    public String name() {
        return name;
    }

    public int leaves() {
        return leaves;
    }

    /** Returns the quartets that the gene resolves, on the species of the tree. */
    public long quartets() {
        return quartets;
    }

    /** Returns those of them that the tree shares. */
    public long shared() {
        return shared;
    }
}
