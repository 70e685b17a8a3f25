package org.quadrant.engine.placement;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrant.engine.constraint.Constraint;
import org.quadrant.engine.constraint.Constraints;
import org.quadrant.engine.forest.Dataset;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.inference.AnnotatedTree;
import org.quadrant.engine.inference.Inference;
import org.quadrant.engine.inference.ScoredTree;
import org.quadrant.engine.inference.SearchRunner;
import org.quadrant.engine.input.Outgroup;
import org.quadrant.engine.input.TreeMatching;
import org.quadrant.engine.io.NearMatch;
import org.quadrant.engine.job.AnalysisSettings;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.job.WeightChecks;
import org.quadrant.engine.lengths.BackboneLengths;
import org.quadrant.engine.objective.GeneResamplings;
import org.quadrant.engine.objective.Kernels;
import org.quadrant.engine.objective.Objective;
import org.quadrant.engine.objective.QueryScorer;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.PhaseTimer;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.search.SearchHistory;
import org.quadrant.engine.search.SearchSettings;
import org.quadrant.engine.tree.Bipartitions;
import org.quadrant.engine.tree.NamedTree;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;

/** Places queries on a backbone, and searches around the result. */
public final class BackbonePlacement {
    private static final int FEWEST_BACKBONE_LEAVES = 3;

    private final JobContext job;
    private final AnalysisSettings options;
    private final PhaseTimer monitor;
    private final Kernels kernels;

    /** A tree with queries added, and where each went. */
    public record Grafted(NamedTree tree, List<QueryPlacement> placements) {}

    public BackbonePlacement(JobContext job) {
        this.job = job;
        options = job.settings();
        monitor = job.monitor();
        kernels = job.kernels();
    }

    public PlacedTree place(Dataset genes, NamedTree given) {
        if (options.accurate) {
            throw new Refusal("--accurate cannot be used for placement. Use --weights, or infer the whole tree.");
        }
        if (given.leaves().stream().allMatch(name -> genes.numberOf(name) == Postorder.NONE)) {
            throw TreeMatching.noSharedSpecies(given, genes);
        }
        if (given.leaves().size() < FEWEST_BACKBONE_LEAVES) {
            throw new Refusal(given.origin() + ": a backbone needs at least three species.");
        }
        Dataset data = genes.widenedBy(
                Stream.concat(given.leaves().stream(), options.queries.stream()).toList());
        BitSet outgroup = Outgroup.of(options.outgroup, data);
        NamedTree backbone = TreeMatching.whole(given, data);
        List<String> absent = backbone.leaves().stream()
                .filter(name -> genes.occupancy(name) == 0)
                .toList();
        if (!absent.isEmpty()) {
            monitor.warn("no gene tree holds " + absent.size() + " species of the backbone: " + Phrases.some(absent)
                    + NearMatch.hint(absent.get(0), genes.species()));
        }
        Constraints constraints = constraints(data, backbone);
        Objective objective = WeightChecks.objective(data, job);
        Grafted placed = add(queries(genes, data, backbone), backbone, objective, constraints, data.species());
        ScoredTree found = finish(objective, placed.tree.tree(), constraints);
        if (!constraints.isEmpty() && found.finished()) {
            Placer free = new Placer(
                    objective.queryScorer(job),
                    backbone.tree(),
                    new GeneResamplings(objective.forest().geneCount(), 0, options.seed));
            free.ordered(
                    placed.placements.stream()
                            .filter(one -> !one.edges().isEmpty())
                            .mapToInt(QueryPlacement::query)
                            .toArray(),
                    Monitor.SILENT);
            if (free.tree().leafCount() == found.tree().leafCount()) {
                found = found.against(
                        new BackbonePlacement(job.inBackground()).finish(objective, free.tree(), Constraints.NONE));
            }
        }
        if (!outgroup.isEmpty()) {
            found = found.writtenAs(Outgroup.root(found.tree(), outgroup, data, monitor));
        }
        Map<Integer, String> names =
                placed.tree.reshaped(found.tree(), data.species()).nodeNames();
        Set<String> lost = new TreeSet<>(backbone.nodeNames().values());
        names.values().forEach(lost::remove);
        if (!lost.isEmpty()) {
            monitor.warn("dropped the names of nodes whose clades the new tree lacks: " + Phrases.some(lost));
        }
        BackboneLengths lengths = null;
        Map<Integer, BackboneLengths.Attachment> attachments = new HashMap<>();
        if (options.substitutions && options.resamplings > 0) {
            monitor.phase("lengths");
            lengths = new BackboneLengths(job.lengths(data.forest()), backbone.tree(), outgroup);
            for (QueryPlacement one : placed.placements) {
                if (!one.edges().isEmpty()) {
                    attachments.put(
                            one.query(),
                            lengths.attach(one.query(), one.edges().get(0).backboneNode()));
                }
            }
        }
        AnnotatedTree annotated = AnnotatedTree.of(data, found, names, job);
        annotated.warn(monitor);
        return new PlacedTree(
                annotated, backbone, placed.placements, lengths == null ? null : lengths.byNode(), attachments);
    }

