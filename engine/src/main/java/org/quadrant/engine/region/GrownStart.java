package org.quadrant.engine.region;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrant.engine.distance.Astrid;
import org.quadrant.engine.objective.Processor;
import org.quadrant.engine.run.RandomStreams;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;

/**
 * Builds a first tree without a full matrix. It starts from a few species, and triples them again and again: the newcomers
 * go where the genes put them, and neighbour joining sorts out each region. A clade that the tree lacks so far is small,
 * so a misplaced newcomer is a few edges from its place.
 */
final class GrownStart {
    private static final int GROWTH = 3;
    private static final int PASSES = 2;

    private final Passes passes;
    private final int species;
    private final int mostUnits;
    private final Processor processor;
    private final long seed;

    GrownStart(Passes passes, int species, int mostUnits, Processor processor, long seed) {
        this.passes = passes;
        this.species = species;
        this.mostUnits = mostUnits;
        this.processor = processor;
        this.seed = seed;
    }

    Tree tree() {
        int[] order = RandomStreams.shuffle(RandomStreams.identity(species), RandomStreams.stream(seed, "order", 0));
        int wanted = species;
        while (wanted > mostUnits) {
            wanted = (wanted + GROWTH - 1) / GROWTH;
        }
        Tree tree = sorted(ladder(new int[] {order[0]}, Arrays.copyOfRange(order, 1, wanted)));
        for (int level = 0, strays = 1; tree.leafCount() < species; level++) {
            wanted = Math.min(species, GROWTH * wanted);
            BitSet placed = Postorder.taxa(tree.code());
            int[] newcomers = Arrays.stream(order, 0, wanted)
                    .filter(one -> !placed.get(one))
                    .toArray();
            Question question =
                    new Question.Neighbours(tree.taxa(tree.root()), newcomers, RandomStreams.mix(seed + level));
            Tree before = tree;
            int[] code = passes.steps()
                    .take(() -> new Newcomers(
                                    before,
                                    species,
                                    passes.genes().answer(question).rows())
                            .added(newcomers, processor.threads()));
            if (code.length == tree.size()) {
                // No sampled gene links them to the tree. Once a few hang anywhere, their own genes bring the rest.
                code = ladder(code, Arrays.copyOf(newcomers, Math.min(strays, newcomers.length)));
                strays *= 2;
            }
            tree = sorted(code);
            passes.monitor().note("Start: " + tree.leafCount() + " of " + species + " species.");
        }
        return tree;
    }

    private Tree sorted(int[] code) {
        Tiling tiling = Tiling.of(new Tree(code), mostUnits);
        for (int pass = 0; pass < PASSES && !tiling.regions().isEmpty(); pass++) {
            List<Region> regions = tiling.regions();
            tiling = passes.run(
                    tiling,
                    true,
                    (region, shapes) -> shapes.geneCount() == 0
                            ? regions.get(region).shape()
                            : new Astrid(
                                            shapes,
                                            processor.kernels().paths(),
                                            processor.threads().sparing())
                                    .tree(false));
        }
        return tiling.tree();
    }

    private static int[] ladder(int[] code, int[] leaves) {
        return IntStream.concat(Arrays.stream(code), Arrays.stream(leaves).flatMap(leaf -> IntStream.of(leaf, -2)))
                .toArray();
    }
}
