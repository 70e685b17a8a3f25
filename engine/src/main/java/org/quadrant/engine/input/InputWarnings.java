package org.quadrant.engine.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.quadrant.engine.forest.Dataset;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.io.Names;
import org.quadrant.engine.io.NearMatch;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Phrases;

/** Warns of gene trees that can be read, but are probably not what the user meant. */
public final class InputWarnings {
    private static final int FEW_GENES = 3;
    private static final int FEW_AMONG = 10;

    private InputWarnings() {}

    public static void warn(Dataset data, boolean mapped, Monitor monitor) {
        Forest forest = data.forest();
        warnOfLookalikes(data.species(), Set.of(), forest, monitor);
        if (forest.speciesCount() < Forest.FEWEST_LEAVES) {
            monitor.warn("the genes hold only " + forest.speciesCount()
                    + " species. Under four species have one unrooted tree, and it has no inner branch to support.");
        }
        Overlap.warn(data, monitor);
        long once = IntStream.range(0, forest.speciesCount())
                .filter(species -> forest.occupancy(species) == 1)
                .count();
        if (!mapped && forest.geneCount() > 1 && 2 * once > forest.speciesCount()) {
            monitor.warn(once + " of " + forest.speciesCount()
                    + " labels occur in one gene only. If they name sequences or individuals, give a map to their species with -a."
                    + (forest.isSites()
                            ? ""
                            : " For gene copies use --paralogs too. "
                                    + NamingAdvice.of(forest.genes(), data.species())));
            return;
        }
        int few = Math.min(FEW_GENES, forest.geneCount() / FEW_AMONG);
        List<String> rare = IntStream.range(0, forest.speciesCount())
                .filter(species -> forest.occupancy(species) <= few)
                .mapToObj(data.species()::get)
                .toList();
        if (!rare.isEmpty()) {
            monitor.warn(rare.size() + " species in very few genes (at most " + few + " of " + forest.geneCount()
                    + ") may be misspelt, or poorly placed: " + Phrases.some(rare));
        }
    }

    static void warnOfRepeats(List<String> labels, LabelCounts kept, Monitor monitor) {
        List<String> repeated = LabelCounts.named(labels, kept::repeats);
        if (!repeated.isEmpty()) {
            monitor.warn("a name that repeats within a gene is taken as several individuals of one species: "
                    + Phrases.some(repeated));
        }
    }

    static void warnOfBlanks(List<String> labels, LabelCounts kept, Monitor monitor) {
        List<String> blank =
                LabelCounts.named(labels, label -> kept.genes(label) > 0 && Names.isMissing(labels.get(label)));
        if (!blank.isEmpty()) {
            monitor.warn("these leaves look like missing values, but count as names: " + Phrases.some(blank));
        }
    }

    static void warnOfLost(List<String> lost, Monitor monitor) {
        if (!lost.isEmpty()) {
            monitor.warn("left out " + Phrases.count(lost.size(), "name")
                    + " that only trees with too few leaves hold: " + Phrases.some(lost));
        }
    }

    /** Groups that lie wholly among the {@code known} names have been warned of before. */
    public static void warnOfLookalikes(List<String> species, Set<String> known, Forest genes, Monitor monitor) {
        Map<String, List<String>> groups = new HashMap<>();
        species.forEach(name -> groups.computeIfAbsent(NearMatch.fold(name), key -> new ArrayList<>())
                .add(name));
        List<String> alike = TaggedNames.shared(groups)
                .filter(group -> !known.containsAll(group))
                .flatMap(List::stream)
                .toList();
        if (!alike.isEmpty()) {
            monitor.warn(
                    "these names differ only in case, in spaces and punctuation or in how a letter is accented or encoded, and count as different species: "
                            + Phrases.some(alike));
        }
        List<String> tagged = TaggedNames.groups(species, genes).stream()
                .filter(group -> !known.containsAll(group))
                .flatMap(List::stream)
                .toList();
        if (!tagged.isEmpty()) {
            monitor.warn(
                    "these names differ only by a tag or a prefix, as tools add them, and count as different species: "
                            + Phrases.some(tagged) + ". If they are one species, say so in a map with -a.");
        }
    }
}
