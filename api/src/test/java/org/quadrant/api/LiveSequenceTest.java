package org.quadrant.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded runs of every kind of step, under every method. Each version is held to a fresh score, and to its own records. */
class LiveSequenceTest {
    private static final int STEPS = 30;

    private enum Method {
        PLAIN(options -> options),
        INDEPENDENT(options -> options.withPlacementMode(PlacementMode.INDEPENDENT)),
        WEIGHTS(options -> options.withWeights(Weights.HYBRID)),
        FAMILIES(options -> options.withParalogs(true)),
        ACCURATE(options -> options.withAccurate(true)),
        LENGTHS(options -> options.withLengths(LengthUnit.SUBSTITUTIONS).withOutgroup(List.of("s0"))),
        CONSTRAINED(options -> options.withConstraint(Input.ofText("clades", "((s0,s1),(s2,s3));"))),
        SITES(options -> options);

        private final Options options;

        Method(UnaryOperator<Options> change) {
            options = change.apply(Library.OPTIONS.withReoptimiseEvery(7));
        }
    }

    private final List<Version> history = new ArrayList<>();
    private final ByteArrayOutputStream records = new ByteArrayOutputStream();
    private SplittableRandom random;
    private Method method;
    private int names = 10;

    static Stream<Arguments> runs() {
        return Stream.of(Method.values())
                .flatMap(method -> IntStream.range(0, Integer.getInteger("seeds", method == Method.PLAIN ? 6 : 2))
                        .mapToObj(seed -> Arguments.of(method, seed)));
    }

    @ParameterizedTest
    @MethodSource("runs")
    @Tag("endurance")
    void everyVersionScoresAsAFreshJobAndComesBackFromItsRecords(Method given, int seed) throws IOException {
        method = given;
        random = new SplittableRandom(seed);
        LivePhylogeny live = start(seed % 2 == 0 ? null : Library.tree("(((s0,s1),(s2,s3)),s4,outside);"));
        history.add(live.current());
        live.current().write(records);
        for (int step = 0; step < STEPS; step++) {
            Version before = live.current();
            try {
                check(step(live, before).await(), before);
            } catch (QuadrantException refused) {
                assertThat(refused)
                        .hasMessageFindingMatch(
                                "would leave|is the whole gene|contradict each other|clades: .* repeats");
                assertThat(live.current()).isSameAs(before);
            }
            // Every other step runs on what the records hold.
            live = step % 2 == 0 ? live : restored();
        }
        assertThat(history).hasSizeGreaterThan(STEPS / 2);
    }

    private void check(Version version, Version before) throws IOException {
        history.add(version);
        version.writeSince(before, records);
        assertThat(contents(restored().current())).isEqualTo(contents(version));

        Result fresh = fresh(version);
        assertThat(version.score()).isEqualTo(fresh.score());
        assertThat(version.weightedScore().isPresent())
                .isEqualTo(fresh.weightedScore().isPresent());
        assertThat(version.weightedScore().orElse(0))
                .isCloseTo(
                        fresh.weightedScore().orElse(0),
                        within(1e-5 * (1 + Math.abs(version.weightedScore().orElse(0)))));
        assertThat(Library.QUADRANT.annotate(version, method.options).await().weightedScore())
                .isEqualTo(version.weightedScore());

        Set<String> allowed = new HashSet<>(fresh.genes().species());
        version.live.held().backbone().stream()
                .forEach(one -> allowed.add(version.live.held().species().get(one)));
        assertThat(version.tree().leaves()).doesNotHaveDuplicates();
        assertThat(method == Method.SITES || allowed.containsAll(version.tree().leaves()))
                .isTrue();
        assertThat(version.tree().leaves().size() - before.tree().leaves().size())
                .isEqualTo(
                        version.addedSpecies().size() - version.removedSpecies().size());
    }

    /** It goes through the text of the genes, which rounds their values, so it shares nothing with the phylogeny. */
    private Result fresh(Version version) {
        Quadrant quadrant = Library.QUADRANT;
        List<Input> texts = version.geneNames().stream()
                .map(name -> Input.ofText(name, version.gene(name).orElseThrow()))
                .toList();
        SpeciesTree tree = Library.tree(version.tree().newick());
        if (method == Method.SITES) {
            return quadrant.scoreOnSites(
                            quadrant.readAlignments(texts, Library.OPTIONS).await(), tree, Library.OPTIONS)
                    .await();
        }
        Options options = method == Method.WEIGHTS || method == Method.FAMILIES ? method.options : Library.OPTIONS;
        return quadrant.score(quadrant.readGenes(texts, options).await(), tree, options)
                .await();
    }

    private LivePhylogeny restored() {
        return Library.QUADRANT
                .restore(Input.of("records", new ByteArrayInputStream(records.toByteArray())), method.options)
                .await();
    }

