package org.quadrant.engine.live;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.quadrant.engine.forest.Dataset;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.inference.ScoredTree;
import org.quadrant.engine.input.TreeMatching;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.objective.FamilyQuartets;
import org.quadrant.engine.objective.GeneCounts;
import org.quadrant.engine.objective.Objective;
import org.quadrant.engine.objective.QuartetCount;
import org.quadrant.engine.quartet.GraftScore;
import org.quadrant.engine.region.TreeCounts;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.tree.NamedTree;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;
import org.quadrant.engine.weighted.Weighting;

/** Counts what the genes of a draft share with its tree. */
record LiveScores(JobContext job) {
    /** With so many leaves in its genes, a phylogeny counts their triplets ahead of the arrival that needs them. */
    static final long MANY_LEAVES = 1 << 20;

    /** Counts afresh for some genes. Alignments share no quartets. */
    void count(Draft draft, Collection<String> some) {
        job.monitor().phase("score");
        LiveGenes held = draft.held();
        List<String> names = List.copyOf(some);
        List<LiveGene> genes = names.stream()
                .map(name -> requireNonNull(draft.genes.get(name)))
                .toList();
        long[] shared = new long[genes.size()];
        if (!held.method().isSites() && !genes.isEmpty()) {
            Forest forest = held.forest(genes, job.threads());
            forest.requireNarrowScores(LiveMethod.NAME);
            GeneCounts counts =
                    forest.isFamilies() ? new FamilyQuartets(forest, job.threads()) : new QuartetCount(forest);
            shared = counts.shared(held.tree().tree(), job);
        }
        set(draft, names, shared);
    }

    /** Counts for all the genes, unless that came with the tree, in the order of these names. */
    void countAll(Draft draft, List<String> names, ScoredTree found) {
        TreeCounts counts = found.counts();
        if (counts == null || !(found.objective() instanceof QuartetCount)) {
            count(draft, draft.genes.keySet());
        } else {
            found.objective().forest().requireNarrowScores(LiveMethod.NAME);
            set(
                    draft,
                    names,
                    counts.shared().stream()
                            .mapToLong(BigInteger::longValueExact)
                            .toArray());
        }
    }

    /** Makes a large phylogeny ready for an arrival of leaves. */
    void prepare(Draft draft) {
        if (IntStream.range(0, draft.species.size()).mapToLong(draft::leaves).sum() >= MANY_LEAVES
                && isPlainCount(draft)) {
            draft.genes.putAll(withTriplets(draft.genes, draft.tree()));
        }
    }

    /** Tells whether places are chosen by the plain count of single-copy genes. */
    boolean isPlainCount(Draft draft) {
        return !draft.method.isFamilies() && !isWeighted(draft);
    }

    /** Returns the genes, with the triplets of those that {@link GraftScore} can take. */
    Map<String, LiveGene> withTriplets(Map<String, LiveGene> genes, NamedTree tree) {
        List<Map.Entry<String, LiveGene>> open = genes.entrySet().stream()
                .filter(gene ->
                        !gene.getValue().hasTriplets() && !gene.getValue().waiting())
                .toList();
        Map<String, LiveGene> all = new HashMap<>(genes);
        if (open.isEmpty() || !GraftScore.isBinary(tree.tree().code())) {
            return all;
        }
        ToLongFunction<int[]> triplets = GraftScore.triplets(
                tree.tree(), tree.names().size(), job.kernels().descent());
        List<LiveGene> counted = job.threads().map(open.size(), i -> {
            LiveGene gene = open.get(i).getValue();
            int[] code = gene.code();
            boolean fits = GraftScore.isBinary(code) && Postorder.taxa(code).cardinality() == Postorder.leafCount(code);
            return fits ? gene.scored(gene.shared(), triplets.applyAsLong(code), false) : gene;
        });
        IntStream.range(0, open.size()).forEach(i -> all.put(open.get(i).getKey(), counted.get(i)));
        return all;
    }

    /** Sums the weights on all the genes, as scoring a given tree does. A running sum would drift by its rounding. */
    void weigh(Draft draft, Supplier<Dataset> whole) {
        draft.weightedScore = OptionalDouble.empty();
        if (isWeighted(draft)) {
            Dataset data = whole.get();
            Objective objective = job.objective(data.forest());
            Tree tree = TreeMatching.forScoring(draft.tree(), data, Monitor.SILENT);
            draft.weightedScore = objective
                    .scale()
                    .weighted(tree.leafCount() < Forest.FEWEST_LEAVES ? 0 : objective.score(tree, job));
        }
    }

    private static void set(Draft draft, List<String> names, long[] shared) {
        int[] ranks = draft.tree().tree().ranks(draft.species.size());
        for (int i = 0; i < shared.length; i++) {
            LiveGene gene = requireNonNull(draft.genes.get(names.get(i)));
            draft.genes.put(names.get(i), gene.scored(shared[i], LiveGene.UNCOUNTED, lacksAny(ranks, gene.code())));
        }
    }

    private boolean isWeighted(Draft draft) {
        return draft.method.isSites()
                || job.settings().weights != Weighting.NONE
                || draft.genes.values().stream().anyMatch(gene -> gene.values().weight() != 1);
    }

    private static boolean lacksAny(int[] ranks, int[] code) {
        for (int item : code) {
            if (item >= 0 && ranks[item] == Postorder.NONE) {
                return true;
            }
        }
        return false;
    }
}
