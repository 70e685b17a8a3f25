package org.quadrant.engine.space;

/** A numbering of the species, in both directions. Nobody changes the arrays. */
public record Order(int[] speciesAt, int[] rankOf) {
    public static Order of(int[] speciesAt) {
        int[] rankOf = new int[speciesAt.length];
        for (int rank = 0; rank < speciesAt.length; rank++) {
            rankOf[speciesAt[rank]] = rank;
        }
        return new Order(speciesAt, rankOf);
    }
}
