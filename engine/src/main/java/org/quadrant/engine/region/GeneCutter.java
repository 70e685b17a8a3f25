package org.quadrant.engine.region;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import org.quadrant.engine.run.RandomStreams;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.weight.Bundles;

/**
 * Cuts a gene down to the {@link Bundles} of every region. It halves the list of regions again and again, and at each step
 * joins the leaves that the half cannot tell apart. So a gene costs about its size times the logarithm of the regions,
 * whatever the shape of the tree. One thread owns it.
 */
final class GeneCutter {
    /** A shorter code resolves no quartet. */
    private static final int SHORTEST = 6;

    /**
     * Some regions, whose bounds between them part the ranks into labels. Label 0 is outside them all. Immutable.
     *
     * @param labels the label here of each label one step up, or at the top of each species
     */
    record Step(int[] labels, int region, List<Step> halves) {
        static Step of(Cuts cuts, int species) {
            int[] ranks = Postorder.places(cuts.speciesAt(), species);
            return of(cuts.bounds(), 0, cuts.bounds().size(), bounds -> {
                int[] byRank = labels(RandomStreams.identity(cuts.speciesAt().length + 1), bounds);
                return Arrays.stream(ranks)
                        .map(rank -> rank == Postorder.NONE ? BundledGene.DROPPED : byRank[rank + 1])
                        .toArray();
            });
        }

        private static Step of(List<int[]> regions, int from, int to, UnaryOperator<int[]> labelling) {
            BitSet union = new BitSet();
            int first = regions.subList(from, to).stream()
                    .mapToInt(bounds -> bounds[0])
                    .min()
                    .orElse(0);
            regions.subList(from, to).forEach(bounds -> Arrays.stream(bounds).forEach(rank -> union.set(rank - first)));
            int[] own = union.stream().map(rank -> rank + first).toArray();
            int middle = (from + to) / 2;
            return new Step(
                    labelling.apply(own),
                    from,
                    to - from <= 1
                            ? List.of()
                            : List.of(
                                    of(regions, from, middle, half -> labels(own, half)),
                                    of(regions, middle, to, half -> labels(own, half))));
        }

        /** Label i of the finer bounds begins at their entry i - 1. */
        private static int[] labels(int[] fine, int[] coarse) {
            int[] labels = new int[fine.length];
            for (int i = 1, label = 0; i < fine.length; i++) {
                label += label < coarse.length && coarse[label] == fine[i - 1] ? 1 : 0;
                labels[i] = label == coarse.length ? 0 : label;
            }
            return labels;
        }
    }

    private final Step top;
    private final BundledGene bundled;

    GeneCutter(Step top, int species) {
        this.top = top;
        bundled = new BundledGene(species);
    }

    /** Hands over the gene as each region sees it, with the region's number, unless too little is left of it. */
    void cut(int[] gene, ObjIntConsumer<int[]> each) {
        bundled.load(gene);
        descend(top, 0, gene.length, each);
    }

    private void descend(Step step, int from, int to, ObjIntConsumer<int[]> each) {
        int end = bundled.relabel(step.labels, from, to);
        if (end - to < SHORTEST) {
            return;
        }
        for (Step half : step.halves) {
            descend(half, to, end, each);
        }
        if (step.halves.isEmpty()) {
            int[] code = new int[end - to];
            for (int node = 0; node < code.length; node++) {
                long item = bundled.item(to + node);
                code[node] = item < 0 ? (int) item : Bundles.of(BundledGene.label(item), BundledGene.leaves(item));
            }
            each.accept(code, step.region);
        }
    }
}
