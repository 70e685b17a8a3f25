package org.quadrant.engine.forest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.io.NameMap;
import org.quadrant.engine.io.ParsedTree;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.io.TreeReader;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.run.Workers;
import org.quadrant.engine.tree.Postorder;

/**
 * A forest with its names.
 *
 * @param species names by number, in ascending order, so that no result depends on how the files were laid out
 * @param speciesOf the species number of every leaf label
 * @param geneNames each gene's name in its file, or its place among the trees read
 * @param skipped how many trees had under four leaves
 */
public record Dataset(
        Forest forest, List<String> species, Map<String, Integer> speciesOf, List<String> geneNames, int skipped) {
    private static final int FEWEST_LEAVES = 4;

    public static Dataset read(List<Source> sources, @Nullable Source map, Workers workers, Monitor monitor) {
        TreeReader reader = new TreeReader(workers, false);
        List<ParsedTree> trees = reader.read(sources);
        List<String> labels = reader.labels();
        List<int[]> genes = new ArrayList<>();
        List<String> geneNames = new ArrayList<>();
        boolean[] used = new boolean[labels.size()];
        for (int i = 0; i < trees.size(); i++) {
            ParsedTree tree = trees.get(i);
            if (Postorder.leafCount(tree.code()) >= FEWEST_LEAVES) {
                genes.add(tree.code());
                geneNames.add(tree.name().isEmpty() ? String.valueOf(i + 1) : tree.name());
                mark(tree.code(), used);
            }
        }
        int skipped = trees.size() - genes.size();
        if (genes.isEmpty()) {
            throw new Refusal(
                    Phrases.printable(sources.get(0).name()) + (sources.size() > 1 ? " and the other files" : "")
                            + ": no tree has four or more leaves, so there are no quartets to count.");
        }
        if (skipped > 0) {
            monitor.note("Passed over " + Phrases.count(skipped, "tree") + " with under four leaves.");
        }
        Map<String, String> mapped = new HashMap<>();
        IntStream.range(0, used.length).filter(i -> used[i]).forEach(i -> mapped.put(labels.get(i), labels.get(i)));
        if (map != null) {
            mapped.putAll(NameMap.read(map, Set.copyOf(mapped.keySet()), monitor));
        }
        List<String> species = List.copyOf(new TreeSet<>(mapped.values()));
        Map<String, Integer> speciesOf = new HashMap<>();
        int[] individuals = new int[species.size()];
        mapped.forEach((label, name) -> {
            int number = Collections.binarySearch(species, name);
            speciesOf.put(label, number);
            individuals[number]++;
        });
        int[] renumber = labels.stream()
                .mapToInt(label -> speciesOf.getOrDefault(label, Postorder.NONE))
                .toArray();
        workers.forEachOfMany(genes.size(), gene -> renumber(genes.get(gene), renumber));
        return new Dataset(
                new Forest(genes, individuals), species, Map.copyOf(speciesOf), List.copyOf(geneNames), skipped);
    }

    private static void mark(int[] code, boolean[] used) {
        for (int item : code) {
            if (item >= 0) {
                used[item] = true;
            }
        }
    }

    private static void renumber(int[] code, int[] renumber) {
        for (int node = 0; node < code.length; node++) {
            code[node] = code[node] < 0 ? code[node] : renumber[code[node]];
        }
    }

    /** Returns the number of the species with this name or this individual, or {@link Postorder#NONE}. */
    public int numberOf(String name) {
        int number = Collections.binarySearch(species, name);
        return number >= 0 ? number : speciesOf.getOrDefault(name, Postorder.NONE);
    }
}