    private static List<Object> contents(Version version) {
        return List.of(
                version.number(),
                version.arrivals(),
                version.tree().newick(),
                version.score(),
                version.weightedScore(),
                version.geneNames().stream()
                        .map(name -> name + version.gene(name))
                        .toList(),
                version.live.held().individuals(),
                version.live.held().backbone(),
                version.live.held().method(),
                Arrays.toString(version.live.held().leaves()));
    }

    private LivePhylogeny start(SpeciesTree backbone) {
        List<String> species = IntStream.range(0, names).mapToObj(i -> "s" + i).toList();
        List<Input> genes = IntStream.range(0, 6)
                .mapToObj(gene -> Input.ofText("g" + gene, gene(species)))
                .toList();
        Quadrant quadrant = Library.QUADRANT;
        return (method == Method.SITES
                        ? quadrant.liveOnSites(
                                quadrant.readAlignments(genes, method.options).await(), backbone, method.options)
                        : quadrant.live(
                                quadrant.readGenes(genes, method.options).await(), backbone, method.options))
                .await();
    }

    private Job<Version> step(LivePhylogeny live, Version now) {
        List<String> species = now.tree().leaves();
        return switch (random.nextInt(11)) {
            case 0, 1 -> live.submit(whole(random.nextBoolean() ? any(now.geneNames()) : "g" + names++, species));
            case 2 -> live.correct(Correction.empty().withoutGene(any(now.geneNames())));
            case 3 -> live.correct(Correction.empty().withoutSpecies(any(species)));
            case 4 ->
                live.correct(Correction.empty()
                        .withRename(any(species), random.nextBoolean() ? "s" + names++ : any(species)));
            case 5 -> live.rollBack(any(history));
            case 6 -> live.reoptimise();
            case 7 -> live.submit(genome(now, genome(now, Arrival.empty())));
            default -> live.submit(genome(now, Arrival.empty()));
        };
    }

    private Arrival whole(String name, List<String> species) {
        List<String> some = new ArrayList<>(
                species.stream().filter(one -> random.nextInt(4) > 0).toList());
        while (some.size() < 4 || random.nextBoolean()) {
            some.add("s" + names++);
        }
        Input text = Input.ofText(name, gene(some));
        return method == Method.SITES
                ? Arrival.empty().withAlignments(text)
                : Arrival.empty().withGene(name, text);
    }

    private Arrival genome(Version now, Arrival arrival) {
        String name = "s" + names++;
        String sure = any(now.geneNames());
        Stream<String> genes = now.geneNames().stream().filter(gene -> gene.equals(sure) || random.nextInt(4) > 0);
        return method == Method.SITES
                ? arrival.withGenome(
                        Input.ofText(name + ".fasta", genes.map(this::sequence).collect(Collectors.joining())))
                : arrival.withLeaves(Input.ofText(
                        "leaves", genes.map(gene -> leaf(gene, name, now)).collect(Collectors.joining())));
    }

    private String leaf(String gene, String name, Version now) {
        List<Clade> clades =
                now.genes().trees().get(now.geneNames().indexOf(gene)).clades();
        List<String> clade = clades.get(random.nextInt(clades.size() - 1)).leaves();
        return String.join(
                "\t",
                gene,
                name,
                clade.get(0) + "#1",
                clade.get(clade.size() - 1) + "#1",
                "0.05",
                random.nextBoolean() ? "" : "0.01",
                "0.9\n");
    }

    private String gene(List<String> species) {
        if (method == Method.SITES) {
            return species.stream().map(this::sequence).collect(Collectors.joining());
        }
        List<String> parts = new ArrayList<>(species);
        species.stream()
                .filter(one -> method == Method.FAMILIES && random.nextInt(4) == 0)
                .forEach(parts::add);
        int atRoot = 2 + random.nextInt(2);
        boolean polytomies = random.nextInt(8) == 0;
        parts.replaceAll(part -> part + length());
        while (parts.size() > atRoot) {
            int children = polytomies && parts.size() > 4 ? 2 + random.nextInt(2) : 2;
            parts.add(Stream.generate(() -> parts.remove(random.nextInt(parts.size())))
                            .limit(children)
                            .collect(Collectors.joining(",", "(", ")"))
                    + (40 + random.nextInt(60))
                    + length());
        }
        return "(" + String.join(",", parts) + ");";
    }

    private String length() {
        return ":0." + (100 + random.nextInt(200));
    }

    private String sequence(String name) {
        return ">" + name + "\n"
                + random.ints(41, 0, 9)
                        .mapToObj(i -> "ACGTACGT-".substring(i, i + 1))
                        .collect(Collectors.joining()) + "\n";
    }

    private <T> T any(List<T> some) {
        return some.get(random.nextInt(some.size()));
    }
}
