package org.quadrant.engine.inference;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.forest.Dataset;
import org.quadrant.engine.forest.FamilyTags;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.lengths.LengthChecks;
import org.quadrant.engine.lengths.TreeLengths;
import org.quadrant.engine.objective.FrequencySource;
import org.quadrant.engine.objective.Objective;
import org.quadrant.engine.objective.QuartetCount;
import org.quadrant.engine.region.TreeCounts;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.support.BranchSupport;
import org.quadrant.engine.tree.NamedTree;
import org.quadrant.engine.tree.Postorder;

/**
 * A scored tree with what the genes say of it.
 *
 * @param tree the same as {@code scored}'s, with names
 * @param support absent unless the settings ask for it
 * @param lengths in substitutions, if the settings ask for them and the genes have any
 * @param shared the quartets that it shares with the genes, each counted once whatever its weight
 * @param quartets those that the genes resolve, which is the most that a tree could score
 * @param genes empty unless the settings ask for gene scores
 */
public record AnnotatedTree(
        NamedTree tree,
        ScoredTree scored,
        @Nullable BranchSupport support,
        @Nullable TreeLengths lengths,
        BigInteger shared,
        BigInteger quartets,
        List<GeneAgreement> genes,
        @Nullable ConstraintEffect constrained,
        Map<String, Duration> phases) {
    /** Of the quartets that one gene resolves, those that the tree shares. */
    public record GeneAgreement(
            String name,
            int leaves,
            BigInteger quartets,
            BigInteger shared,
            BigInteger sharedWithFree,
            int species,
            int mostCopies,
            int duplications) {}

    /** Computes the statistics. The dataset has a number for every species of the tree. */
    public static AnnotatedTree of(Dataset data, ScoredTree scored, Map<Integer, String> nodeNames, JobContext job) {
        job.monitor().phase("support");
        Forest forest = data.forest();
        GeneQuartets quartets = new GeneQuartets(scored.objective(), scored.tree(), scored.counts(), job);
        List<BigInteger> resolved = quartets.resolved();
        ConstraintEffect constrained = ConstraintEffect.of(scored);
        List<GeneAgreement> genes = List.of();
        if (job.settings().geneScores) {
            List<BigInteger> shared = quartets.shared();
            List<BigInteger> free = constrained == null
                    ? shared
                    : new GeneQuartets(scored.objective(), constrained.free().tree(), null, job).shared();
            genes = IntStream.range(0, shared.size())
                    .mapToObj(gene -> agreement(data, gene, resolved.get(gene), shared.get(gene), free.get(gene)))
                    .toList();
        }
        VoteRecord vote = scored.vote();
        BranchSupport support = vote != null
                ? vote.support()
                : job.settings().support
                        ? new BranchSupport(
                                scored.objective().orthologs(),
                                scored.tree(),
                                frequencies(scored.objective(), quartets.counts, job),
                                job)
                        : null;
        BigInteger agreeing = scored.objective().scale().isExact()
                ? scored.score()
                : GeneQuartets.sum(
                        new GeneQuartets(new QuartetCount(forest), scored.tree(), quartets.counts, job).shared());
        TreeLengths lengths = null;
        if (job.settings().substitutions && forest.count(gene -> gene.lengths() != null) > 0) {
            job.monitor().phase("lengths");
            lengths = job.lengths(forest).of(scored.tree());
        }
        return new AnnotatedTree(
                new NamedTree(scored.tree(), data.species(), nodeNames),
                scored,
                support,
                lengths,
                agreeing,
                GeneQuartets.sum(resolved),
                genes,
                constrained,
                job.monitor().lap());
    }

    /** Warns of what is doubtful in a job's main tree. */
    public void warn(Monitor monitor) {
        if (constrained != null) {
            constrained.log(tree, scored.objective().scale(), monitor);
        }
        OutvotedBranches.warn(this, monitor);
        LengthChecks.after(lengths, tree, monitor);
    }

    /** Returns the same, with the times of later phases too. */
    public AnnotatedTree timed(Map<String, Duration> later) {
        Map<String, Duration> all = new LinkedHashMap<>(phases);
        later.forEach((phase, time) -> all.merge(phase, time, Duration::plus));
        return new AnnotatedTree(
                tree, scored, support, lengths, shared, quartets, genes, constrained, Collections.unmodifiableMap(all));
    }

    private static FrequencySource frequencies(Objective objective, @Nullable TreeCounts counts, JobContext job) {
        return counts != null && objective instanceof QuartetCount && job.settings().aster == null
                ? counts
                : job.frequencies(objective);
    }

    private static GeneAgreement agreement(
            Dataset data, int gene, BigInteger resolved, BigInteger shared, BigInteger free) {
        int[] code = data.forest().gene(gene);
        int leaves = Postorder.leafCount(code);
        FamilyTags family = data.forest().values(gene).family();
        Collection<Long> copies = data.forest().hasRepeats(gene)
                ? Arrays.stream(code)
                        .filter(item -> item >= 0)
                        .boxed()
                        .collect(Collectors.groupingBy(species -> species, Collectors.counting()))
                        .values()
                : List.of();
        return new GeneAgreement(
                data.geneNames().get(gene),
                leaves,
                resolved,
                shared,
                free,
                copies.isEmpty() ? leaves : copies.size(),
                copies.isEmpty() ? 1 : Collections.max(copies).intValue(),
                family == null ? 0 : family.duplications().cardinality());
    }
}
