package org.quadrant.api;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.quadrant.engine.input.SupportRange;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.job.SiteCriterion;
import org.quadrant.engine.search.SearchSettings;
import org.quadrant.engine.space.AstralSpace;
import org.quadrant.engine.weighted.Weighting;

/** How to run a job. Immutable: each {@code with} method returns a changed copy. A job reads the options it needs. */
public final class Options {
    private static final int MOST_THREADS = 4096;
    private static final int MOST_EFFORT = 1000;
    private static final int MOST_SAMPLES = 100_000;

    private static final int MOST_QUARTETS = 50_000_000;
    private static final int MOST_RESAMPLINGS = 10_000;

    final OptionValues values;

    private Options(OptionValues values) {
        this.values = values;
    }

    /** All cores, the automatic back end and search, seed 1, and branch support. */
    public static Options defaults() {
        return new Options(new OptionValues());
    }

    /** The most cores to use. The result does not depend on it. */
    public Options withThreads(int count) {
        require(count >= 1 && count <= MOST_THREADS, "threads must be from 1 to " + MOST_THREADS + ", not " + count);
        return with(copy -> copy.threads = count);
    }

    public Options withBackend(Backend value) {
        return with(copy -> copy.backend = requireNonNull(value));
    }

    /** The OpenCL devices to score on, by {@link DeviceInfo#number}. With none, the back end chooses. */
    public Options withDevices(List<Integer> numbers) {
        return with(copy -> copy.devices = List.copyOf(numbers));
    }

    /**
     * A file in which {@link Quadrant#infer} and {@link Quadrant#bootstrap} keep their finished steps. The same job with the same
     * file goes on from there, to the same result. The file is left in place, and one of another job is refused.
     */
    public Options withCheckpoint(Path file) {
        return with(copy -> copy.checkpoint = requireNonNull(file));
    }

    /** Other machines to share the work with. Genes of thousands of species that are read with it are kept on disk, for the workers to take. */
    public Options withWorkers(WorkerPool value) {
        return with(copy -> copy.pool = requireNonNull(value));
    }

    /** The result depends on the input, the options that shape the search, and this alone. */
    public Options withSeed(long value) {
        return with(copy -> copy.seed = value);
    }

    public Options withListener(Listener value) {
        return with(copy -> copy.listener = requireNonNull(value));
    }

    /** For reading: the species of each leaf label. Without it, each label is a species. */
    public Options withMap(Input value) {
        return with(copy -> copy.map = requireNonNull(value)::single);
    }

    /** For reading: a leaf's species is its first field, or those of {@link #withSpeciesField}, when parted at this text. */
    public Options withSpeciesDelimiter(String value) {
        require(!value.isEmpty(), "the species delimiter must not be empty");
        return with(copy -> copy.speciesDelimiter = value);
    }

    /** For reading: a field such as {@code 1}, a range such as {@code 1-2}, or {@code -1} for the last. */
    public Options withSpeciesField(String value) {
        return with(copy -> copy.speciesField = requireNonNull(value));
    }

    /** For reading: a leaf's species is the first group of this regular expression, or all that it matches. */
    public Options withSpeciesPattern(String regex) {
        require(!regex.isEmpty(), "the species pattern must not be empty");
        return with(copy -> copy.speciesPattern = regex);
    }

    /** For reading: a leaf's species is the longest of these that begins its name. OrthoFinder's SpeciesIDs.txt serves. */
    public Options withSpeciesList(Input value) {
        return with(copy -> copy.speciesList = requireNonNull(value)::single);
    }

    /** Whether the trees are gene families, with duplications and losses. It must be the same for reading and for the job. */
    public Options withParalogs(boolean value) {
        return with(copy -> copy.paralogs = value);
    }

    /**
     * For reading: contracts gene-tree branches with less support than this. A value below 1 is a share and one above
     * 1 a percentage, whichever scale the trees use. Reading fails if they have no support.
     */
    public Options withCollapseBelow(double support) {
        require(support >= 0 && support <= 100, "the least support must be from 0 to 100, not " + support);
        return with(copy -> copy.collapseBelow = support);
    }

    /** For reading: drops genes with fewer leaves. */
    public Options withMinLeaves(int count) {
        require(count >= 0, "the least number of leaves must not be negative");
        return with(copy -> copy.minLeaves = count);
    }

    /** For reading: refuses trees whose files unpack to more between them. The default is 64 GiB. */
    public Options withMaxBytes(long bytes) {
        require(bytes > 0, "the limit on a file's size must be above 0");
        return with(copy -> copy.mostBytes = bytes);
    }

