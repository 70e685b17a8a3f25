package org.quadrant.api;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrant.engine.family.FamilyWriter;
import org.quadrant.engine.forest.Dataset;
import org.quadrant.engine.forest.FamilyTags;
import org.quadrant.engine.forest.GeneValues;
import org.quadrant.engine.inference.SearchRunner;
import org.quadrant.engine.input.DatasetReader;
import org.quadrant.engine.input.ParsedGenes;
import org.quadrant.engine.input.SpeciesNaming;
import org.quadrant.engine.io.GeneWriter;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.job.AnalysisSettings;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.LazyLists;
import org.quadrant.engine.run.Memory;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.tree.NamedTree;
import org.quadrant.engine.tree.Tree;

/** Gene trees, read and ready for any number of jobs. Immutable. */
public final class GeneTrees {
    /** What the caches of restricted genes and weights come to for each leaf, until they reach their own limits. */
    private static final long CACHE_BYTES_PER_LEAF = 400;

    final Dataset data;
    final ParsedGenes.Filter filter;
    private final Duration readTime;

    GeneTrees(Dataset data, ParsedGenes.Filter filter, Duration readTime) {
        this.data = data;
        this.filter = filter;
        this.readTime = readTime;
    }

    /** Returns the number of trees with four or more leaves. Smaller ones hold no quartet and are passed over. */
    public int count() {
        return data.forest().geneCount();
    }

    /** Returns each gene's name: the one that stood before it if no other has that, or else its file or its place. */
    public List<String> names() {
        return data.geneNames();
    }

    /** Returns the genes' shapes. Their leaves are species, so a name may repeat. */
    public List<SpeciesTree> trees() {
        return view(data.forest().genes(), species());
    }

    /**
     * Returns each family rooted, as Newick with its leaves' own names and the label D on its duplications.
     *
     * @throws IllegalStateException if the trees were not read as {@link Options#withParalogs gene families}
     */
    public List<String> taggedFamilies() {
        requireFamilies();
        return LazyLists.of(count(), gene -> FamilyWriter.tagged(data, gene));
    }

    /**
     * Returns as Newick the single-copy trees of four or more leaves that DISCO cuts the families into.
     *
     * @throws IllegalStateException if the trees were not read as gene families
     */
    public Stream<String> orthologs() {
        requireFamilies();
        return IntStream.range(0, count()).boxed().flatMap(gene -> FamilyWriter.pieces(data, gene).stream());
    }

    /**
     * Returns as Newick the genes that hold four or more leaves of these species, without the others. Each leaf has its species' name. Lengths and supports are
     * written if they were kept, as {@link Options#withAccurate} does, and the supports as percentages.
     */
    public List<String> restrictedTo(Collection<String> kept) {
        try (ComputeThreads threads = new ComputeThreads(1)) {
            Dataset part = data.restrictedTo(
                    species().stream().filter(Set.copyOf(kept)::contains).toList(), threads);
            return LazyLists.of(part.forest().geneCount(), gene -> {
                GeneValues values = part.forest().values(gene);
                return GeneWriter.write(
                        new Tree(part.forest().gene(gene)),
                        part.species(),
                        values.lengths(),
                        values.supports(),
                        values.weight());
            });
        }
    }

    /** Returns the duplications and losses that the families' roots imply, or 0 for other genes. */
    public long rootingCost() {
        return IntStream.range(0, count())
                .mapToObj(gene -> data.forest().values(gene).family())
                .filter(Objects::nonNull)
                .mapToLong(FamilyTags::cost)
                .sum();
    }

    /** Returns the species, sorted. */
    public List<String> species() {
        return data.species();
    }

    /** Returns the number of different leaf names, which exceeds that of the species where a map joins some. */
    public int labelCount() {
        return data.speciesOf().size();
    }

    /** Returns the number of genes that hold a species. */
    public int occupancy(String species) {
        return data.occupancy(species);
    }

    /** Tells whether the trees came with support values, which only some options use. */
    public boolean hasSupports() {
        return data.hasSupports();
    }

    /** Tells whether some tree has branch lengths, and was read with an option that uses them. */
    public boolean hasLengths() {
        return data.forest().count(gene -> gene.lengths() != null) > 0;
    }

    /** Returns the number of leaves in all the trees. */
    public long leafCount() {
        return data.forest().leafCount();
    }

    /** Estimates the heap that inferring a tree will take, for a service that admits jobs by memory. */
    public long searchBytes(Options options) {
        return SearchRunner.leastBytes(data.forest(), options.values)
                + Math.min(2 * Memory.forCache(), CACHE_BYTES_PER_LEAF * leafCount() * options.values.effort);
    }

    /** Returns how long reading took. */
    public Duration readTime() {
        return readTime;
    }

    static List<SpeciesTree> view(List<int[]> codes, List<String> species) {
        return LazyLists.of(
                codes.size(), i -> new SpeciesTree(new NamedTree(new Tree(codes.get(i)), species, Map.of())));
    }

    /** Returns other genes that came of these, such as a replicate. */
    GeneTrees derived(Dataset other) {
        return new GeneTrees(other, filter, Duration.ZERO);
    }

    static GeneTrees read(List<Input> inputs, JobContext job) {
        if (inputs.isEmpty()) {
            throw new Refusal("no gene trees were given.");
        }
        job.monitor().phase("read");
        AnalysisSettings options = job.settings();
        options.check();
        ParsedGenes.Filter filter = options.filter();

        SpeciesNaming naming = options.naming();
        Source list = naming.isGiven() ? null : inputs.get(0).speciesList().orElse(null);
        if (list != null) {
            job.monitor().note("Taking the species from OrthoFinder's " + Phrases.printable(list.name()) + ".");
        }
        Dataset data = DatasetReader.readNamed(
                Input.sources(inputs),
                list == null ? naming : naming.withList(list),
                filter,
                job.threads(),
                job.monitor());
        return new GeneTrees(data, filter, requireNonNull(job.monitor().lap().get("read")));
    }

    private void requireFamilies() {
        if (!data.forest().isFamilies()) {
            throw new IllegalStateException("the trees were not read as gene families");
        }
    }
}
