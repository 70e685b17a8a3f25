package org.quadrant.engine.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.SequenceInputStream;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.forest.Dataset;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.forest.GeneValues;
import org.quadrant.engine.forest.SupportBounds;
import org.quadrant.engine.inference.AnnotatedTree;
import org.quadrant.engine.inference.Inference;
import org.quadrant.engine.inference.ScoredTree;
import org.quadrant.engine.inference.SearchRunner;
import org.quadrant.engine.input.ParsedGenes;
import org.quadrant.engine.input.SpeciesTreeReader;
import org.quadrant.engine.input.SupportRange;
import org.quadrant.engine.input.TreeMatching;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.job.WeightChecks;
import org.quadrant.engine.placement.BackbonePlacement;
import org.quadrant.engine.placement.PlacedTree;
import org.quadrant.engine.placement.QueryPlacement;
import org.quadrant.engine.run.LazyLists;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.sites.Sequences;
import org.quadrant.engine.sites.SiteAnalysis;
import org.quadrant.engine.sites.SiteData;
import org.quadrant.engine.tree.NamedTree;

/** Makes the first version of a live phylogeny, or takes one up from a snapshot. */
public final class LiveStart {
    private final JobContext job;

    public LiveStart(JobContext job) {
        LiveMethod.check(job.settings());
        this.job = job;
    }

    static void warnOfUnusedWeights(Monitor monitor) {
        WeightChecks.warnOfUnusedWeights(
                LiveMethod.NAME + " that was made without --weights, --accurate or --gene-weights", monitor);
    }

    public LiveVersion onTrees(Dataset given, @Nullable NamedTree backbone) {
        LiveMethod method = LiveMethod.of(
                LiveMethod.Holds.forTrees(job.settings()),
                job.settings().needsValues() ? given.supportBounds() : SupportBounds.UNKNOWN,
                false,
                job);
        method.requireFit(job.settings());
        Forest forest = given.forest();
        if (forest.hasGeneWeights() && !method.weighsGenes()) {
            warnOfUnusedWeights(job.monitor());
        }
        List<GeneValues> values = IntStream.range(0, forest.geneCount())
                .mapToObj(gene -> method.kept(forest.values(gene)))
                .toList();
        Dataset data = forest.isFamilies()
                ? given
                : given.withValues(
                        forest.hasValues() && (method.keepsLengths() || method.weighsGenes()) ? values : List.of());
        Draft draft = new Draft(LiveGenes.empty(method));
        data.species().forEach(draft::number);
        for (int gene = 0; gene < forest.geneCount(); gene++) {
            String name = data.geneNames().get(gene);
            if (draft.genes.containsKey(name)) {
                throw new Refusal(
                        LiveMethod.NAME + " knows its genes by name, and two are called " + Phrases.quoted(name) + ".");
            }
            draft.put(name, new LiveGene(forest.gene(gene), values.get(gene)));
        }
        if (job.settings().namingRules().isEmpty()) {
            data.speciesOf()
                    .forEach((label, species) ->
                            draft.individuals.put(label, data.species().get(species)));
        }
        JobContext first = withConstraints(method);
        if (backbone != null) {
            if (job.settings().accurate) {
                var unused = WeightChecks.objective(data, job.inSilence());
            }
            // The vote would move the backbone's species, so it waits for the first re-optimisation.
            JobContext placing = !job.settings().accurate
                    ? first
                    : first.with(settings -> {
                        settings.accurate = false;
                        settings.supportScale = SupportRange.AUTO;
                    });
            return placed(draft, data.geneNames(), new BackbonePlacement(placing).place(data, backbone));
        }
        if (data.species().size() < 3) {
            throw new Refusal(LiveMethod.NAME + " needs at least three species.");
        }
        ScoredTree found = new Inference(first).search(data, SearchRunner.settings(data, first));
        return first(draft, data.geneNames(), found, new NamedTree(found.tree(), data.species(), Map.of()), null);
    }