    /** Weighs each quartet by its branches. The genes must be read with weights or {@link #withAccurate} too. */
    public Options withWeights(Weights value) {
        return with(copy -> copy.weights = Weighting.valueOf(value.name()));
    }

    /**
     * Whether to infer the best estimate that Quadrant can make, and not the tree with the highest score. A given tree gets that
     * estimate's support values. The genes must be read with this option too, so that their lengths and supports are kept.
     */
    public Options withAccurate(boolean value) {
        return with(copy -> copy.accurate = value);
    }

    /** For reading: the scale of the support values. */
    public Options withSupportScale(SupportScale value) {
        return with(copy -> copy.supportScale = SupportRange.valueOf(value.name()));
    }

    /**
     * For reading: how many genes each tree counts for. The text has one number for each tree in order, or a gene's name and
     * its weight on each line. They multiply any {@code [&W]} weights in the tree files.
     */
    public Options withGeneWeights(Input value) {
        return with(copy -> copy.geneWeights = requireNonNull(value)::single);
    }

    public Options withSearch(SearchMode value) {
        return with(copy -> copy.search = SearchSettings.Mode.valueOf(value.name()));
    }

    /** From 1, the default, up: how much longer the automatic search goes on. */
    public Options withEffort(int value) {
        require(value >= 1 && value <= MOST_EFFORT, "effort must be from 1 to " + MOST_EFFORT + ", not " + value);
        return with(copy -> copy.effort = value);
    }

    /**
     * Adds gene samples whose ASTRID trees start the search. The first call replaces the default samples.
     *
     * @param share of the genes in each sample, above 0 and at most 1
     */
    public Options withSamples(int count, double share) {
        require(
                count >= 1 && count <= MOST_SAMPLES,
                "a sample count must be from 1 to " + MOST_SAMPLES + ", not " + count);
        require(share > 0 && share <= 1, "a sample must hold more than 0% and at most 100% of the genes");
        return with(copy -> copy.samples = Stream.concat(
                        values.samples.stream(), Stream.of(new SearchSettings.Samples(count, share)))
                .toList());
    }

    /** Trees whose bipartitions join the search space. The result scores no lower than any of them. */
    public Options withExtraTrees(List<SpeciesTree> trees) {
        return with(
                copy -> copy.extraTrees = trees.stream().map(tree -> tree.named).toList());
    }

    /**
     * Adds trees that an inferred or placed tree must display. They may have polytomies and lack species. A line such as {@code a,b,c} is a clade.
     */
    public Options withConstraint(Input value) {
        Supplier<List<Source>> files = requireNonNull(value)::sources;
        return with(copy -> copy.constraints =
                Stream.concat(values.constraints.stream(), Stream.of(files)).toList());
    }

    /**
     * Shapes the space of {@link SearchMode#ASTRAL}.
     *
     * @param level 0 for the genes' bipartitions, 1 (the default) for resolved consensus trees too, 2 for more
     * @param rounds of sampling one individual a species, or 0 to choose
     * @param polytomyLimit the largest polytomy that is resolved in the most ways, or 0 to choose
     */
    public Options withAstralSpace(int level, int rounds, int polytomyLimit) {
        require(level >= 0 && level <= 2, "the level of the space must be 0, 1 or 2, not " + level);
        int degree = polytomyLimit > 0 ? polytomyLimit : AstralSpace.Shape.USUAL.ladderDegree();
        return with(copy -> copy.shape = new AstralSpace.Shape(level, Math.max(0, rounds), degree));
    }

    /** Trees on all the species, whose bipartitions {@link SearchMode#ASTRAL} leaves out of its space. */
    public Options withRemovedTrees(List<SpeciesTree> trees) {
        return with(copy ->
                copy.removedTrees = trees.stream().map(tree -> tree.named).toList());
    }

    /** Species to root the result on. The job warns if they form no clade. */
    public Options withOutgroup(List<String> species) {
        return with(copy -> copy.outgroup = List.copyOf(species));
    }

    /** Whether to compute branch statistics, which every {@link Annotation} but {@code NONE} needs. */
    public Options withSupport(boolean value) {
        return with(copy -> copy.support = value);
    }

    /** The Yule rate of the prior on branch lengths. The default is 0.5, and 0 gives maximum-likelihood lengths. */
    public Options withLambda(double rate) {
        require(rate >= 0 && rate <= 1e6, "lambda must be from 0 to 1000000, not " + rate);
        return with(copy -> copy.lambda = rate);
    }

