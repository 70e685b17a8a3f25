package org.quadrant.api;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.bootstrap.BootstrappedTree;
import org.quadrant.engine.inference.AnnotatedTree;
import org.quadrant.engine.inference.VoteRecord;
import org.quadrant.engine.lengths.TreeLengths;
import org.quadrant.engine.merge.MergeRequest;
import org.quadrant.engine.objective.ScoreScale;
import org.quadrant.engine.placement.PlacedTree;
import org.quadrant.engine.run.LazyLists;
import org.quadrant.engine.sites.SiteTree;
import org.quadrant.engine.support.BranchCounts;
import org.quadrant.engine.support.BranchSupport;
import org.quadrant.engine.support.QuartetFrequencies;
import org.quadrant.engine.tree.NamedTree;
import org.quadrant.engine.tree.Tree;

/** A species tree with its quartet score and branch statistics. Immutable. */
public final class Result {
    private final String command;
    private final GeneTrees genes;
    private final AnnotatedTree annotated;
    private final OptionValues options;
    private final SpeciesTree tree;

    // Only a placement or a bootstrap has these.
    private final @Nullable SpeciesTree backbone;
    private final double @Nullable [] backboneLengths;
    private final List<Placement> placements;
    private final @Nullable SpeciesTree consensus;
    private final Map<Integer, Double> percents;
    private final Map<String, String> ownSettings;

    // Only a job on alignments has these.
    private final @Nullable Alignments alignments;
    private final @Nullable SiteTree sites;

    private Result(
            String command,
            GeneTrees genes,
            AnnotatedTree annotated,
            OptionValues options,
            @Nullable PlacedTree placed,
            @Nullable BootstrappedTree bootstrapped,
            Map<String, String> ownSettings) {
        this(command, genes, annotated, options, placed, bootstrapped, ownSettings, null, null);
    }

    private Result(
            String command,
            GeneTrees genes,
            AnnotatedTree annotated,
            OptionValues options,
            @Nullable PlacedTree placed,
            @Nullable BootstrappedTree bootstrapped,
            Map<String, String> ownSettings,
            @Nullable Alignments alignments,
            @Nullable SiteTree sites) {
        this.alignments = alignments;
        this.sites = sites;
        this.command = command;
        this.genes = genes;
        this.annotated = annotated;
        this.options = options;
        this.ownSettings = ownSettings;
        tree = new SpeciesTree(annotated.tree());
        backbone = placed == null ? null : new SpeciesTree(placed.backbone());
        backboneLengths = placed == null ? null : placed.backboneLengths();
        placements = placed == null
                ? List.of()
                : Placement.of(placed.placements(), annotated.tree().names(), placed.attachments());
        consensus = bootstrapped == null || bootstrapped.consensus() == null
                ? null
                : new SpeciesTree(bootstrapped.consensus());
        percents = sites != null ? sites.percents() : bootstrapped == null ? Map.of() : bootstrapped.percents();
    }

    static Result of(String command, GeneTrees genes, AnnotatedTree annotated, Options options) {
        return of(command, genes, annotated, options, Map.of());
    }

    static Result of(
            String command, GeneTrees genes, AnnotatedTree annotated, Options options, Map<String, String> facts) {
        return new Result(command, genes, annotated, options.values, null, null, facts);
    }

    static Result ofMerge(GeneTrees genes, AnnotatedTree annotated, MergeRequest request, Options options) {
        return new Result(
                "merge",
                genes,
                annotated,
                options.values,
                null,
                null,
                Map.of(
                        "method",
                        request.chosen(true).text(),
                        "subsets",
                        String.valueOf(request.subsets().size())));
    }

    static Result ofSites(
            String task, Alignments alignments, SiteTree sites, Options options, Map<String, String> facts) {
        Map<String, String> settings = new HashMap<>(sites.facts());
        settings.putAll(facts);
        settings.put("task", task);
        return new Result(
                "sites",
                alignments.blocks,
                sites.annotated(),
                options.values,
                sites.placed(),
                null,
                settings,
                alignments,
                sites);
    }

    static Result ofPlacement(GeneTrees genes, PlacedTree placed, Options options) {
        return new Result("place", genes, placed.annotated(), options.values, placed, null, Map.of());
    }

