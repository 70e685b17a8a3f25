package org.quadrant.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrant.api.GeneTrees;
import org.quadrant.api.Input;
import org.quadrant.api.Options;
import org.quadrant.api.Placement;
import org.quadrant.api.Quadrant;
import org.quadrant.api.Result;
import org.quadrant.engine.Places;

/** Published gene trees, with ASTRAL's results on them. */
class PublishedDataTest {
    private static final Pattern NUMBER = Pattern.compile("(?<=[=:)])-?\\d[\\d.E-]*");

    @ParameterizedTest
    @CsvSource({
        "primates14.tre,389734",
        "mammals37.tre,25526915",
        "plants103.tre,339023690",
        "plants103-contracted.tre,326972173",
        "sim101.tre,10844232",
        "avian363.tre.gz,321163636237"
    })
    void reachesTheBestKnownScore(String set, long best) {
        assertThat(Run.of("infer", Places.shared("data/" + set), "--backend", "native")
                        .score())
                .isGreaterThanOrEqualTo(best);
    }

    @Test
    void takesAPublishedMapThatListsAbsentNames() {
        Run run = Run.of("infer", Places.shared("data/rosids375.tre"), "-a", Places.shared("data/rosids375.map"));
        assertThat(run.score()).isGreaterThanOrEqualTo(19978604977L);
        assertThat(run.err()).contains("that no gene tree holds");
    }

    @ParameterizedTest
    @ValueSource(strings = {"primates14", "plants103", "plants103-contracted", "hillieae42"})
    void annotatesEveryBranchAsAstralDoes(String set) throws IOException {
        Path expected = Places.shared("expected/" + set + ".t2.tre");
        assertSameButForRounding(
                Run.of(arguments(set, "score", "--tree", expected, "--annotate", "full"))
                        .tree(),
                Files.readString(expected));
    }

    @ParameterizedTest
    @ValueSource(strings = {"plants103-contracted", "sim101", "hillieae42"})
    void openClPrintsTheSameBytesAsJava(String set) {
        Places.needs("OpenCL", Run.hasOpenCl());
        assertThat(Run.of(arguments(set, "infer", "--backend", "opencl")).tree())
                .isEqualTo(Run.of(arguments(set, "infer", "--backend", "java")).tree());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 8, 10, 16})
    void theDropInWritesEachLevelAsAstralDoes(int level, @TempDir Path folder) throws IOException {
        Path expected = Places.shared("expected/primates14.t" + level + ".tre");
        Run.of(
                        "astral",
                        "-i",
                        Places.shared("data/primates14.tre"),
                        "-q",
                        expected,
                        "-t",
                        level,
                        "-o",
                        folder.resolve("out"))
                .tree();
        assertSameButForRounding(Files.readString(folder.resolve("out")), Files.readString(expected));
        if (level == 16) {
            List<String> found = Files.readAllLines(folder.resolve("freqQuad.csv"));
            List<String> wanted = Files.readAllLines(Places.shared("expected/primates14.t16.freqQuad.csv"));
            assertThat(found).hasSameSizeAs(wanted);
            IntStream.range(0, found.size())
                    .forEach(i -> assertSameButForRounding(inOrder(found.get(i)), inOrder(wanted.get(i))));
        }
    }

    @Test
    void everySpeciesGoesBackWithTheFullScore() {
        try (Quadrant quadrant = Quadrant.create()) {
            Options options = Options.defaults().withSupport(false);
            GeneTrees genes = quadrant.readGenes(List.of(Input.of(Places.shared("data/plants103.tre"))), options)
                    .await();
            String best = quadrant.infer(genes, options).await().tree().newick();
            assertThat(genes.species()).hasSize(103).allSatisfy(species -> {
                String without = best.replace("(" + species + ",", "(").replace("," + species + ")", ")");
                Result result = quadrant.place(
                                genes,
                                quadrant.readTrees(Input.ofText("backbone", without), options)
                                        .await()
                                        .get(0),
                                options)
                        .await();
                assertThat(result.placements()).extracting(Placement::query).containsExactly(species);
                assertThat(result.score()).isEqualTo(339023690);
            });
        }
    }

    @ParameterizedTest
    @CsvSource({"cichlids-beast,12,11", "waterlilies17.nex,78,17", "waterlilies17-nhx.tre,77,17"})
    void readsFilesAsTheirProgramsWroteThem(String set, int genes, int species) {
        Run run = Run.of("infer", Places.shared("data/" + set));
        assertThat(run.score()).isPositive();
        assertThat(run.err().lines()).contains("Number of gene trees: " + genes, "Number of species: " + species);
    }

    @Test
    void everySampleInputIsReadOrRefused(@TempDir Path folder) throws IOException {
        Path inputs = Places.shared("inputs");
        Path kept = Files.writeString(folder.resolve("species.tre"), "precious");
        assertThat(inputs.resolve("same").toFile().listFiles())
                .isNotEmpty()
                .allSatisfy(file -> assertThat(Run.of("infer", file).score()).isEqualTo(223));
        assertThat(inputs.resolve("maps")
                        .toFile()
                        .listFiles(file -> !file.getName().equals("genes.tre")))
                .isNotEmpty()
                .allSatisfy(map -> assertThat(Run.of("infer", inputs.resolve("maps/genes.tre"), "-a", map)
                                .score())
                        .isEqualTo(1023));
        assertThat(inputs.resolve("refuse").toFile().listFiles())
                .isNotEmpty()
                .allSatisfy(file ->
                        assertThat(Run.of("infer", file, "-o", kept).refusal()).contains(file.getName()));
        assertThat(kept).hasContent("precious");
    }

    /** Sorts each group's names and each pair's groups, whose order ASTRAL leaves to chance, and marks the numbers. */
    private static String inOrder(String row) {
        String[] cells = row.split("\t");
        cells[2] = Stream.of(cells[2].split("#"))
                .map(pair -> Stream.of(pair.split("\\|"))
                        .map(group -> new TreeSet<>(List.of(group.split("[{}, ]+"))).toString())
                        .sorted()
                        .toList())
                .toList()
                .toString();
        return String.join("=", cells);
    }

    private static void assertSameButForRounding(String found, String expected) {
        assertThat(NUMBER.matcher(found.strip()).replaceAll("#"))
                .isEqualTo(NUMBER.matcher(expected.strip()).replaceAll("#"));
        assertThat(numbers(found)).containsExactly(numbers(expected), within(1e-5));
    }

    private static double[] numbers(String text) {
        return NUMBER.matcher(text)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group()))
                .toArray();
    }

    private static Object[] arguments(String set, Object... first) {
        List<Object> all = new ArrayList<>(List.of(first));
        all.add(Places.shared("data/" + set + ".tre"));
        if (set.equals("hillieae42")) {
            all.addAll(List.of("-a", Places.shared("data/hillieae42.map")));
        }
        return all.toArray();
    }
}
