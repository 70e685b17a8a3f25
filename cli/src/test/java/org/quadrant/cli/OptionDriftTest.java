package org.quadrant.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.quadrant.api.Options;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Fails when the command line, the library and the daemon's OpenAPI file offer different options. An option that is
 * meant for only some of them is listed here, with the reason. The daemon's own tests hold its routes and its page to
 * that file.
 */
class OptionDriftTest {
    /** Flags that name files to write or ask for help, which the others do by their own means. */
    private static final Set<String> OUTPUTS = Set.of(
            "help",
            "version",
            "output",
            "annotate",
            "report",
            "figure",
            "table",
            "gene-table",
            "summary",
            "placements",
            "jplace",
            "replicate-trees",
            "consensus",
            "tagged",
            "orthologs");

    /** Flags that are arguments of the library's calls, and not options. */
    private static final Set<String> ARGUMENTS = Set.of(
            "tree",
            "backbone",
            "bootstraps",
            "gene-resampling",
            "gene-only",
            "listen",
            "config",
            "genes",
            "distances",
            "taxa",
            "guide",
            "max-size",
            "padding");

    /** Flags whose option in the library has another name. */
    private static final Map<String, String> RENAMED =
            Map.of("query", "queries", "mode", "placement-mode", "method", "site-method");

    /** Options that the drop-ins set, that follow from the outputs asked for, or that only a service needs. */
    private static final Set<String> LIBRARY_ONLY = Set.of(
            "astral-space",
            "aster-rules",
            "removed-trees",
            "lambda",
            "gene-repeats",
            "support",
            "gene-scores",
            "listener",
            "max-bytes",
            "reoptimise-every");

    /** The operator chooses the machine, the daemon keeps the checkpoints, and a job takes no bootstrap and no samples of its own. */
    private static final Set<String> NOT_FOR_CLIENTS = Set.of(
            "checkpoint",
            "threads",
            "backend",
            "devices",
            "listen",
            "workers",
            "config",
            "bootstraps",
            "gene-resampling",
            "gene-only",
            "samples");

    private final Map<String, OptionSpec> flags = new TreeMap<>();

    OptionDriftTest() {
        Map<String, CommandSpec> commands = Surface.commands();
        Stream.of("decompose", "merge", "sites", "infer", "score", "place")
                .flatMap(command -> commands.get(command).options().stream())
                .forEach(option -> flags.put(option.longestName().substring(2), option));
    }

    @Test
    void theLibraryHasAnOptionForEachFlag() {
        assertThat(flags.keySet().stream()
                        .filter(flag -> !OUTPUTS.contains(flag) && !ARGUMENTS.contains(flag))
                        .map(flag -> RENAMED.getOrDefault(flag, flag)))
                .containsExactlyInAnyOrderElementsOf(Stream.of(Options.class.getMethods())
                        .map(Method::getName)
                        .filter(name -> name.startsWith("with"))
                        .map(name -> name.replaceAll("([A-Z])", "-$1")
                                .toLowerCase(Locale.ROOT)
                                .substring("with-".length()))
                        .filter(name -> !LIBRARY_ONLY.contains(name))
                        .distinct()
                        .toList());
    }

    @Test
    void aJobTakesEachFlagWithTheSameChoices() throws IOException {
        JsonNode document = Surface.openApi();
        JsonNode submit = document.at("/paths/~1v1~1jobs/post");
        Map<String, List<String>> offered = new TreeMap<>();
        Surface.fields(submit).forEach(field -> offered.put(field, List.of()));
        Surface.parameters(document, submit)
                .forEach((name, parameter) -> offered.put(
                        name,
                        parameter
                                .at("/schema/enum")
                                .valueStream()
                                .map(JsonNode::asText)
                                .sorted()
                                .toList()));
        offered.keySet().removeAll(Set.of("command", "subsets", "alignments"));

        Map<String, List<String>> wanted = new TreeMap<>();
        flags.forEach((flag, option) -> {
            if (flag.equals("annotate") || !(OUTPUTS.contains(flag) || NOT_FOR_CLIENTS.contains(flag))) {
                wanted.put(flag, Surface.choices(option).stream().sorted().toList());
            }
        });
        // Two commands have a method, and a job has one parameter for both.
        wanted.put(
                "method",
                Stream.of("merge", "sites")
                        .flatMap(command ->
                                Surface.choices(Surface.commands().get(command).findOption("method")).stream())
                        .sorted()
                        .toList());

        assertThat(offered).isEqualTo(wanted);
    }

    @Test
    void theHelpListsEachChoice() {
        assertThat(flags.values().stream()
                        .filter(option -> !Surface.choices(option).isEmpty()))
                .isNotEmpty()
                .allSatisfy(option -> assertThat(option.paramLabel().split("\\|"))
                        .containsExactlyInAnyOrderElementsOf(Surface.choices(option)));
    }
}
