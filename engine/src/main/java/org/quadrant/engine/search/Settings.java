package org.quadrant.engine.search;

import java.util.List;

/**
 * What to search.
 *
 * @param effort 1 or more: how long {@link Mode#AUTO} goes on once the score stops rising
 * @param samples the gene samples whose distance trees start the space, or none for the mode's own choice
 * @param extraTrees codes of trees on any of the species, whose bipartitions join the space
 */
public record Settings(Mode mode, int effort, long seed, List<Samples> samples, List<int[]> extraTrees) {
    /** The ways to choose the space. */
    public enum Mode {
        AUTO,
        FASTRAL,
        ASTRAL,
        EXACT
    }

    /** So many samples, each of this share of the genes. */
    public record Samples(int count, double share) {}
}
