package org.quadrant.engine.inference;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.constraint.Constraints;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.objective.FrequencySource;
import org.quadrant.engine.objective.Objective;
import org.quadrant.engine.objective.Processor;
import org.quadrant.engine.region.RegionSearch;
import org.quadrant.engine.region.RegionVote;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.search.Search;
import org.quadrant.engine.support.BranchSupport;
import org.quadrant.engine.tree.Bipartitions;
import org.quadrant.engine.tree.Tree;
import org.quadrant.engine.vote.BalancedVote;
import org.quadrant.engine.vote.VoteSearch;

/** The steps that the accurate estimate adds to a search or to a scoring. */
final class AccurateEstimate {
    private static final int MOST_LOGGED = 10;

    private AccurateEstimate() {}

    /**
     * Returns the tree that the vote makes of the best-scoring one, or that one, unfinished, if the job is told to finish early.
     *
     * @param arrange puts a tree as it is to be written
     */
    static ScoredTree from(ScoredTree start, Constraints constraints, UnaryOperator<Tree> arrange, JobContext job) {
        job.monitor().phase("vote");
        Objective objective = start.objective();
        Forest genes = objective.orthologs();
        FrequencySource vote =
                isLarge(genes) && constraints.isEmpty() ? byRegions(genes) : new BalancedVote(genes, job);
        long seed = job.settings().seed;
        VoteSearch.Outcome found;
        try {
            found = vote instanceof RegionVote regions
                    ? regions.run(
                            start.tree(),
                            seed,
                            Processor.of(job.kernels(), job.searchThreads()),
                            job.steps(genes),
                            job.monitor())
                    : VoteSearch.run(
                            (BalancedVote) vote, start.tree(), constraints, seed, job.searchThreads(), job.monitor());
        } catch (CancellationException stopped) {
            job.threads().cancellation().check();
            return start.writtenAs(arrange.apply(start.tree())).unfinished();
        }
        Tree tree = arrange.apply(found.tree());
        VoteRecord.Changes changes = new VoteRecord.Changes(
                start.tree(), Bipartitions.lackedBy(start.tree(), tree), found.usedDistances(), found.draws());
        ScoredTree voted = changes.changed().isEmpty()
                ? start.writtenAs(tree)
                : ScoredTree.of(tree, objective, start.backend(), job.inBackground());
        return start.votedInto(voted, record(isLarge(genes) ? byRegions(genes) : vote, genes, tree, changes, job));
    }

    /** Returns a given tree with the vote's support. */
    static ScoredTree judged(ScoredTree given, JobContext job) {
        job.monitor().phase("vote");
        Forest forest = given.objective().orthologs();
        Tree tree = given.tree();
        FrequencySource vote = isLarge(forest) && tree.rootedAbove(0).size() == 2 * tree.leafCount() - 1
                ? byRegions(forest)
                : BalancedVote.on(tree, forest, job);
        return given.votedInto(given, record(vote, forest, tree, null, job));
    }

    private static boolean isLarge(Forest genes) {
        return genes.speciesCount() > Search.MOST_MATRIX_SPECIES;
    }

    private static RegionVote byRegions(Forest genes) {
        return new RegionVote(genes, RegionSearch.Settings.USUAL_UNITS);
    }

    /** Says what was done, and where the tree differs from the start. */
    static void log(ScoredTree tree, List<String> species, Monitor monitor) {
        VoteRecord vote = tree.vote();
        VoteRecord.Changes changes = vote == null ? null : vote.search();
        if (vote == null || changes == null) {
            return;
        }
        monitor.note("Balanced vote: the genes were weighed by " + vote.evidence()
                + (changes.usedDistances() ? ", with distances pooled over them" : "") + "."
                + (changes.draws() > 0
                        ? (vote.byRegions() ? " Each region" : " The tree") + " is the consensus of " + changes.draws()
                                + " drawn by the votes."
                        : ""));
        int[] nodes = OutvotedBranches.oncePerBranch(changes.changed(), tree.tree());
        monitor.note(
                nodes.length == 0
                        ? "It has the same branches as the tree with the best quartet score."
                        : "It has " + nodes.length + (nodes.length == 1 ? " branch" : " branches")
                                + " that the tree with the best quartet score lacks, above "
                                + OutvotedBranches.clades(nodes, MOST_LOGGED, tree.tree(), species) + ".");
    }

    private static VoteRecord record(
            FrequencySource vote, Forest forest, Tree tree, VoteRecord.@Nullable Changes changes, JobContext job) {
        return new VoteRecord(
                forest.count(gene -> gene.supports() != null) > 0,
                forest.count(gene -> gene.lengths() != null) > 0,
                changes,
                job.settings().support ? new BranchSupport(forest, tree, vote, job) : null,
                vote instanceof RegionVote);
    }
}