    static Result ofBootstrap(GeneTrees genes, BootstrappedTree done, Resampling resampling, Options options) {
        Map<String, String> settings = done.replicates() == 0
                ? Map.of()
                : Map.of("bootstrap", resampling.kind(), "replicates", String.valueOf(done.replicates()));
        return new Result("infer", genes, done.annotated(), options.values, null, done, settings);
    }

    public SpeciesTree tree() {
        return tree;
    }

    /**
     * Returns the alignments that the tree was judged on, if it was. Its score is then {@link #weightedScore}, its support is {@link #bootstrap}, and it has no lengths.
     */
    public Optional<Alignments> alignments() {
        return Optional.ofNullable(alignments);
    }

    /** Returns the genes that the tree was judged on. For alignments they are blocks of sites, each a star on its species. */
    public GeneTrees genes() {
        return genes;
    }

    /**
     * Returns the tree as one line of Newick, with lengths in the unit of {@link Options#withLengths}.
     *
     * @throws IllegalStateException if the annotation needs support, and the job ran without
     */
    public String newick(Annotation annotation) {
        return annotation == Annotation.NONE && !options.substitutions
                ? tree().newick()
                : new BranchLabels(this, annotation, options.substitutions ? this::substitutions : this::length)
                        .newick();
    }

    /**
     * Returns the number of gene-tree quartets that the tree shares. Each counts once, whatever its weight.
     *
     * @throws ArithmeticException if it does not fit a long
     */
    public long score() {
        return Counts.narrow(exactScore(), "exactScore");
    }

    /** Returns {@link #score}, however large. */
    public BigInteger exactScore() {
        return annotated.shared();
    }

    /** Returns the summed weight of those quartets, if the quartets or the genes were weighted. */
    public OptionalDouble weightedScore() {
        ScoreScale scale = annotated.scored().objective().scale();
        return scale.isExact()
                ? OptionalDouble.empty()
                : scale.weighted(annotated.scored().score().longValueExact());
    }

    /**
     * Returns the resolved gene-tree quartets, less those with three or four individuals of one species.
     *
     * @throws ArithmeticException if it does not fit a long
     */
    public long quartets() {
        return Counts.narrow(exactQuartets(), "exactQuartets");
    }

    /** Returns {@link #quartets}, however large. */
    public BigInteger exactQuartets() {
        return annotated.quartets();
    }

    /** Returns the score as a share of the quartets, or 0 if there are none. */
    public double normalizedScore() {
        return exactQuartets().signum() == 0
                ? 0
                : exactScore().doubleValue() / exactQuartets().doubleValue();
    }

    /**
     * Returns the statistics of the inner branch above a clade of {@link #tree}. A tip has none, and nor has a branch
     * beside a polytomy. The two children of a two-child root share one branch.
     *
     * @throws IllegalStateException if the job ran without support
     */
    public Optional<Branch> branch(Clade clade) {
        BranchSupport scores = sites == null ? null : sites.scores();
        BranchCounts sums = scores == null ? null : scores.inner(own(clade));
        return Optional.ofNullable(support().inner(own(clade)))
                .map(counts -> new Branch(clade, counts, sums == null ? null : sums.frequencies(), options));
    }

    /**
     * Returns the length above a clade in coalescent units. A tip has one only if its species has several individuals.
     * A two-child root lies inside one branch, and each half gets half its length, so that path lengths stay true.
     *
     * @throws IllegalStateException if the job ran without support
     */
    public OptionalDouble length(Clade clade) {
        if (sites != null) {
            return OptionalDouble.empty();
        }
        Tree tree = tree().named.tree();
        int node = own(clade);
        var inner = support().inner(node);
        QuartetFrequencies frequencies =
                clade.isLeaf() ? support().terminal(node) : inner == null ? null : inner.frequencies();
        if (frequencies == null) {
            return node == tree.root() || options.tipLength.isEmpty()
                    ? OptionalDouble.empty()
                    : clade.isLeaf() ? options.tipLength : OptionalDouble.of(0);
        }
        boolean half = inner != null && tree.parent(node) == tree.root() && tree.childCount(tree.root()) == 2;
        return OptionalDouble.of(frequencies.dividedBy(options.geneRepeats).length(options.lambda) / (half ? 2 : 1));
    }

