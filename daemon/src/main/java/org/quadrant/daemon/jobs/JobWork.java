package org.quadrant.daemon.jobs;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quadrant.api.Alignments;
import org.quadrant.api.GeneTrees;
import org.quadrant.api.Job;
import org.quadrant.api.MergeMethod;
import org.quadrant.api.Merger;
import org.quadrant.api.Options;
import org.quadrant.api.Quadrant;
import org.quadrant.api.Result;
import org.quadrant.api.SiteMethod;
import org.quadrant.api.SpeciesTree;
import org.quadrant.daemon.service.DaemonContext;
import org.quadrant.daemon.service.Problem;

/** The library's calls for each command. */
record JobWork(JobStore.StoredJob stored, Options options, DaemonContext context, Waiter waiter) {
    private static final int BYTES_PER_LEAF_WITHOUT_SEARCH = 48;
    private static final int USUAL_SUBSET_SIZE = 100;

    /** A smaller search is soon done again. */
    private static final int MOST_SPECIES_WITHOUT_CHECKPOINT = 3000;

    /** Waits for a call, and cancels it if the job is stopped. */
    interface Waiter {
        <T> T await(Job<T> job);
    }

    /** Estimates the memory that the job needs. Only a plain count of a given tree is cheap. */
    long bytes(GeneTrees genes) {
        boolean cheap = List.of("score", "place").contains(stored.command())
                && Stream.of("refine", "weights", "accurate", "paralogs")
                        .noneMatch(stored.parameters().values()::containsKey);
        return cheap ? BYTES_PER_LEAF_WITHOUT_SEARCH * genes.leafCount() : genes.searchBytes(options);
    }

    List<Result> results(GeneTrees genes) {
        Quadrant quadrant = context.quadrant();
        return switch (stored.command()) {
            case "score" ->
                trees("tree").stream()
                        .map(tree -> waiter.await(quadrant.score(genes, tree, options)))
                        .toList();
            case "place" ->
                List.of(waiter.await(quadrant.place(
                        genes,
                        context.backbone(stored.upload().single("backbone").orElseThrow(), options),
                        options)));
            case "merge" -> List.of(waiter.await(quadrant.merge(merger(), genes, options)));
            default -> {
                Options own = genes.species().size() > MOST_SPECIES_WITHOUT_CHECKPOINT
                        ? options.withCheckpoint(stored.checkpoint())
                        : options;
                yield List.of(waiter.await(quadrant.infer(genes, own.withExtraTrees(trees("extra-trees")))));
            }
        };
    }

    List<Result> onSites() {
        Quadrant quadrant = context.quadrant();
        Options own = stored.parameters()
                .choice("method", SiteMethod.class)
                .map(options::withSiteMethod)
                .orElse(options);
        Alignments alignments =
                waiter.await(quadrant.readAlignments(stored.upload().all("alignments"), own));
        if (stored.upload().has("tree")) {
            return trees("tree").stream()
                    .map(tree -> waiter.await(quadrant.scoreOnSites(alignments, tree, own)))
                    .toList();
        }
        return List.of(waiter.await(
                stored.upload().has("backbone")
                        ? quadrant.placeOnSites(alignments, oneTree("backbone"), own)
                        : quadrant.inferFromSites(alignments, own.withExtraTrees(trees("extra-trees")))));
    }

    /** Returns a merged tree, or the subsets of a decomposition, one a line. */
    String treesWithoutGenes() {
        List<SpeciesTree> trees = stored.command().equals("merge")
                ? List.of(waiter.await(context.quadrant().merge(merger(), options)))
                : oneTree("tree").decompose(count("max-size", USUAL_SUBSET_SIZE), count("padding", 0));
        return trees.stream().map(tree -> tree.newick() + "\n").collect(Collectors.joining());
    }

    private Merger merger() {
        Merger merger = Merger.of(trees("subsets"));
        merger = stored.parameters()
                .choice("method", MergeMethod.class)
                .map(merger::withMethod)
                .orElse(merger);
        merger = stored.upload().single("distances").map(merger::withDistances).orElse(merger);
        merger = stored.upload().single("taxa").map(merger::withTaxa).orElse(merger);
        return stored.upload().has("guide") ? merger.withGuide(oneTree("guide")) : merger;
    }

    private int count(String name, int usual) {
        return stored.parameters().number(name).map(Math::toIntExact).orElse(usual);
    }

    private SpeciesTree oneTree(String field) {
        List<SpeciesTree> trees = trees(field);
        if (trees.size() > 1) {
            throw new Problem(
                    Problem.BAD_INPUT,
                    "the field '" + field + "' takes one tree here, and holds " + trees.size() + ".");
        }
        return trees.get(0);
    }

    private List<SpeciesTree> trees(String field) {
        return stored.upload().all(field).stream()
                .flatMap(input -> waiter.await(context.quadrant().readTrees(input, options)).stream())
                .toList();
    }
}
