package org.quadrant.api;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.quadrant.engine.live.Corrections;
import org.quadrant.engine.run.Phrases;

/**
 * Mistakes to undo in a {@link LivePhylogeny}. The genes go first, then the labels and the species, and then all the names change at once, so two species can swap
 * theirs. Immutable: each {@code with} method returns a copy.
 */
public final class Correction {
    final Corrections items;

    private Correction(Corrections items) {
        this.items = items;
    }

    public static Correction empty() {
        return new Correction(new Corrections(List.of(), List.of(), List.of(), Map.of()));
    }

    /** Removes a gene or a locus. */
    public Correction withoutGene(String name) {
        return new Correction(
                new Corrections(and(items.genes(), name), items.labels(), items.species(), items.renames()));
    }

    /** Forgets the species that a map gave a label, so that an arrival can give it another. Its sequences go too, but gene trees stay as they are. */
    public Correction withoutLabel(String label) {
        return new Correction(
                new Corrections(items.genes(), and(items.labels(), label), items.species(), items.renames()));
    }

    /** Removes a species from the tree and from every gene. A gene that is left with under four leaves goes too. */
    public Correction withoutSpecies(String name) {
        return new Correction(
                new Corrections(items.genes(), items.labels(), and(items.species(), name), items.renames()));
    }

    /** Renames a species. If another has the new name, the two become that one, in its place. */
    public Correction withRename(String from, String to) {
        Map<String, String> renames = new HashMap<>(items.renames());
        Options.require(renames.put(from, to) == null, "the species " + Phrases.quoted(from) + " is renamed twice");
        return new Correction(new Corrections(items.genes(), items.labels(), items.species(), Map.copyOf(renames)));
    }

    private static List<String> and(List<String> names, String name) {
        return Stream.concat(names.stream(), Stream.of(requireNonNull(name))).toList();
    }
}
