package org.quadrant.engine.search;

import java.util.Arrays;
import org.quadrant.engine.forest.Forest;

/**
 * How much the genes hold of each species.
 *
 * @param means each species' leaves in an average gene
 * @param leaves in all genes, as a measure of the work that a round takes
 */
public record Coverage(int genes, double[] means, long leaves) {
    static Coverage of(Forest forest) {
        double[] means = new double[forest.speciesCount()];
        Arrays.setAll(means, species -> (double) forest.leafTotal(species) / forest.geneCount());
        return new Coverage(forest.geneCount(), means, forest.leafCount());
    }
}
