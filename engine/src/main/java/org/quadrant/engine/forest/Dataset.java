package org.quadrant.engine.forest;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.tree.Postorder;

/**
 * A forest with its names.
 *
 * @param species names by number, in ascending order, so that no result depends on how the files were laid out; those
 *     that {@link #widenedBy} adds come after
 * @param numbers the number of every species
 * @param speciesOf the species number of every leaf label
 * @param hasSupports whether the files gave support values
 * @param keepsValues whether the forest has whatever lengths and supports the files gave
 * @param supportBounds the scale of the supports that the forest has
 * @param labels for gene families, the leaves' names by the numbers that {@link FamilyTags} has
 */
public record Dataset(
        Forest forest,
        List<String> species,
        Map<String, Integer> numbers,
        Map<String, Integer> speciesOf,
        List<String> geneNames,
        boolean hasSupports,
        boolean keepsValues,
        SupportBounds supportBounds,
        List<String> labels) {
    /** Returns each name's place in the list. */
    public static Map<String, Integer> numbered(List<String> names) {
        Map<String, Integer> numbers = new HashMap<>();
        names.forEach(name -> numbers.put(name, numbers.size()));
        return numbers;
    }

    /** Returns the same genes, with numbers too for those of the names that none holds. */
    public Dataset widenedBy(List<String> names) {
        List<String> all = Stream.concat(
                        species.stream(),
                        names.stream()
                                .filter(name -> numberOf(name) == Postorder.NONE)
                                .distinct())
                .toList();
        return new Dataset(
                forest.widenedTo(all.size()),
                all,
                numbered(all),
                speciesOf,
                geneNames,
                hasSupports,
                keepsValues,
                supportBounds,
                labels);
    }

    /** Returns other genes on the same species. */
    public Dataset with(Forest genes) {
        List<String> places = IntStream.rangeClosed(1, genes.geneCount())
                .mapToObj(String::valueOf)
                .toList();
        return new Dataset(genes, species, numbers, speciesOf, places, hasSupports, keepsValues, supportBounds, labels);
    }

    public static Dataset withoutGenes(List<String> species) {
        return new Dataset(
                new Forest(species.size(), List.of()),
                species,
                numbered(species),
                Map.of(),
                List.of(),
                false,
                false,
                SupportBounds.UNKNOWN,
                List.of());
    }

    /** Returns the genes that still hold a quartet once only some species, given in their order here, are left. */
    public Dataset restrictedTo(List<String> kept, ComputeThreads threads) {
        if (kept.equals(species)) {
            return this;
        }
        int[] places = Postorder.places(kept.stream().mapToInt(this::numberOf).toArray(), species.size());
        Forest cut = forest.restrict(places, kept.size(), threads);
        Map<String, Integer> keptLabels = new HashMap<>();
        speciesOf.forEach((label, number) -> keptLabels.put(label, places[number]));
        keptLabels.values().removeIf(number -> number == Postorder.NONE);
        List<String> names = IntStream.range(0, cut.geneCount())
                .filter(gene -> Postorder.leafCount(cut.gene(gene)) >= Forest.FEWEST_LEAVES)
                .mapToObj(geneNames::get)
                .toList();
        return new Dataset(
                cut.withQuartets(),
                kept,
                numbered(kept),
                keptLabels,
                names,
                hasSupports,
                keepsValues,
                supportBounds,
                labels);
    }

    public Dataset asFamilies(Forest tagged, List<String> leafNames) {
        return new Dataset(
                tagged, species, numbers, speciesOf, geneNames, hasSupports, keepsValues, supportBounds, leafNames);
    }

    /** Returns the same genes with other values, or with none if the list is empty. */
    public Dataset withValues(List<GeneValues> values) {
        return new Dataset(
                forest.with(values),
                species,
                numbers,
                speciesOf,
                geneNames,
                hasSupports,
                keepsValues,
                supportBounds,
                labels);
    }

    /** Returns the number of the species with this name or this individual, or {@link Postorder#NONE}. */
    public int numberOf(String name) {
        return numbers.getOrDefault(name, speciesOf.getOrDefault(name, Postorder.NONE));
    }

    /** Returns the number of genes that hold a species. */
    public int occupancy(String name) {
        Integer number = numbers.get(name);
        return number == null ? 0 : forest.occupancy(number);
    }
}