    /** How many of the trees come from each locus. Frequencies and effective genes are divided by it. */
    public Options withGeneRepeats(int count) {
        require(count >= 1, "the trees for each locus must be 1 or more, not " + count);
        return with(copy -> copy.geneRepeats = count);
    }

    /** As above, for a divisor that need not be whole. */
    public Options withGeneRepeats(double divisor) {
        require(
                divisor >= 1e-6 && Double.isFinite(divisor),
                "the trees for each locus must be a number from 0.000001 up, not " + divisor);
        return with(copy -> copy.geneRepeats = divisor);
    }

    /** Reads and counts as one of ASTER's programs does. The genes must be read with this option too. */
    public Options withAsterRules(AsterRules rules) {
        return with(copy -> copy.aster = rules.conventions);
    }

    /** A length for the tips that have no estimate. Other branches without one then get 0. */
    public Options withTipLength(double length) {
        require(length >= 0 && Double.isFinite(length), "a tip length must be a number of 0 or more, not " + length);
        return with(copy -> copy.tipLength = OptionalDouble.of(length));
    }

    /**
     * The unit of {@link Result#newick}. For substitutions, the genes must be read with this option too, and the tips near the root depend on {@link #withOutgroup}.
     */
    public Options withLengths(LengthUnit unit) {
        return with(copy -> copy.substitutions = requireNonNull(unit) == LengthUnit.SUBSTITUTIONS);
    }

    /** For lengths in substitutions: the mean number of sites in a gene's alignment. The default is 1000. */
    public Options withGeneLength(double sites) {
        require(sites >= 1 && Double.isFinite(sites), "a gene's length must be 1 site or more, not " + sites);
        return with(copy -> copy.geneLength = OptionalDouble.of(sites));
    }

    /** Whether to compute {@link Result#geneScores}. */
    public Options withGeneScores(boolean value) {
        return with(copy -> copy.geneScores = value);
    }

    /** The species to place, in this order. By default they are all that the backbone lacks, those in most genes first. */
    public Options withQueries(List<String> species) {
        return with(copy -> copy.queries = List.copyOf(species));
    }

    public Options withPlacementMode(PlacementMode value) {
        return with(copy -> copy.independentQueries = requireNonNull(value) == PlacementMode.INDEPENDENT);
    }

    /** Whether to search around the tree once the queries are placed, which may change the backbone. */
    public Options withRefine(boolean value) {
        return with(copy -> copy.refine = value);
    }

    /** How many resamplings of the genes give each {@link Placement.Candidate#share}. The default is none. */
    public Options withResamplings(int count) {
        require(
                count >= 0 && count <= MOST_RESAMPLINGS,
                "resamplings must be from 0 to " + MOST_RESAMPLINGS + ", not " + count);
        return with(copy -> copy.resamplings = count);
    }

    /** Makes a {@link LivePhylogeny} re-optimise with every so many arrivals. The default, 0, is only on request. */
    public Options withReoptimiseEvery(int arrivals) {
        require(arrivals >= 0, "the arrivals between re-optimisations must not be negative");
        return with(copy -> copy.reoptimiseEvery = arrivals);
    }

    /** For jobs on alignments. The default is CASTER. */
    public Options withSiteMethod(SiteMethod value) {
        return with(copy -> copy.siteMethod = SiteCriterion.valueOf(value.name()));
    }

    /** For reading alignments: whether CASTER takes each letter as a genotype, so that R is an A and a G. It always does for a VCF. */
    public Options withGenotypes(boolean value) {
        return with(copy -> copy.genotypes = value);
    }

    /** The most quartets of sequences that SVDquartets evaluates. Past that it takes a random sample. The default is 100,000. */
    public Options withQuartets(int limit) {
        require(
                limit >= 1 && limit <= MOST_QUARTETS,
                "the quartets must be from 1 to " + MOST_QUARTETS + ", not " + limit);
        return with(copy -> copy.quartets = OptionalInt.of(limit));
    }

    /** For jobs on alignments: CASTER's resamplings of blocks, 1,000 by default, or SVDquartets' bootstrap replicates, none by default. */
    public Options withReplicates(int count) {
        require(
                count >= 0 && count <= MOST_RESAMPLINGS,
                "replicates must be from 0 to " + MOST_RESAMPLINGS + ", not " + count);
        return with(copy -> copy.replicates = OptionalInt.of(count));
    }

    private Options with(Consumer<OptionValues> change) {
        OptionValues copy = values.clone();
        change.accept(copy);
        return new Options(copy);
    }

    static void require(boolean condition, String message) {
        if (!condition) {
            throw new QuadrantException(message + ".");
        }
    }
}