    /**
     * Returns the length above a clade in substitutions per site, if {@link Options#withLengths} asked for it. Every clade but the root
     * then has one, and a two-child root halves its branch. A placement with resamplings has them for the clades of its {@link #backbone} too,
     * estimated without the queries. A bootstrap's replicates have them only if they resample the genes alone.
     */
    public OptionalDouble substitutions(Clade clade) {
        TreeLengths estimated = annotated.lengths();
        boolean ofBackbone = clade.owner.equals(backbone);
        int node = ofBackbone ? clade.index() : own(clade);
        double[] lengths = ofBackbone ? backboneLengths : estimated == null ? null : estimated.byNode();
        return lengths == null || clade.parent().isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(lengths[node]);
    }

    /** Returns how far each gene agrees with the tree, if {@link Options#withGeneScores} asked for it. */
    public List<GeneScore> geneScores() {
        return LazyLists.of(
                annotated.genes().size(),
                gene -> new GeneScore(annotated.genes().get(gene)));
    }

    /** Returns where each query of a placement went, in the order in which they were placed. */
    public List<Placement> placements() {
        return placements;
    }

    /** Returns the backbone of a placement, whose clades {@link Placement.Candidate#backboneEdge} numbers. */
    public Optional<SpeciesTree> backbone() {
        return Optional.ofNullable(backbone);
    }

    /** Returns the percentage of a bootstrap's replicates that have the inner branch above a clade. */
    public OptionalDouble bootstrap(Clade clade) {
        Double percent = percents.get(own(clade));
        return percent == null ? OptionalDouble.empty() : OptionalDouble.of(percent);
    }

    /** Returns the greedy consensus of a bootstrap's replicates. The names of its inner nodes are their percentages. */
    public Optional<SpeciesTree> consensus() {
        return Optional.ofNullable(consensus);
    }

    /** Returns the tree with the best quartet score, from which an {@link Options#withAccurate accurate} estimate started. */
    public Optional<SpeciesTree> start() {
        return changes()
                .map(changes -> new SpeciesTree(
                        new NamedTree(changes.start(), annotated.tree().names(), Map.of())));
    }

    /** Tells whether the branch above a clade is one that {@link #start} lacks. */
    public boolean changed(Clade clade) {
        int node = own(clade);
        return changes().filter(changes -> changes.changed().get(node)).isPresent();
    }

    /** Returns what the constraints cost, or the subset trees of a merge by quartets. */
    public Optional<ConstraintCost> constraints() {
        return Optional.ofNullable(annotated.constrained())
                .map(effect -> new ConstraintCost(
                        effect, annotated.scored().objective().scale(), tree));
    }

    /** Returns how many subsets each round of {@link SearchMode#DACTAL} had. */
    public List<Integer> subsetsByRound() {
        return List.copyOf(annotated.scored().history().subsets());
    }

    /** Returns false if the job was told to {@link Job#finishEarly}, and this is only what it had so far. */
    public boolean finished() {
        return annotated.scored().finished();
    }

    /**
     * Returns the settings that shaped the result, for a methods section: {@code command}, {@code seed}, and those of
     * the others that apply, under the names of the command line's options. Those that begin {@code vote-} say what the
     * accurate estimate had to work with, and {@code search-start} and {@code search-by} how a search coped with thousands of species.
     * Those that begin {@code live-} are of a live phylogeny.
     */
    public Map<String, String> settings() {
        return ResultSettings.of(command, ownSettings, options, genes, annotated, backbone != null);
    }

    public long seed() {
        return options.seed;
    }

    public int threads() {
        return options.threads;
    }

    /** Returns the back end that ran, such as {@code native (avx2)}. */
    public String backend() {
        return annotated.scored().backend();
    }

    /** Returns the time that each phase took, in the order in which they began. */
    public Map<String, Duration> phases() {
        return annotated.phases();
    }

    /** Returns how many weights each scorer computed for this tree, by its name. */
    public Map<String, Long> weightsByScorer() {
        return Collections.unmodifiableMap(annotated.scored().weightsByScorer());
    }

    private Optional<VoteRecord.Changes> changes() {
        return Optional.ofNullable(annotated.scored().vote()).map(VoteRecord::search);
    }

    private BranchSupport support() {
        BranchSupport support = sites == null ? annotated.support() : sites.shares();
        if (support == null) {
            throw new IllegalStateException("the job ran without branch support");
        }
        return support;
    }

    private int own(Clade clade) {
        if (!tree().equals(clade.owner)) {
            throw new IllegalArgumentException("the clade is of another tree");
        }
        return clade.index();
    }
}
