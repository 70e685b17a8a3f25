package org.quadrant.api;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.live.ArrivalFiles;

/** What a new genome brings to a {@link LivePhylogeny}. Immutable: each {@code with} method returns a copy. */
public final class Arrival {
    private final List<Part> parts;
    private final @Nullable Input map;

    private enum Kind {
        TREES,
        LEAVES,
        ALIGNMENTS,
        GENOME
    }

    private record Part(Kind kind, Input input) {}

    private Arrival(List<Part> parts, @Nullable Input map) {
        this.parts = parts;
        this.map = map;
    }

    public static Arrival empty() {
        return new Arrival(List.of(), null);
    }

    /** Adds the one tree of a gene, as Newick, NEXUS or jplace. It replaces any earlier gene of that name. */
    public Arrival withGene(String name, Input tree) {
        return withGenes(tree.asGene(name));
    }

    /** Adds trees under the names that stand before them. If the arrival has several such files, a tree with no name takes
     * its file's, as in {@link GeneTrees#names}. Otherwise it is a new gene, and is called {@code v7.2} if it is the second tree of version 7.
     */
    public Arrival withGenes(Input trees) {
        return with(Kind.TREES, trees);
    }

    /**
     * Adds only new leaves, from a table with tabs between its columns: {@code gene}, {@code leaf}, {@code first}, and if need be {@code last},
     * {@code pendant}, {@code distal} and {@code support}. The leaf joins the edge above the smallest clade that holds {@code first} and {@code last}, in the
     * tree of {@link Version#gene}.
     */
    public Arrival withLeaves(Input table) {
        return with(Kind.LEAVES, table);
    }

    /** For a phylogeny of alignments: adds aligned sequences to the loci that the files are named for. Each replaces any earlier one of its name. */
    public Arrival withAlignments(Input loci) {
        return with(Kind.ALIGNMENTS, loci);
    }

    /** For a phylogeny of alignments: adds a FASTA file that is named for a genome. Each of its sequences is named for a locus, and aligned to it. */
    public Arrival withGenome(Input sequences) {
        return with(Kind.GENOME, sequences);
    }

    /** Gives the species of new labels. Without it, a label that has not been seen is a species, unless the options have a rule. */
    public Arrival withMap(Input value) {
        return new Arrival(parts, requireNonNull(value));
    }

    ArrivalFiles files() {
        return new ArrivalFiles(
                sources(Kind.TREES),
                sources(Kind.LEAVES),
                sources(Kind.ALIGNMENTS),
                sources(Kind.GENOME),
                map == null ? null : map.single());
    }

    private Arrival with(Kind kind, Input input) {
        return new Arrival(
                Stream.concat(parts.stream(), Stream.of(new Part(kind, requireNonNull(input))))
                        .toList(),
                map);
    }

    private List<Source> sources(Kind kind) {
        return Input.sources(parts.stream()
                .filter(part -> part.kind == kind)
                .map(Part::input)
                .toList());
    }
}
