package org.quadrant.engine.live;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.quadrant.engine.alignment.Alignment;
import org.quadrant.engine.constraint.Constraints;
import org.quadrant.engine.family.FamilyRoots;
import org.quadrant.engine.forest.Dataset;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.forest.GeneValues;
import org.quadrant.engine.forest.SupportBounds;
import org.quadrant.engine.input.ConstraintReader;
import org.quadrant.engine.input.DatasetReader;
import org.quadrant.engine.input.ParsedGenes;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.sites.Sequences;
import org.quadrant.engine.sites.SiteBlocks;
import org.quadrant.engine.sites.SiteData;
import org.quadrant.engine.tree.NamedTree;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;

/**
 * What a live phylogeny holds at one version. Nobody changes it. Species keep their numbers from one version to the
 * next, so a gene that a step leaves alone is shared as it is. A number that is free has an empty name.
 *
 * @param individuals the species of each label that is not itself a species
 * @param backbone the species that stay in the tree even when no gene holds them
 * @param leaves how many leaves each species has in all the genes
 * @param weightedScore absent unless the objective has weights
 */
public record LiveGenes(
        LiveMethod method,
        NamedTree tree,
        NavigableMap<String, LiveGene> genes,
        Map<String, String> individuals,
        BitSet backbone,
        int[] leaves,
        OptionalDouble weightedScore) {
    private static final int BYTES_PER_SPECIES = 130;
    private static final int BYTES_PER_LABEL = 110;

    public static LiveGenes empty(LiveMethod method) {
        NamedTree none = new NamedTree(new Tree(new int[] {0}), List.of(), Map.of());
        return new LiveGenes(method, none, new TreeMap<>(), Map.of(), new BitSet(), new int[0], OptionalDouble.empty());
    }

    public List<String> species() {
        return tree.names();
    }

    public long score() {
        try {
            return genes.values().stream().mapToLong(LiveGene::shared).reduce(0, Math::addExact);
        } catch (ArithmeticException e) {
            throw new Refusal("scores are exact only up to " + Long.MAX_VALUE + ", and these genes would pass that.");
        }
    }

    /** Returns the same with {@link #leaves} counted afresh. */
    public LiveGenes withLeavesCounted() {
        int[] counts = new int[species().size()];
        genes.values().forEach(gene -> Postorder.addLeaves(gene.code(), 1, counts));
        return new LiveGenes(method, tree, genes, individuals, backbone, counts, weightedScore);
    }

    /** Estimates the heap that it takes. */
    public long bytes() {
        return genes.values().stream().mapToLong(LiveGene::bytes).sum()
                + (long) BYTES_PER_SPECIES * species().size()
                + (long) BYTES_PER_LABEL * individuals.size();
    }

    /** Returns the gene trees as a job takes them. The numbering follows the names, and not the order of arrival. */
    public Dataset dataset(ComputeThreads threads) {
        List<int[]> codes =
                genes.values().stream().map(gene -> gene.code().clone()).toList();
        Map<String, String> held = new HashMap<>();
        heldSpecies().mapToObj(species()::get).forEach(name -> held.put(name, name));
        List<String> names = List.copyOf(genes.keySet());
        List<GeneValues> values = values(genes.values());
        boolean supports =
                2 * values.stream().filter(gene -> gene.supports() != null).count() > names.size();
        Dataset data = DatasetReader.of(
                new ParsedGenes(
                        codes,
                        values,
                        supports,
                        method.keepsSupports(),
                        method.supportBounds(),
                        names,
                        names,
                        0,
                        species(),
                        held.keySet()),
                held,
                names,
                threads);
        return method.isFamilies() ? data.asFamilies(tagged(data.forest(), threads), List.of()) : data;
    }

    /** Returns the loci as a job takes them. */
    public SiteData sites(ComputeThreads threads, Monitor monitor) {
        List<Map.Entry<String, LiveGene>> loci = List.copyOf(genes.entrySet());
        List<Alignment> alignments = threads.map(loci.size(), i -> {
            LiveGene gene = loci.get(i).getValue();
            return requireNonNull(gene.locus())
                    .alignment(loci.get(i).getKey(), row -> species().get(gene.code()[row]));
        });
        Sequences sequences = Sequences.of(alignments, null, Monitor.SILENT);
        return new SiteData(
                sequences, SiteBlocks.of(sequences, method.genotypes(), threads, monitor), method.genotypes());
    }

    /** Returns some of the gene trees in the phylogeny's own numbering. */
    Forest forest(Collection<LiveGene> some, ComputeThreads threads) {
        int[] individuals = new int[species().size()];
        Arrays.fill(individuals, 1);
        Forest forest = new Forest(some.stream().map(LiveGene::code).toList(), individuals, threads).with(values(some));
        return method.isFamilies() ? tagged(forest, threads) : forest;
    }

    /** Returns the constraints on the species that the genes hold. */
    Constraints constraints(ComputeThreads threads) {
        if (method.constraints().isEmpty()) {
            return Constraints.NONE;
        }
        Map<String, Integer> present = numbers();
        Map<String, Integer> numbers = new HashMap<>(present);
        method.renamed().forEach((first, now) -> numbers.compute(first, (name, other) -> present.get(now)));
        Map<String, Integer> labels = new HashMap<>();
        individuals.forEach((label, species) -> labels.put(label, present.get(species)));
        int[] star = IntStream.concat(
                        heldSpecies(), IntStream.of((int) -heldSpecies().count()))
                .toArray();
        Dataset data = new Dataset(
                new Forest(species().size(), List.of(star)),
                species(),
                numbers,
                labels,
                List.of(),
                false,
                false,
                SupportBounds.UNKNOWN,
                List.of());
        return ConstraintReader.readAgain(method.constraintSources(), data, threads);
    }

    /** Returns the present names of those of an outgroup that the genes and the tree both hold. */
    public List<String> outgroup(List<String> given) {
        Map<String, Integer> numbers = numbers();
        int[] ranks = tree.tree().ranks(species().size());
        return given.stream()
                .map(name -> method.renamed().getOrDefault(name, name))
                .map(name -> individuals.getOrDefault(name, name))
                .filter(name -> numbers.containsKey(name)
                        && leaves[numbers.get(name)] > 0
                        && ranks[numbers.get(name)] != Postorder.NONE)
                .distinct()
                .toList();
    }

    Map<String, Integer> numbers() {
        Map<String, Integer> numbers = new HashMap<>();
        for (int one = 0; one < species().size(); one++) {
            numbers.put(species().get(one), one);
        }
        numbers.remove("");
        return numbers;
    }

    private IntStream heldSpecies() {
        return IntStream.range(0, leaves.length).filter(one -> leaves[one] > 0);
    }

    private List<GeneValues> values(Collection<LiveGene> some) {
        List<GeneValues> values = some.stream().map(LiveGene::values).toList();
        return !method.keepsLengths() && values.stream().allMatch(GeneValues.BARE::equals) ? List.of() : values;
    }

    private static Forest tagged(Forest forest, ComputeThreads threads) {
        return FamilyRoots.tag(forest, List.of(), threads);
    }
}
