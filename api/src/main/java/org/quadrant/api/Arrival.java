package org.quadrant.api;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** New or replaced gene trees for a {@link LivePhylogeny}. Immutable: each {@code with} method returns a copy. */
public final class Arrival {
    final List<Part> parts;
    final @Nullable Input map;

    /** The gene is null where the trees name themselves. */
    record Part(@Nullable String gene, Input input) {}

    private Arrival(List<Part> parts, @Nullable Input map) {
        this.parts = parts;
        this.map = map;
    }

    public static Arrival empty() {
        return new Arrival(List.of(), null);
    }

    /** Adds the one tree of a gene, as Newick, NEXUS or jplace. It replaces any earlier gene of that name. */
    public Arrival withGene(String name, Input tree) {
        Options.require(!name.isBlank(), "a gene's name must not be empty");
        return with(new Part(name, tree));
    }

    /**
     * Adds trees under the names that stand before them, or in a folder under their files' names. A tree with no name
     * is a new gene, and is called {@code v7.2} if it is the second tree of version 7.
     */
    public Arrival withGenes(Input trees) {
        return with(new Part(null, trees));
    }

    /** Gives the species of new leaf labels. Without it, a label that has not been seen is a species. */
    public Arrival withMap(Input value) {
        return new Arrival(parts, requireNonNull(value));
    }

    private Arrival with(Part part) {
        return new Arrival(Stream.concat(parts.stream(), Stream.of(part)).toList(), map);
    }
}
