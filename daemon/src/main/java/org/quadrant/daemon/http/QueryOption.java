package org.quadrant.daemon.http;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.quadrant.api.Annotation;
import org.quadrant.api.LengthUnit;
import org.quadrant.api.Options;
import org.quadrant.api.PlacementMode;
import org.quadrant.api.SearchMode;
import org.quadrant.api.SupportScale;
import org.quadrant.api.Weights;

/**
 * The options of jobs and live phylogenies, each declared once: its name, what it is for, and what it sets. The routes
 * take their lists from here, and the page takes its form from {@code openapi.json}, which a test holds to the routes.
 */
public enum QueryOption {
    SEARCH(choice(SearchMode.class, Options::withSearch), Use.INFER, Use.SITES, Use.LIVE),
    EFFORT(count(Options::withEffort), Use.INFER, Use.SITES, Use.LIVE),
    SEED((options, query, name) -> options.withSeed(query.number(name).orElseThrow()), Use.withTree()),
    /** It sets no option: the job writes its tree by it. */
    ANNOTATE(
            choice(Annotation.class, (options, annotation) -> options),
            Use.INFER,
            Use.SCORE,
            Use.PLACE,
            Use.MERGE,
            Use.SITES),
    OUTGROUP(
            (options, query, name) -> options.withOutgroup(query.all(name).stream()
                    .flatMap(names -> Stream.of(names.split(",", -1)))
                    .map(String::strip)
                    .toList()),
            Use.withTree()),
    COLLAPSE_BELOW(decimal(Options::withCollapseBelow), Use.withGenes()),
    MIN_LEAVES(count(Options::withMinLeaves), Use.withGenes()),
    PARALOGS(flag(Options::withParalogs), Use.withGenes()),
    SPECIES_DELIMITER(parsed("text", String::valueOf, Options::withSpeciesDelimiter), Use.withGenes()),
    SPECIES_FIELD(parsed("text", String::valueOf, Options::withSpeciesField), Use.withGenes()),
    SPECIES_PATTERN(parsed("text", String::valueOf, Options::withSpeciesPattern), Use.withGenes()),
    ACCURATE(flag(Options::withAccurate), Use.INFER, Use.SCORE, Use.MERGE, Use.LIVE),
    WEIGHTS(choice(Weights.class, Options::withWeights), Use.withGenes()),
    SUPPORT_SCALE(choice(SupportScale.class, Options::withSupportScale), Use.withGenes()),
    LENGTHS(choice(LengthUnit.class, Options::withLengths), Use.withGenes()),
    GENE_LENGTH(decimal(Options::withGeneLength), Use.withGenes()),
    TIP_LENGTH(decimal(Options::withTipLength), Use.withGenes()),
    QUERY((options, query, name) -> options.withQueries(query.all(name)), Use.PLACE, Use.SITES),
    MODE(choice(PlacementMode.class, Options::withPlacementMode), Use.PLACE, Use.SITES, Use.LIVE),
    REFINE(flag(Options::withRefine), Use.PLACE, Use.SITES),
    RESAMPLINGS(count(Options::withResamplings), Use.PLACE, Use.SITES),
    GENOTYPES(flag(Options::withGenotypes), Use.SITES, Use.LIVE),
    QUARTETS(count(Options::withQuartets), Use.SITES),
    REPLICATES(count(Options::withReplicates), Use.SITES),
    /** This and the next two set no option here: the job reads them, as its command says. */
    METHOD((options, query, name) -> options, Use.MERGE, Use.SITES),
    MAX_SIZE(count((options, size) -> options), Use.DECOMPOSE),
    PADDING(count((options, padding) -> options), Use.DECOMPOSE),
    REOPTIMISE_EVERY(count(Options::withReoptimiseEvery), Use.LIVE);

    /** What an option can be given to: a job's command, or a live phylogeny. */
    public enum Use {
        INFER,
        SCORE,
        PLACE,
        MERGE,
        DECOMPOSE,
        SITES,
        LIVE;

        static Use[] withTree() {
            return new Use[] {INFER, SCORE, PLACE, MERGE, SITES, LIVE};
        }

        static Use[] withGenes() {
            return new Use[] {INFER, SCORE, PLACE, MERGE, LIVE};
        }
    }

    private interface Setter {
        Options set(Options options, QueryParameters query, String name);
    }

    @SuppressWarnings("ImmutableEnumChecker") // Both are.
    private final Setter setter;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Set<Use> uses;

    QueryOption(Setter setter, Use... uses) {
        this.setter = setter;
        this.uses = Set.of(uses);
    }

    /** Returns the names of the options that have any of the uses. */
    public static List<String> namesFor(Use... wanted) {
        return Stream.of(values())
                .filter(option -> Stream.of(wanted).anyMatch(option.uses::contains))
                .map(QueryOption::text)
                .toList();
    }

    /** Lays the query's options over others, and refuses a bad value. */
    static Options apply(QueryParameters query, Options base) {
        Options options = base;
        for (QueryOption option : values()) {
            if (query.values().containsKey(option.text())) {
                options = option.setter.set(options, query, option.text());
            }
        }
        return options;
    }

    /** Returns the name in a query, which is the command line's without its dashes. */
    private String text() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static <T extends Enum<T>> Setter choice(Class<T> type, BiFunction<Options, T, Options> with) {
        return (options, query, name) ->
                with.apply(options, query.choice(name, type).orElseThrow());
    }

    private static Setter count(BiFunction<Options, Integer, Options> with) {
        return parsed("a whole number", Integer::valueOf, with);
    }

    private static Setter decimal(BiFunction<Options, Double, Options> with) {
        return parsed("a number", Double::valueOf, with);
    }

    private static Setter flag(BiFunction<Options, Boolean, Options> with) {
        return parsed("true or false", QueryOption::truth, with);
    }

    private static <T> Setter parsed(String expected, Function<String, T> parse, BiFunction<Options, T, Options> with) {
        return (options, query, name) ->
                with.apply(options, query.get(name, expected, parse).orElseThrow());
    }

    static boolean truth(String text) {
        if (!List.of("", "true", "false").contains(text)) {
            throw new IllegalArgumentException();
        }
        return !text.equals("false");
    }
}
