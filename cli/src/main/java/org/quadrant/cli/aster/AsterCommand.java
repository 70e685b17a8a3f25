package org.quadrant.cli.aster;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrant.api.GeneTrees;
import org.quadrant.api.Input;
import org.quadrant.api.LengthUnit;
import org.quadrant.api.Options;
import org.quadrant.api.Quadrant;
import org.quadrant.api.Result;
import org.quadrant.api.SpeciesTree;
import org.quadrant.cli.console.CommandFailure;
import org.quadrant.cli.console.OutputFiles;
import org.quadrant.cli.console.Session;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What all the stand-ins for ASTER's programs do. A subclass has one program's own flags, and says what they come to. */
abstract class AsterCommand implements Callable<Integer> {
    private static final Path FREQUENCIES = Path.of("freqQuad.csv");
    private static final int SCORE_DIGITS = 10;

    final Session session;
    private final String program;

    @Mixin
    AsterFlags flags = new AsterFlags();

    @Spec
    private CommandSpec spec;

    AsterCommand(Session session, String program) {
        this.session = session;
        this.program = program;
    }

    /** Adds the program's own options, before the genes are read. */
    abstract Options forReading(Options shared);

    /** Refuses genes that lack what the options need, in the words of the program's flags, or does without. */
    abstract Options forGenes(GeneTrees genes, Options options);

    /** Returns the unit of the tree's lengths. */
    abstract LengthUnit unit();

    /** Returns the files that the program's own flags name. */
    List<@Nullable Path> inputs() {
        return List.of();
    }

    /** Writes the last lines of the log. */
    void logScore(Result result) {
        note(score(result));
    }

    @Override
    public Integer call() {
        Path file = flags.genes(spec.commandLine());
        OutputFiles.check(
                Arrays.asList(flags.output, frequencyFile()),
                OutputFiles.concat(inputs(), file, flags.map, flags.constraint, flags.guide),
                session.log());
        session.log().note("Quadrant, standing in for " + program);
        session.log().note("Version: Quadrant " + Quadrant.version() + ", with the flags and formats of ASTER 1.25");
        Options options = forReading(flags.options(session));
        if (flags.proportion != null) {
            note("Note: --proportion has no effect, since Quadrant's search does not sample species.");
        }
        options = options.withExtraTrees(
                session.readTrees(Stream.ofNullable(flags.guide).toList(), options));
        GeneTrees genes = session.quadrant()
                .readGenes(List.of(session.input(file)), options)
                .await();
        note("#Genetrees: " + genes.count());
        note("#Species: " + genes.species().size());
        return analyse(genes, options);
    }

    /** Writes the tree, and returns the exit status. */
    int analyse(GeneTrees genes, Options options) {
        String root =
                flags.root != null ? flags.root : genes.trees().get(0).leaves().get(0);
        Result result = run(genes, root, forGenes(genes, options).withOutgroup(List.of(root)));

        AsterTree tree = new AsterTree(result, unit());
        note("Final Tree: " + tree.newick(0));
        OutputFiles.writeTrees(flags.output, tree.newick(flags.level) + "\n", session);
        OutputFiles.writeIfAsked(frequencyFile(), tree::frequencies, session);
        int status = session.status(result);
        logScore(result);
        return status;
    }

    static String score(Result result) {
        return "Score: "
                + (result.weightedScore().isPresent()
                        ? AsterTree.number(result.weightedScore().getAsDouble(), SCORE_DIGITS)
                        : String.valueOf(result.exactScore()));
    }

    /** A tree of {@code -c} that leaves nothing to search is scored, with its children in ASTER's order. */
    private Result run(GeneTrees genes, String root, Options options) {
        if (flags.constraint == null) {
            return session.awaitSearch(session.quadrant().infer(genes, options));
        }
        String file = flags.constraint.toString();
        SpeciesTree given = session.readOneTree(flags.constraint, "the constraint of -c", options);
        for (String name : given.leaves()) {
            if (genes.occupancy(name) == 0) {
                throw new CommandFailure(
                        file + ": no gene tree holds the species '" + name.replaceAll("\\p{Cc}", "?") + "' of -c.");
            }
        }
        boolean binary = given.clades().stream()
                .allMatch(clade -> clade.children().size() <= (clade.parent().isEmpty() ? 3 : 2));
        if (!Set.copyOf(given.leaves()).containsAll(genes.species()) || !(binary || flags.onlyScores())) {
            return session.awaitSearch(
                    session.quadrant().infer(genes, options.withConstraint(Input.ofText(file, given.newick()))));
        }
        if (flags.guide != null) {
            session.log().warning("-g has no effect, since -c gives the whole tree.");
        }
        SpeciesTree ordered = session.quadrant()
                .readTrees(Input.ofText(file, ChildOrder.newick(given, root)), options)
                .await()
                .get(0);
        return session.quadrant().score(genes, ordered, options).await();
    }

    void note(String line) {
        if (!flags.isQuiet()) {
            session.log().note(line);
        }
    }

    private @Nullable Path frequencyFile() {
        return flags.level == AsterTree.WITH_FILE ? FREQUENCIES : null;
    }
}
