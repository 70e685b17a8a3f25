package org.quadrant.engine.live;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.quadrant.engine.forest.Dataset;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.input.DatasetReader;
import org.quadrant.engine.input.ParsedGenes;
import org.quadrant.engine.quartet.QuartetScore;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.tree.NamedTree;
import org.quadrant.engine.tree.Postorder;

/**
 * What a live phylogeny holds at one version. Nobody changes it. Species keep their numbers from one version to the
 * next, so a gene that an arrival leaves alone is shared as it is.
 *
 * @param individuals the species of each label that is not itself a species
 */
public record LiveGenes(NamedTree tree, SortedMap<String, Gene> genes, Map<String, String> individuals) {
    /**
     * A gene's code, and the quartets that it shares with the tree.
     *
     * @param waiting whether it holds a species that the tree lacks
     */
    public record Gene(int[] code, long shared, boolean waiting) {}

    public List<String> species() {
        return tree.names();
    }

    /** Returns the same genes under a tree, with some genes put in or scored again. */
    LiveGenes with(
            NamedTree fresh, Map<String, int[]> changed, Map<String, String> moreIndividuals, ComputeThreads threads) {
        List<String> names = List.copyOf(changed.keySet());
        Forest forest = new Forest(fresh.names().size(), List.copyOf(changed.values()));
        forest.requireNarrowScores("a live phylogeny");
        long[] shared = QuartetScore.shared(forest, fresh.tree(), threads);
        int[] ranks = fresh.tree().ranks(fresh.names().size());
        SortedMap<String, Gene> all = new TreeMap<>(genes);
        for (int i = 0; i < shared.length; i++) {
            all.put(names.get(i), new Gene(forest.gene(i), shared[i], lacksAny(ranks, forest.gene(i))));
        }
        Map<String, String> labels = individuals;
        if (!moreIndividuals.isEmpty()) {
            labels = new HashMap<>(individuals);
            labels.putAll(moreIndividuals);
        }
        return new LiveGenes(fresh, all, labels);
    }

    public long score() {
        try {
            return genes.values().stream().mapToLong(Gene::shared).reduce(0, Math::addExact);
        } catch (ArithmeticException e) {
            throw new Refusal("scores are exact only up to " + Long.MAX_VALUE + ", and these genes would pass that.");
        }
    }

    /** Returns the codes of some genes, by name. */
    public SortedMap<String, int[]> codes(Predicate<Gene> wanted) {
        SortedMap<String, int[]> codes = new TreeMap<>();
        genes.forEach((name, gene) -> {
            if (wanted.test(gene)) {
                codes.put(name, gene.code);
            }
        });
        return codes;
    }

    /** Returns the genes as a job takes them. The numbering follows the names, and not the order of arrival. */
    public Dataset dataset() {
        List<int[]> codes =
                genes.values().stream().map(gene -> gene.code.clone()).toList();
        Forest forest = new Forest(species().size(), codes);
        Map<String, String> held = new HashMap<>();
        IntStream.range(0, species().size())
                .filter(one -> forest.occupancy(one) > 0)
                .mapToObj(species()::get)
                .forEach(name -> held.put(name, name));
        List<String> names = List.copyOf(genes.keySet());
        try (ComputeThreads one = new ComputeThreads(1)) {
            return DatasetReader.of(
                    new ParsedGenes(codes, List.of(), false, false, names, names, 0, species(), held.keySet()),
                    held,
                    names,
                    one);
        }
    }

    private static boolean lacksAny(int[] ranks, int[] code) {
        for (int item : code) {
            if (item >= 0 && ranks[item] == Postorder.NONE) {
                return true;
            }
        }
        return false;
    }
}