    /** The genes must include all that hold a query. Others change nothing. */
    public Grafted add(
            int[] queries, NamedTree backbone, Objective objective, Constraints constraints, List<String> species) {
        checkSize(objective);
        return add(
                queries,
                backbone,
                objective.queryScorer(job),
                objective.forest().geneCount(),
                constraints,
                species);
    }

    /** As above, by a scorer of so many genes. */
    public Grafted add(
            int[] queries,
            NamedTree backbone,
            QueryScorer scorer,
            int genes,
            Constraints constraints,
            List<String> species) {
        monitor.phase("placing");
        Placer placer = new Placer(
                scorer,
                backbone.tree(),
                new GeneResamplings(genes, options.resamplings, options.seed),
                constraints,
                job.threads().cancellation());
        List<QueryPlacement> placements =
                options.independentQueries ? placer.independent(queries, monitor) : placer.ordered(queries, monitor);
        List<String> unplaced = placements.stream()
                .filter(placement -> placement.edges().isEmpty())
                .map(placement -> species.get(placement.query()))
                .toList();
        if (!unplaced.isEmpty()) {
            monitor.warn("left " + unplaced.size()
                    + " species unplaced, since no gene has them in a resolved quartet with three species of the tree: "
                    + Phrases.some(unplaced));
        }
        return new Grafted(backbone.reshaped(placer.tree(), species), placements);
    }

    /** Returns the best tree around this one, or this one itself if none is better. The accurate estimate then revises it by its vote. */
    public ScoredTree refine(Objective objective, Tree tree, Constraints constraints) {
        ScoredTree before = ScoredTree.of(tree, objective, kernels.name(), job);
        SharedSpecies shared = new SharedSpecies(objective.forest(), tree, job.threads());
        if (shared.forest().geneCount() == 0 || shared.forest().speciesCount() < Forest.FEWEST_LEAVES) {
            return before;
        }
        SearchSettings settings = new SearchSettings(
                        SearchSettings.Mode.AROUND, options.effort, options.seed, List.of(), List.of(shared.code()))
                .under(shared.narrowed(constraints));
        ScoredTree found = SearchRunner.run(job.objective(shared.forest()), settings, job);
        if (options.accurate) {
            Tree voted = shared.widen(new Inference(job)
                    .finish(found, settings.constraints(), same -> same)
                    .tree());
            return Bipartitions.lackedBy(tree, voted).isEmpty()
                    ? before
                    : ScoredTree.of(voted, objective, found.backend(), job.inBackground());
        }
        // That objective numbers the species in its own way, and may have another unit.
        Tree widened = shared.widen(found.tree());
        ScoredTree after = objective.scale().isExact() && before.counts() == null
                ? ScoredTree.of(
                        widened, objective, found.backend(), found.score().longValueExact())
                : ScoredTree.of(widened, objective, found.backend(), job.inBackground());
        ScoredTree better = (objective.scale().beats(after.score(), before.score()) ? after : before)
                .foundBy(found.backend(), found.weightsByScorer(), SearchHistory.NONE);
        return found.finished() ? better : better.unfinished();
    }