    public LiveVersion onSites(SiteData sites, @Nullable NamedTree backbone) {
        LiveMethod method = LiveMethod.of(LiveMethod.Holds.SITES, SupportBounds.UNKNOWN, sites.genotypes(), job);
        method.requireFit(job.settings());
        Sequences sequences = sites.sequences();
        Draft draft = new Draft(LiveGenes.empty(method));
        sequences.species().forEach(draft::number);
        sequences
                .labels()
                .forEach((label, species) ->
                        draft.individuals.put(label, sequences.species().get(species)));
        List<String> small = ArrivedSequences.first(sequences.alignments()).putIn(draft, sequences.labels());
        if (!small.isEmpty()) {
            job.monitor().warn("left out the loci with under four sequences: " + Phrases.some(small));
        }
        SiteAnalysis analysis =
                new SiteAnalysis(sites, withConstraints(method).with(settings -> settings.support = false));
        if (backbone != null) {
            return placed(
                    draft, List.of(), requireNonNull(analysis.place(backbone).placed()));
        }
        AnnotatedTree found = analysis.infer().annotated();
        return first(draft, List.of(), found.scored(), found.tree(), null);
    }

    /**
     * The tree and the genes are Newick, and the genes' leaves are species.
     *
     * @param individuals a species of the backbone is its own. Where none is, the backbone is not known, and the species that only the tree holds are taken for it.
     */
    public LiveVersion resume(
            long number, long arrivals, String newick, Map<String, String> genes, Map<String, String> individuals) {
        job.settings().requirePlain("a snapshot, which holds only the shapes of genes");
        List<String> names = List.copyOf(genes.keySet());
        Source text = new Source(
                "the snapshot's genes",
                () -> new SequenceInputStream(Collections.enumeration(LazyLists.of(
                        names.size(),
                        i -> new ByteArrayInputStream((genes.get(names.get(i)) + "\n").getBytes(UTF_8))))));
        ParsedGenes parsed = ParsedGenes.read(List.of(text), ParsedGenes.Filter.NONE, job.threads(), Monitor.SILENT);
        if (parsed.codes().size() != names.size()) {
            throw new Refusal("the snapshot does not hold one tree of four or more leaves for each gene.");
        }
        Draft draft = new Draft(LiveGenes.empty(LiveMethod.PLAIN));
        new TreeSet<>(parsed.used()).forEach(draft::number);
        parsed.renumber(draft.numbers, job.threads());
        IntStream.range(0, names.size())
                .forEach(
                        i -> draft.put(names.get(i), new LiveGene(parsed.codes().get(i), GeneValues.BARE)));
        NamedTree tree = SpeciesTreeReader.read(
                        List.of(Source.ofText("the snapshot's tree", newick)),
                        labels -> labels,
                        job.settings().mostBytes,
                        job.threads(),
                        Monitor.SILENT)
                .get(0);
        draft.takeTree(TreeMatching.whole(tree, Dataset.withoutGenes(List.of()).widenedBy(tree.leaves())));
        boolean known =
                individuals.entrySet().stream().anyMatch(label -> label.getKey().equals(label.getValue()));
        draft.numbers.forEach((name, species) ->
                draft.backbone.set(species, known ? name.equals(individuals.get(name)) : draft.leaves(species) == 0));
        draft.individuals.putAll(individuals);
        new LiveScores(job).count(draft, names);
        return LiveVersion.takenUp(number, arrivals, finished(draft));
    }

    private JobContext withConstraints(LiveMethod method) {
        return job.with(settings -> {
            settings.constraints = method.constraints().isEmpty() ? List.of() : List.of(method::constraintSources);
            settings.expectsSpecies = true;
        });
    }

    private LiveVersion placed(Draft draft, List<String> genes, PlacedTree placed) {
        placed.backbone().leaves().forEach(name -> draft.backbone.set(draft.number(name)));
        return first(
                draft, genes, placed.annotated().scored(), placed.annotated().tree(), placed.placements());
    }

    /** The placements are in the tree's numbering, and are absent if it was inferred. */
    private LiveVersion first(
            Draft draft,
            List<String> genes,
            ScoredTree found,
            NamedTree tree,
            @Nullable List<QueryPlacement> placements) {
        draft.takeTree(tree);
        draft.dropPhantoms(Monitor.SILENT);
        new LiveScores(job).countAll(draft, genes, found);
        LiveGenes held = finished(draft);
        return new LiveVersion(
                1,
                0,
                held,
                new LiveVersion.Change(
                        Set.copyOf(held.genes().keySet()),
                        0,
                        List.of(),
                        held.individuals(),
                        placements == null ? List.of() : placements,
                        tree.names(),
                        placements == null,
                        TreeChanges.NONE,
                        false));
    }

    private LiveGenes finished(Draft draft) {
        draft.individuals
                .entrySet()
                .removeIf(label ->
                        label.getKey().equals(label.getValue()) || !draft.numbers.containsKey(label.getValue()));

        return new LiveStep(draft, job).finishPrepared();
    }
}
