package org.quadrant.engine.live;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.quadrant.engine.forest.GeneValues;
import org.quadrant.engine.forest.SupportBounds;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.io.TextLines;
import org.quadrant.engine.job.AnalysisSettings;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.job.SiteCriterion;
import org.quadrant.engine.run.Refusal;

/**
 * What a live phylogeny keeps of its data, and what of its options came in files. It is settled with the first version.
 *
 * @param weighsGenes whether a gene counts by its own weight
 * @param supportBounds those of the first genes. A few arriving trees could not tell.
 * @param genotypes whether each letter of an alignment is a genotype
 * @param renamed the present name of each renamed species, by the name that the constraints and the outgroup may use
 */
public record LiveMethod(
        Holds holds,
        boolean weighsGenes,
        SupportBounds supportBounds,
        boolean genotypes,
        List<ConstraintFile> constraints,
        Map<String, String> renamed) {
    /** What messages call it. */
    static final String NAME = "a live phylogeny";

    public static final LiveMethod PLAIN =
            new LiveMethod(Holds.SHAPES, false, SupportBounds.UNKNOWN, false, List.of(), Map.of());

    /** What the genes are. Records store the names. */
    public enum Holds {
        SHAPES("plain gene trees"),
        LENGTHS("gene trees with their lengths, for --lengths substitutions"),
        VALUES("gene trees with their lengths and supports, for --weights or --accurate"),
        FAMILY_SHAPES("gene families, for --paralogs"),
        FAMILY_LENGTHS("gene families with their lengths, for --paralogs and --lengths substitutions"),
        FAMILY_VALUES("gene families with their lengths and supports, for --paralogs and --accurate"),
        SITES("alignments");

        private final String text;

        Holds(String text) {
            this.text = text;
        }

        static Holds forTrees(AnalysisSettings settings) {
            if (settings.paralogs) {
                return settings.needsValues() ? FAMILY_VALUES : settings.substitutions ? FAMILY_LENGTHS : FAMILY_SHAPES;
            }
            return settings.needsValues() ? VALUES : settings.substitutions ? LENGTHS : SHAPES;
        }
    }

    /** The text is read again with each step, since a line that names a clade also speaks of every other species. */
    public record ConstraintFile(String name, String text) {}

    /** Reads the files of constraints, which may be streams. */
    static LiveMethod of(Holds holds, SupportBounds supportBounds, boolean genotypes, JobContext job) {
        AnalysisSettings settings = job.settings();
        List<ConstraintFile> files = settings.constraints.stream()
                .flatMap(sources -> sources.get().stream())
                .map(source -> new ConstraintFile(
                        source.name(), String.join("\n", TextLines.of(source, "constraint", job.monitor()))))
                .toList();
        return new LiveMethod(
                holds,
                settings.needsValues() || settings.geneWeights != null,
                supportBounds,
                genotypes,
                files,
                Map.of());
    }

    /** Refuses the options that no live phylogeny takes. */
    static void check(AnalysisSettings settings) {
        settings.check();
        if (settings.speciesList != null) {
            throw new Refusal("--species-list cannot be used for " + NAME
                    + ". Give each arrival a map, or use --species-delimiter or --species-pattern.");
        }
        if (settings.aster != null) {
            throw new Refusal("ASTER's rules cannot be used for " + NAME + ".");
        }
    }

    /** Refuses options that ask for other data than the phylogeny has. */
    void requireFit(AnalysisSettings settings) {
        if (isSites()) {
            settings.requireFitForSites();
            if (settings.siteMethod != SiteCriterion.CASTER) {
                throw new Refusal(NAME + " of alignments takes only --method caster.");
            }
        } else if (holds != Holds.forTrees(settings)) {
            throw new Refusal("this phylogeny holds " + holds.text + ", and the options ask for "
                    + Holds.forTrees(settings).text + ".");
        }
        if (!settings.constraints.isEmpty() && constraints.isEmpty()) {
            throw new Refusal("--constraint cannot be added to " + NAME + " that was made without.");
        }
        if (settings.geneWeights != null && !weighsGenes) {
            throw new Refusal("--gene-weights cannot be added to " + NAME + " that was made without.");
        }
        if (settings.independentQueries && !constraints.isEmpty()) {
            throw new Refusal(
                    "--constraint cannot be used for --mode independent, which leaves the queries unresolved among themselves.");
        }
    }

    public boolean isSites() {
        return holds == Holds.SITES;
    }

    boolean isFamilies() {
        return holds == Holds.FAMILY_SHAPES || holds == Holds.FAMILY_LENGTHS || holds == Holds.FAMILY_VALUES;
    }

    boolean keepsSupports() {
        return holds == Holds.VALUES || holds == Holds.FAMILY_VALUES;
    }

    boolean keepsLengths() {
        return keepsSupports() || holds == Holds.LENGTHS || holds == Holds.FAMILY_LENGTHS;
    }

    /** Tells whether the genes' shapes say all. */
    public boolean isPlain() {
        return holds == Holds.SHAPES && !weighsGenes && constraints.isEmpty();
    }

    /** Returns the values that are kept, without a family's tags. */
    GeneValues kept(GeneValues given) {
        GeneValues values = new GeneValues(
                keepsLengths() ? given.lengths() : null,
                keepsSupports() ? given.supports() : null,
                weighsGenes ? given.weight() : 1);
        return values.equals(GeneValues.BARE) ? GeneValues.BARE : values;
    }

    List<Source> constraintSources() {
        return constraints.stream()
                .map(file -> Source.ofText(file.name, file.text))
                .toList();
    }

    /** Tells whether two could be of one phylogeny. */
    public boolean hasOriginOf(LiveMethod other) {
        return equals(other.with(renamed));
    }

    public LiveMethod with(Map<String, String> otherRenamed) {
        return new LiveMethod(holds, weighsGenes, supportBounds, genotypes, constraints, otherRenamed);
    }

    /** All the names change at once, so two species may swap theirs. */
    LiveMethod after(Map<String, String> renames) {
        Map<String, String> all = new HashMap<>(renamed);
        all.replaceAll((first, present) -> renames.getOrDefault(present, present));
        renames.forEach(all::putIfAbsent);
        all.entrySet().removeIf(rename -> rename.getKey().equals(rename.getValue()));
        return with(Map.copyOf(all));
    }

    LiveMethod withoutRenames(BiPredicate<String, String> unwanted) {
        Map<String, String> kept = new HashMap<>(renamed);
        kept.entrySet().removeIf(rename -> unwanted.test(rename.getKey(), rename.getValue()));
        return with(Map.copyOf(kept));
    }
}
