package org.quadrant.engine.job;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.input.AsterConventions;
import org.quadrant.engine.input.ParsedGenes;
import org.quadrant.engine.input.SpeciesNaming;
import org.quadrant.engine.input.SupportRange;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.io.TreeReader;
import org.quadrant.engine.lengths.Estimator;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.search.Search;
import org.quadrant.engine.search.SearchSettings;
import org.quadrant.engine.space.AstralSpace;
import org.quadrant.engine.support.QuartetFrequencies;
import org.quadrant.engine.tree.NamedTree;
import org.quadrant.engine.weighted.Weighting;

/**
 * The options that shape a result. The library's {@code Options} documents and checks each. They are set only on a
 * fresh copy, before a final field publishes it.
 */
public class AnalysisSettings implements Cloneable {
    public static final int USUAL_QUARTETS = 100_000;

    public long seed = 1;

    public @Nullable Supplier<Source> map;
    public @Nullable Supplier<Source> speciesList;
    public String speciesDelimiter = "";
    public String speciesField = "";
    public String speciesPattern = "";
    public boolean paralogs;
    public double collapseBelow;
    public int minLeaves;
    public long mostBytes = TreeReader.MOST_BYTES;

    public Weighting weights = Weighting.NONE;
    public SupportRange supportScale = SupportRange.AUTO;
    public @Nullable Supplier<Source> geneWeights;
    public boolean accurate;
    public @Nullable AsterConventions aster;

    public SearchSettings.Mode search = SearchSettings.Mode.AUTO;
    public int effort = 1;
    public List<SearchSettings.Samples> samples = List.of();
    public List<NamedTree> extraTrees = List.of();
    public List<Supplier<List<Source>>> constraints = List.of();
    public AstralSpace.Shape shape = AstralSpace.Shape.USUAL;
    public List<NamedTree> removedTrees = List.of();

    public @Nullable Path checkpoint;

    public List<String> outgroup = List.of();
    public boolean support = true;
    public double lambda = QuartetFrequencies.DEFAULT_LAMBDA;
    public double geneRepeats = 1;
    public OptionalDouble tipLength = OptionalDouble.empty();
    public boolean geneScores;
    public boolean substitutions;
    public OptionalDouble geneLength = OptionalDouble.empty();

    public List<String> queries = List.of();
    public boolean independentQueries;
    public boolean refine;
    public int resamplings;
    public int reoptimiseEvery;

    /** Whether species that the genes lack may still come, as to a live phylogeny. No option sets it. */
    public boolean expectsSpecies;

    public SiteCriterion siteMethod = SiteCriterion.CASTER;
    public boolean genotypes;
    public OptionalInt quartets = OptionalInt.empty();
    public OptionalInt replicates = OptionalInt.empty();

