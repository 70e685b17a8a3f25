package org.quadrant.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quadrant.api.Annotation;
import org.quadrant.api.GeneTrees;
import org.quadrant.api.Options;
import org.quadrant.api.Result;
import picocli.CommandLine.Option;

/** The options of every command that writes a scored tree. */
final class ResultOptions {
    @Option(
            names = "--annotate",
            paramLabel = "pp|full|none",
            description =
                    "Branch labels: the local posterior, ASTRAL's eleven fields, or no labels and no lengths. Default: pp.")
    Annotation annotation = Annotation.PP;

    @Option(names = "--seed", paramLabel = "N", description = "Seed of all random choices. Default: 1.")
    long seed = 1;

    @Option(
            names = "--summary",
            paramLabel = "FILE.json",
            description = "Write scores, sizes and the time of each phase.")
    @Nullable
    Path summary;

    Options apply(Options options) {
        return options.withSeed(seed).withSupport(annotation != Annotation.NONE);
    }

    List<@Nullable Path> files() {
        return Arrays.asList(summary);
    }

    void write(String command, GeneTrees genes, List<Result> results, @Nullable Path output, Session session) {
        results.forEach(session.log()::scores);
        OutputFiles.writeTrees(
                output,
                results.stream().map(result -> result.newick(annotation) + "\n").collect(Collectors.joining()),
                session);
        if (summary != null) {
            OutputFiles.write(summary, Summary.of(command, genes, results), session);
        }
    }
}
