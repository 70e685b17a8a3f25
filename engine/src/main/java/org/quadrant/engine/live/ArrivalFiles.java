package org.quadrant.engine.live;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.run.Refusal;

/**
 * What an arrival brings.
 *
 * @param trees whole gene trees
 * @param leaves tables of new leaves, each with its place in a gene
 * @param alignments sequences, one file for each locus
 * @param genomes sequences, one file for each genome
 */
public record ArrivalFiles(
        List<Source> trees,
        List<Source> leaves,
        List<Source> alignments,
        List<Source> genomes,
        @Nullable Source map) {
    void requireFit(LiveMethod method) {
        boolean hasTrees = !trees.isEmpty() || !leaves.isEmpty();
        boolean hasSequences = !alignments.isEmpty() || !genomes.isEmpty();
        if (method.isSites() ? hasTrees : hasSequences) {
            throw new Refusal(
                    method.isSites()
                            ? "this phylogeny holds alignments, so an arrival brings sequences, as 'genome' or 'alignments', and not trees or leaves."
                            : "this phylogeny holds gene trees, so an arrival brings trees or leaves, and not sequences.");
        }
        if (!hasTrees && !hasSequences) {
            throw new Refusal("the arrival holds no " + (method.isSites() ? "sequences." : "gene trees."));
        }
    }
}
