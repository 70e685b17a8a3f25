package org.quadrant.benchmarks;

import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.io.NewickWriter;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.RandomStreams;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;

/** Simulated genes whose species come one after another, in the order of their numbers. */
final class Genomes {
    final List<String> names;
    private final List<int[]> genes;

    /** Each gene must hold species 0. It is rooted there, so that it keeps its root as it grows. */
    Genomes(Model model, BiPredicate<Integer, Integer> geneHoldsSpecies, ComputeThreads threads) {
        Simulator simulator = new Simulator(model);
        names = simulator.names();
        Forest whole = simulator.forest(threads);
        genes = threads.map(whole.geneCount(), gene -> {
            BitSet held = new BitSet();
            IntStream.range(0, names.size())
                    .filter(species -> geneHoldsSpecies.test(gene, species))
                    .forEach(held::set);
            int[] code = Postorder.restrict(whole.gene(gene), held);
            if (Postorder.indexOf(code, 0) == Postorder.NONE) {
                throw new Refusal("this benchmark takes a model without missing species.");
            }
            return Postorder.rootAtTaxon(code, 0);
        });
    }

    /** Returns the genes on the first so many species. */
    List<int[]> codes(int species) {
        return genes.stream().map(gene -> on(gene, species)).toList();
    }

    String trees(int species) {
        return IntStream.range(0, genes.size())
                .mapToObj(gene ->
                        "gene" + gene + " " + NewickWriter.write(new Tree(on(genes.get(gene), species)), names) + "\n")
                .collect(Collectors.joining());
    }

    /** Returns the table of leaves that brings one species to the genes on those before it. */
    DaemonClient.Part leaves(int newest) {
        StringBuilder table = new StringBuilder();
        for (int gene = 0; gene < genes.size(); gene++) {
            if (Postorder.indexOf(genes.get(gene), newest) != Postorder.NONE) {
                Tree tree = new Tree(on(genes.get(gene), newest + 1));
                int sister = tree.sibling(Postorder.indexOf(tree.code(), newest));
                table.append(String.join(
                        "\t",
                        "gene" + gene,
                        names.get(newest),
                        names.get(tree.taxonAt(tree.firstRank(sister))),
                        names.get(tree.taxonAt(tree.endRank(sister) - 1)) + "\n"));
            }
        }
        return new DaemonClient.Part("leaves", "leaves", table.toString());
    }

    private int[] on(int[] gene, int species) {
        return Postorder.restrict(gene, Postorder.places(RandomStreams.identity(species), names.size()), null);
    }
}