    /** Returns the species that the genes hold and the tree lacks. Those in most genes, placed most surely, come first. */
    public static int[] lacking(Forest forest, Tree tree, List<String> species) {
        int[] ranks = tree.ranks(species.size());
        return IntStream.range(0, ranks.length)
                .filter(one -> ranks[one] == Postorder.NONE && forest.occupancy(one) > 0)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(one -> -forest.occupancy(one))
                        .thenComparing(species::get))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** A query's score on an edge counts triples of the other leaves, and is kept in a long. */
    private void checkSize(Objective objective) {
        Forest forest = objective.forest();
        if (forest.hasNarrowScores() || !objective.scale().isExact()) {
            return;
        }
        int copies = Arrays.stream(forest.individuals()).max().orElse(1);
        double triples = forest.genes().stream()
                .mapToDouble(gene -> Math.pow(Postorder.leafCount(gene), 3) / 6)
                .sum();
        if (copies * triples * (options.resamplings > 0 ? 1.5 : 1) >= Long.MAX_VALUE) {
            throw new Refusal("placement cannot be used on so many quartets: its limit is " + Long.MAX_VALUE
                    + " for each query (about a million leaves in each of 50 genes). Use fewer genes.");
        }
    }

    private ScoredTree finish(Objective objective, Tree placed, Constraints constraints) {
        return options.refine
                ? refine(objective, placed, constraints)
                : ScoredTree.of(placed, objective, kernels.name(), job);
    }

    /** Placing keeps the backbone as it is, so that must display the constraints already. */
    private Constraints constraints(Dataset data, NamedTree backbone) {
        if (options.independentQueries) {
            options.requireUnconstrained("--mode independent, which leaves the queries unresolved among themselves");
        }
        Constraints constraints = job.constraints(data);
        if (!constraints.isEmpty()) {
            data.forest().requireNarrowScores("--constraint");
        }
        for (Constraint one : constraints.given()) {
            one.checkAgainst(new Constraint(backbone.origin(), backbone.tree().code()), data.species());
            if (!one.isDisplayedBy(backbone.tree().code())) {
                throw new Refusal(
                        one.origin() + ": this constraint has a branch where " + backbone.origin()
                                + " has a polytomy, and placing keeps the backbone as it is. Give both to infer as constraints.");
            }
        }
        return constraints;
    }

    private int[] queries(Dataset genes, Dataset data, NamedTree backbone) {
        int[] lacking = lacking(data.forest(), backbone.tree(), data.species());
        if (options.queries.isEmpty()) {
            if (lacking.length == 0) {
                monitor.note("The backbone already holds every species of the gene trees.");
            }
            return lacking;
        }
        int[] ranks = backbone.tree().ranks(data.species().size());
        for (String name : options.queries) {
            if (ranks[data.numberOf(name)] != Postorder.NONE) {
                throw new Refusal(
                        backbone.origin() + ": the backbone already holds the query " + Phrases.quoted(name) + ".");
            }
            if (genes.numberOf(name) == Postorder.NONE) {
                monitor.warn("no gene tree holds the query " + Phrases.quoted(name)
                        + NearMatch.hint(name, genes.species()) + ".");
            }
        }
        int[] queries =
                options.queries.stream().mapToInt(data::numberOf).distinct().toArray();
        Set<Integer> chosen = Arrays.stream(queries).boxed().collect(Collectors.toSet());
        List<String> others = Arrays.stream(lacking)
                .filter(one -> !chosen.contains(one))
                .mapToObj(data.species()::get)
                .toList();
        if (!others.isEmpty()) {
            monitor.note("Left out " + others.size() + " species that are neither queries nor in the backbone: "
                    + Phrases.some(others));
        }
        return queries;
    }
}
