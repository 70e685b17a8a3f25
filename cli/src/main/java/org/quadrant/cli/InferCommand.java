package org.quadrant.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.quadrant.api.GeneTrees;
import org.quadrant.api.LengthUnit;
import org.quadrant.api.Options;
import org.quadrant.api.Resampling;
import org.quadrant.api.Result;
import org.quadrant.cli.console.AtomicOutput;
import org.quadrant.cli.console.CommandFailure;
import org.quadrant.cli.console.OutputFiles;
import org.quadrant.cli.console.Session;
import org.quadrant.cli.options.AccurateOption;
import org.quadrant.cli.options.BootstrapOptions;
import org.quadrant.cli.options.ConstraintOption;
import org.quadrant.cli.options.FamilyOptions;
import org.quadrant.cli.options.GeneOptions;
import org.quadrant.cli.options.ListenOptions;
import org.quadrant.cli.options.ResultOptions;
import org.quadrant.cli.options.SearchOptions;
import org.quadrant.cli.options.WeightOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code quadrant infer}. */
@Command(
        name = "infer",
        description = "Find the species tree that shares the most quartets with the gene trees.",
        footer = {"", "Example: quadrant infer genes.tre -o species.tre --outgroup Gallus --report species.html"})
final class InferCommand implements Callable<Integer> {
    private final Session session;

    @Mixin
    private GeneOptions genes = new GeneOptions();

    @Mixin
    private AccurateOption accurate = new AccurateOption();

    @Mixin
    private FamilyOptions families = new FamilyOptions();

    @Mixin
    private WeightOptions weights = new WeightOptions();

    @Mixin
    private ResultOptions results = new ResultOptions();

    @Mixin
    private SearchOptions search = new SearchOptions();

    @Mixin
    private ConstraintOption constraints = new ConstraintOption();

    @Mixin
    private BootstrapOptions bootstrap = new BootstrapOptions();

    @Option(
            names = "--replicate-trees",
            paramLabel = "FILE",
            description = "Write the tree of each bootstrap replicate.")
    private @Nullable Path replicateTrees;

    @Option(
            names = "--consensus",
            paramLabel = "FILE",
            description = "Write the greedy consensus of the bootstrap replicates.")
    private @Nullable Path consensus;

    @Option(
            names = "--checkpoint",
            paramLabel = "FILE",
            description = "Keep finished steps here, so that the same command can go on after it was killed.")
    private @Nullable Path checkpoint;

    @Mixin
    private ListenOptions listen = new ListenOptions();

    InferCommand(Session session) {
        this.session = session;
    }

    @Override
    public Integer call() {
        List<@Nullable Path> inputs = bootstrap.files();
        inputs.addAll(search.extraTrees);
        inputs.addAll(constraints.files);
        genes.checkFiles(
                OutputFiles.concat(families.withOutputs(results.files()), replicateTrees, consensus, checkpoint),
                weights.withFile(families.withInputs(inputs)),
                session);
        if (checkpoint != null
                && (checkpoint.toString().equals("-")
                        || (Files.exists(checkpoint) && !Files.isRegularFile(checkpoint)))) {
            throw new CommandFailure(checkpoint + ": a checkpoint must be an ordinary file.");
        }
        Optional<Resampling> resampling = bootstrap.resampling(session);
        if (resampling.isEmpty() && (replicateTrees != null || consensus != null)) {
            throw new CommandFailure("--replicate-trees and --consensus need --bootstraps or --gene-only.");
        }
        if (replicateTrees != null && bootstrap.resamplesSites() && results.lengths == LengthUnit.SUBSTITUTIONS) {
            throw new CommandFailure(
                    "--replicate-trees cannot be combined with --bootstraps and --lengths substitutions, since the lengths of bootstrap trees are not read. Use --gene-only, or write the replicates in another run.");
        }
        Options options = search.apply(
                results.apply(
                        weights.apply(
                                families.apply(genes.options(session), session).withAccurate(accurate.on), session),
                        session),
                session);
        return listen.around(
                checkpoint == null ? options : options.withCheckpoint(checkpoint),
                session,
                this::read,
                (trees, shared) -> {
                    Options all = constraints.apply(shared, session);
                    Result result = resampling.isPresent()
                            ? bootstrap(trees, resampling.get(), all)
                            : session.awaitSearch(session.quadrant().infer(trees, all));
                    int status = results.write(List.of(result), genes.output, session);
                    result.consensus()
                            .ifPresent(
                                    tree -> OutputFiles.writeIfAsked(consensus, () -> tree.newick() + "\n", session));
                    return status;
                });
    }

    private GeneTrees read(Options options) {
        GeneTrees trees = genes.read(session, options);
        families.write(trees, session);
        if (trees.hasSupports() && !families.paralogs && !accurate.on && !weights.weighsQuartets()) {
            session.log()
                    .note(
                            "Hint: the gene trees have support values. --accurate uses them, and as a rule finds a truer tree.");
        }
        return trees;
    }

    private Result bootstrap(GeneTrees trees, Resampling resampling, Options options) {
        if (replicateTrees == null) {
            return session.awaitSearch(session.quadrant().bootstrap(trees, resampling, options, replicate -> {}));
        }
        try (AtomicOutput output = new AtomicOutput(replicateTrees, session)) {
            Result result = session.awaitSearch(session.quadrant()
                    .bootstrap(
                            trees,
                            resampling,
                            options,
                            replicate -> output.append(replicate.newick(results.annotation) + "\n")));
            output.commit();
            return result;
        }
    }
}
