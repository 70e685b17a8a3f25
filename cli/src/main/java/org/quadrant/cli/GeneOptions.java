package org.quadrant.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrant.api.GeneTrees;
import org.quadrant.api.Options;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of every command that reads gene trees. */
final class GeneOptions {
    @Parameters(
            arity = "1..*",
            paramLabel = "GENES",
            description = "Gene trees in Newick or NEXUS: files, folders, or - for standard input.")
    List<Path> genes = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the tree here, not to standard output.")
    @Nullable
    Path output;

    @Option(
            names = {"-a", "--map"},
            paramLabel = "MAP",
            description = "The species of each individual, as 'species:a,b,c' lines or as two columns.")
    @Nullable
    Path map;

    @Option(names = "--outgroup", split = ",", paramLabel = "NAME", description = "Root the tree on these species.")
    List<String> outgroup = new ArrayList<>();

    @Mixin
    MachineOptions machine = new MachineOptions();

    Options options(Session session) {
        Options options = machine.options(session)
                .withOutgroup(outgroup.stream().map(String::strip).toList());
        return map == null ? options : options.withMap(session.input(map));
    }

    /** Checks that the command's outputs can be written, before any work. */
    void checkFiles(List<@Nullable Path> otherOutputs, List<@Nullable Path> otherInputs) {
        List<@Nullable Path> outputs = new ArrayList<>(otherOutputs);
        outputs.add(output);
        List<@Nullable Path> inputs = new ArrayList<>(otherInputs);
        inputs.addAll(genes);
        inputs.add(map);
        OutputFiles.check(outputs, inputs);
    }

    GeneTrees read(Session session, Options options) {
        GeneTrees trees = session.quadrant()
                .readGenes(genes.stream().map(session::input).toList(), options)
                .await();
        session.log().note("Number of gene trees: " + trees.count());
        session.log().note("Number of species: " + trees.species().size());
        return trees;
    }
}
