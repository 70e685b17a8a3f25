package org.quadrant.engine.input;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.family.FamilyRoots;
import org.quadrant.engine.forest.Dataset;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Refusal;

/** Reads gene trees and a name map into a dataset. */
public final class DatasetReader {
    private DatasetReader() {}

    public static Dataset read(
            List<Source> sources,
            @Nullable Source map,
            ParsedGenes.Filter filter,
            ComputeThreads threads,
            Monitor monitor) {
        return readNamed(sources, SpeciesNaming.by(map), filter, threads, monitor);
    }

    public static Dataset readNamed(
            List<Source> sources,
            SpeciesNaming naming,
            ParsedGenes.Filter filter,
            ComputeThreads threads,
            Monitor monitor) {
        ParsedGenes parsed = ParsedGenes.read(sources, filter, naming.paralogs(), threads, monitor);
        Map<String, String> mapped = filter.aster() != null && naming.map() != null
                ? AsterMap.read(naming.map(), parsed.used(), monitor)
                : naming.speciesOf(parsed, monitor);
        if (naming.paralogs()) {
            CopyChecks.checkFamilyNames(parsed, mapped, naming, monitor);
        }
        List<int[]> labelled =
                naming.paralogs() ? parsed.codes().stream().map(int[]::clone).toList() : List.of();
        Dataset data = of(parsed, mapped, parsed.distinctNames(), threads);
        InputWarnings.warn(data, naming.isGiven() || naming.paralogs(), monitor);
        if (!naming.paralogs()) {
            CopyChecks.warnOfParalogs(data.forest(), monitor);
            return data;
        }
        if (data.forest().hasGeneWeights()) {
            throw new Refusal("the trees have weights, as in [&W 0.5], which cannot be combined with --paralogs.");
        }
        return data.asFamilies(FamilyRoots.tag(data.forest(), labelled, threads), parsed.labels());
    }

    /** Numbers the species that the labels map to, and takes ownership of the codes. */
    public static Dataset of(
            ParsedGenes parsed, Map<String, String> mapped, List<String> geneNames, ComputeThreads threads) {
        List<String> species = List.copyOf(new TreeSet<>(mapped.values()));
        Map<String, Integer> numbers = Dataset.numbered(species);
        Map<String, Integer> speciesOf = new HashMap<>();
        mapped.forEach((label, name) -> speciesOf.put(label, requireNonNull(numbers.get(name))));
        int[] individuals = speciesOf.size() == species.size()
                ? new int[species.size()]
                : individuals(parsed, speciesOf, species.size(), threads);
        Arrays.setAll(individuals, one -> Math.max(1, individuals[one]));
        parsed.renumber(speciesOf, threads);
        return new Dataset(
                new Forest(parsed.codes(), individuals, threads).with(parsed.values()),
                species,
                numbers,
                speciesOf,
                geneNames,
                parsed.hasSupports(),
                parsed.keepsValues(),
                parsed.supportBounds(),
                List.of());
    }

    /**
     * Counts each species' labels, where they name individuals. Labels that mostly occur in one gene name sequences
     * instead, and labels that no gene holds together say nothing of a species' own branch. Such a species gets 0 here,
     * so the forest gives it as many individuals as one gene holds.
     */
    private static int[] individuals(
            ParsedGenes parsed, Map<String, Integer> speciesOf, int species, ComputeThreads threads) {
        LabelCounts counts = LabelCounts.of(parsed.labels().size(), parsed.codes(), threads);
        int[] numbers = parsed.numbers(speciesOf);
        int[] labels = new int[species];
        int[] recurring = new int[species];
        for (int label = 0; label < numbers.length; label++) {
            if (counts.genes(label) > 0) {
                labels[numbers[label]]++;
                recurring[numbers[label]] += counts.genes(label) > 1 ? 1 : 0;
            }
        }
        boolean[] together = new boolean[species];
        int[] lastGene = new int[species];
        for (int gene = 1; gene <= parsed.codes().size(); gene++) {
            for (int label : parsed.codes().get(gene - 1)) {
                if (label >= 0) {
                    together[numbers[label]] |= lastGene[numbers[label]] == gene;
                    lastGene[numbers[label]] = gene;
                }
            }
        }
        Arrays.setAll(labels, one -> together[one] && 2 * recurring[one] >= labels[one] ? labels[one] : 0);
        return labels;
    }
}