    @Override
    public AnalysisSettings clone() {
        try {
            return (AnalysisSettings) super.clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    /** Returns a copy that asks for no statistics of branches or genes. */
    public AnalysisSettings withoutSupport() {
        AnalysisSettings copy = clone();
        copy.support = false;
        copy.geneScores = false;
        return copy;
    }

    /** Returns the release, and the options besides the genes that a checkpoint's steps depend on. */
    String searchText() {
        return String.join(
                " ",
                String.valueOf(AnalysisSettings.class.getPackage().getImplementationVersion()),
                String.valueOf(seed),
                search.name(),
                String.valueOf(effort),
                weights.name(),
                String.valueOf(accurate));
    }

    public ParsedGenes.Filter filter() {
        boolean plain = !needsValues() && !paralogs && search == SearchSettings.Mode.AUTO;
        return new ParsedGenes.Filter(
                collapseBelow,
                minLeaves,
                mostBytes,
                needsValues(),
                substitutions || paralogs,
                supportScale,
                geneWeights == null ? null : geneWeights.get(),
                aster,
                sharesGenes() && plain ? Search.MOST_MATRIX_SPECIES : Integer.MAX_VALUE,
                OptionalDouble.empty());
    }

    /** Tells whether there may be workers to share the genes with. */
    protected boolean sharesGenes() {
        return false;
    }

    public SpeciesNaming naming() {
        return new SpeciesNaming(
                map == null ? null : map.get(),
                speciesList == null ? null : speciesList.get(),
                speciesDelimiter,
                speciesField,
                speciesPattern,
                paralogs);
    }

    /** Returns the options, other than a map, that take species from leaf names. */
    public List<String> namingRules() {
        return Stream.of(
                        speciesList == null ? "" : "--species-list",
                        speciesDelimiter.isEmpty() ? "" : "--species-delimiter",
                        speciesPattern.isEmpty() ? "" : "--species-pattern")
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** Tells whether the genes' lengths and supports are used. */
    public boolean needsValues() {
        return weights != Weighting.NONE || accurate;
    }

    public Estimator estimator() {
        return accurate
                ? Estimator.STEADY
                : aster != null && aster.geneMeans() ? Estimator.GENE_MEANS : Estimator.PUBLISHED;
    }

    /** Refuses options that contradict each other. */
    public void check() {
        if (accurate && weights != Weighting.NONE) {
            throw new Refusal(
                    "--accurate and --weights cannot be combined, since --accurate weighs the genes in its own way.");
        }
        if (supportScale != SupportRange.AUTO && !accurate && !weights.usesSupports() && collapseBelow == 0) {
            throw new Refusal(
                    "--support-scale needs an option that uses supports: --accurate, --weights support or hybrid, or --collapse-below.");
        }
        if (aster != null
                && (accurate
                        || collapseBelow > 0
                        || supportScale != SupportRange.AUTO
                        || (aster.weighted() ? substitutions : weights != Weighting.NONE))) {
            throw new Refusal(
                    "ASTER's rules cannot be combined with --accurate, --collapse-below or --support-scale, wASTRAL's with --lengths substitutions, or ASTRAL-IV's with --weights.");
        }
        if (namingRules().size() + (map == null ? 0 : 1) > 1) {
            throw new Refusal(String.join(" and ", namingRules()) + (map == null ? "" : " and --map")
                    + " cannot be combined, since each names the species.");
        }
        if (!speciesField.isEmpty() && speciesDelimiter.isEmpty()) {
            throw new Refusal("--species-field needs --species-delimiter.");
        }
        if (paralogs && (weights != Weighting.NONE || geneWeights != null)) {
            throw new Refusal(
                    "--paralogs cannot be combined with " + (geneWeights == null ? "--weights." : "--gene-weights."));
        }
        if (geneLength.isPresent() && !substitutions) {
            throw new Refusal("--gene-length needs --lengths substitutions.");
        }
        if (tipLength.isPresent() && substitutions) {
            throw new Refusal(
                    "--tip-length cannot be combined with --lengths substitutions, which estimates every tip.");
        }
    }

    /** Refuses the options of weights, lengths and constraints, for a job that has only the plain count. */
    public void requirePlain(String job) {
        requireUnweighted(job);
        requireUnconstrained(job);
    }

    /** Refuses the options of gene trees, and those of another method on sites. */
    public void requireFitForSites() {
        String job = "alignments";
        requireUnweighted(job);
        namingRules().forEach(rule -> refuse(true, rule, job));
        refuse(collapseBelow > 0, "--collapse-below", job);
        refuse(minLeaves > 0, "--min-leaves", job);
        refuse(tipLength.isPresent(), "--tip-length", job);
        refuse(supportScale != SupportRange.AUTO, "--support-scale", job);
        refuse(
                quartets.isPresent() && siteMethod == SiteCriterion.CASTER,
                "--quartets",
                "--method caster, which takes them all");
        refuse(
                genotypes && siteMethod != SiteCriterion.CASTER,
                "--genotypes",
                "SVDquartets, which always shares an ambiguous letter among its bases");
    }

    private void requireUnweighted(String job) {
        refuse(paralogs, "--paralogs", job);
        refuse(accurate, "--accurate", job);
        refuse(weights != Weighting.NONE, "--weights", job);
        refuse(geneWeights != null, "--gene-weights", job);
        refuse(substitutions, "--lengths substitutions", job);
        refuse(aster != null, "ASTER's rules", job);
    }

    public void requireUnconstrained(String job) {
        refuse(!constraints.isEmpty(), "--constraint", job);
    }

    private static void refuse(boolean given, String option, String job) {
        if (given) {
            throw new Refusal(option + " cannot be used for " + job + ".");
        }
    }
}
