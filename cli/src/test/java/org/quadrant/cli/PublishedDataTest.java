package org.quadrant.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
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
        assertThat(Run.of(arguments(set, "infer", "--backend", "opencl")).tree())
                .isEqualTo(Run.of(arguments(set, "infer", "--backend", "java")).tree());
    }

    static void assertSameButForRounding(String found, String expected) {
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
