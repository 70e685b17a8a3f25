package org.quadrant.engine.forest;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.RandomStreams;
import org.quadrant.engine.tree.Postorder;

/**
 * Restricts a forest to each of many subsets of its species. It halves the list of subsets again and again, so each is cut
 * from genes that are already small. Neighbours in the list should overlap more than others do.
 */
public final class Subsets {
    private Subsets() {}

    /**
     * Hands over the genes of each subset with its place in the list, on several threads at once. There a species' number
     * is its place in the subset. Genes that hold no quartet of the subset are left out.
     */
    public static void forEach(
            Forest forest, List<int[]> subsets, ComputeThreads threads, ObjIntConsumer<Forest> each) {
        if (!subsets.isEmpty()) {
            new Halves(subsets, threads, each)
                    .descend(forest, RandomStreams.identity(forest.speciesCount()), 0, subsets.size());
        }
    }

    private record Halves(List<int[]> subsets, ComputeThreads threads, ObjIntConsumer<Forest> each) {
        /** So few subsets are cut straight from the same genes. Lengths are rounded at each cut, so this is fixed. */
        private static final int FEW = 4;

        /** Halves of up to so many subsets a thread go side by side. Larger ones go in turn, to save memory. */
        private static final int SIDE_BY_SIDE = 16;

        /** @param species the ascending numbers, in the whole forest, of those that these genes are on */
        void descend(Forest genes, int[] species, int from, int to) {
            if (to - from <= FEW) {
                threads.forEach(to - from, i -> each.accept(cut(genes, species, subsets.get(from + i)), from + i));
                return;
            }
            int[] bounds = {from, (from + to) / 2, to};
            IntConsumer half = i -> {
                BitSet union = new BitSet();
                subsets.subList(bounds[i], bounds[i + 1])
                        .forEach(subset -> Arrays.stream(subset).forEach(union::set));
                int[] kept = union.stream().toArray();
                descend(cut(genes, species, kept), kept, bounds[i], bounds[i + 1]);
            };
            if (to - from <= SIDE_BY_SIDE * threads.count()) {
                threads.forEach(2, half);
            } else {
                IntStream.range(0, 2).forEach(half);
            }
        }

        private Forest cut(Forest genes, int[] species, int[] kept) {
            int[] places = Postorder.places(
                    Arrays.stream(kept)
                            .map(one -> Arrays.binarySearch(species, one))
                            .toArray(),
                    species.length);
            return genes.restrict(places, kept.length, threads).withQuartets();
        }
    }
}
