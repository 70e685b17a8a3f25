package org.quadrant.engine.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.run.RandomStreams;

/** Draws genes for the steps that only propose trees. The recursion always judges on all the genes. */
public final class GeneSample {
    private static final int FEWEST_FOR_A_SPECIES = 10;

    private GeneSample() {}

    /** Draws so many genes, and then adds more until each species is in a few, so that a rare one is not placed blind. */
    public static int[] covering(Forest forest, long count, SplittableRandom random) {
        if (count >= forest.geneCount()) {
            return RandomStreams.identity(forest.geneCount());
        }
        BitSet chosen = new BitSet();
        int[] lacking = new int[forest.speciesCount()];
        Arrays.setAll(lacking, species -> Math.min(FEWEST_FOR_A_SPECIES, forest.occupancy(species)));
        long open = Arrays.stream(lacking).sum();
        int[] genes = RandomStreams.shuffle(RandomStreams.identity(forest.geneCount()), random);
        for (int i = 0; i < genes.length && (i < count || open > 0); i++) {
            int helped = take(forest.gene(genes[i]), lacking);
            open -= helped;
            chosen.set(genes[i], i < count || helped > 0);
        }
        return chosen.stream().toArray();
    }

    private static int take(int[] gene, int[] lacking) {
        int helped = 0;
        for (int species : gene) {
            if (species >= 0 && lacking[species] > 0) {
                lacking[species]--;
                helped++;
            }
        }
        return helped;
    }
}
