package org.quadrant.api;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.quadrant.engine.input.ParsedGenes;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.live.LiveVersion;
import org.quadrant.engine.records.VersionWriter;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.LazyLists;
import org.quadrant.engine.tree.NamedTree;

/** A live phylogeny at one moment. Immutable. It shares unchanged genes with other versions, and keeps its own alive. */
public final class Version {
    final LiveVersion live;
    private final SpeciesTree tree;
    private final long score;

    Version(LiveVersion live) {
        this.live = live;
        tree = new SpeciesTree(live.held().tree());
        score = live.held().score();
    }

    /** Returns 1 for the first version, and one more for each step. */
    public long number() {
        return live.number();
    }

    /** Returns the number of arrivals so far. */
    public long arrivals() {
        return live.arrivals();
    }

    public SpeciesTree tree() {
        return tree;
    }

    /** Returns the number of gene-tree quartets that the tree shares, as {@link Result#score} does. For alignments it is 0. */
    public long score() {
        return score;
    }

    /** Returns the score under weights, or on alignments, as {@link Result#weightedScore} does. */
    public OptionalDouble weightedScore() {
        return live.held().weightedScore();
    }

    /** Returns the number of genes, or of loci. */
    public int geneCount() {
        return live.held().genes().size();
    }

    /** Returns the number of genes that this step added. */
    public int added() {
        return live.change().genes().size() - live.change().replaced();
    }

    /** Returns the number of genes that this step replaced or changed. */
    public int replaced() {
        return live.change().replaced();
    }

    /** Returns the genes that this step removed. */
    public List<String> removedGenes() {
        return live.change().removedGenes();
    }

    /** Returns the species that the tree has gained, sorted. */
    public List<String> addedSpecies() {
        return live.change().tree().added();
    }

    /** Returns the species that the tree has lost, sorted. */
    public List<String> removedSpecies() {
        return live.change().tree().removed();
    }

    /** Returns the clades below the branches that the last tree lacked. Only the species of both count, so a placement alone changes none. */
    public List<Clade> gainedBranches() {
        return clades(tree, live.change().tree().gained());
    }

    /** Returns the clades of the last tree below the branches that this one lacks. */
    public List<Clade> lostBranches() {
        NamedTree before = live.change().tree().before();
        return before == null
                ? List.of()
                : clades(new SpeciesTree(before), live.change().tree().lost());
    }

    /** Returns the placements of this step. A species left unplaced is tried again with every arrival. */
    public List<Placement> placements() {
        return Placement.of(live.change().placements(), live.change().names(), Map.of());
    }

    /** Tells whether this step searched for a better tree. */
    public boolean isOptimised() {
        return live.change().optimised();
    }

    /** Tells whether the genes are alignments, and not trees. */
    public boolean holdsAlignments() {
        return live.held().method().isSites();
    }

    /**
     * Returns the genes, for any job. It copies them all.
     *
     * @throws IllegalStateException if they are alignments
     */
    public GeneTrees genes() {
        if (holdsAlignments()) {
            throw new IllegalStateException("the phylogeny holds alignments");
        }
        try (ComputeThreads one = new ComputeThreads(1)) {
            return new GeneTrees(live.held().dataset(one), ParsedGenes.Filter.NONE, Duration.ZERO);
        }
    }

    /** Returns the names of the genes or loci, sorted. */
    public List<String> geneNames() {
        return List.copyOf(live.held().genes().keySet());
    }

    /** Returns a gene to place against: its tree as Newick, with the values that are kept, or its alignment as FASTA. A tree's leaves are species, and a sequence has the name that it came with. */
    public Optional<String> gene(String name) {
        return Optional.ofNullable(live.held().genes().get(name))
                .map(gene ->
                        gene.text(live.held().species(), live.held().method().supportBounds()));
    }

    /** Estimates the heap that this version takes, for a service that admits work by memory. */
    public long heapBytes() {
        return live.held().bytes();
    }

    /** Writes one record with all that {@link Quadrant#restore} needs, in this or any later release. */
    public void write(OutputStream out) throws IOException {
        VersionWriter.write(live, null, out);
    }

    /** Writes one record of the changes since an earlier version, to follow the records that lead to that one. Its size follows theirs. */
    public void writeSince(Version earlier, OutputStream out) throws IOException {
        VersionWriter.write(live, earlier.live, out);
    }

    /**
     * Returns all that {@link Quadrant#resume} needs, as text.
     *
     * @throws IllegalStateException if the phylogeny has more than plain gene trees, which only {@link #write} can store
     */
    public Snapshot snapshot() {
        return snapshot(live.held().genes().keySet(), live.held().individuals(), true);
    }

    /**
     * Returns a snapshot with only the genes and individuals that this step brought, to lay over the last one.
     *
     * @throws IllegalStateException as {@link #snapshot} does, and after a correction or a rollback, which no such layer can tell
     */
    public Snapshot changes() {
        if (live.change().undoes()) {
            throw new IllegalStateException("a correction or a rollback needs a whole snapshot, or writeSince");
        }
        return snapshot(live.change().genes(), live.change().individuals(), number() == 1);
    }

    /** Messages about alignments call them so. */
    <T> Function<JobContext, T> worded(Function<JobContext, T> work) {
        return holdsAlignments() ? SiteWording.around(work) : work;
    }

    private Snapshot snapshot(Set<String> names, Map<String, String> labels, boolean withBackbone) {
        if (!live.held().method().isPlain()) {
            throw new IllegalStateException("a snapshot holds only the shapes of plain gene trees. Use write");
        }
        Map<String, String> individuals = new HashMap<>(labels);
        if (withBackbone) {
            live.held().backbone().stream()
                    .mapToObj(live.held().species()::get)
                    .forEach(name -> individuals.putIfAbsent(name, name));
        }
        Map<String, String> genes = new HashMap<>();
        names.forEach(name -> genes.put(name, gene(name).orElseThrow()));
        return new Snapshot(number(), arrivals(), tree().newick(), genes, individuals);
    }

    private static List<Clade> clades(SpeciesTree owner, int[] nodes) {
        return LazyLists.of(nodes.length, i -> new Clade(owner, nodes[i]));
    }
}
