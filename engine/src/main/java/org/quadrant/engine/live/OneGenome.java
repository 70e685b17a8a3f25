package org.quadrant.engine.live;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadrant.engine.constraint.Constraints;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.objective.CountedQueries;
import org.quadrant.engine.objective.QueryScorer;
import org.quadrant.engine.placement.BackbonePlacement;
import org.quadrant.engine.placement.ClimbingQueries;
import org.quadrant.engine.placement.QueryPlacement;
import org.quadrant.engine.quartet.GraftScore;
import org.quadrant.engine.tree.NamedTree;
import org.quadrant.engine.tree.Postorder;

/**
 * The quick way to take in the usual arrival: one new species, with one leaf in each of some binary genes. It costs a few passes over each gene,
 * where placing and scoring in full cost dozens.
 */
record OneGenome(JobContext job) {
    private static final int RANGES = 16;

    /**
     * Places the species and scores its genes, or does nothing if some gene or the tree is not of that kind.
     *
     * @param before the version without it
     * @param draft with its leaves in the changed genes
     */
    Optional<List<QueryPlacement>> place(int species, LiveGenes before, Draft draft) {
        LiveScores scores = new LiveScores(job);
        NamedTree tree = draft.tree();
        if (!scores.isPlainCount(draft)
                || !GraftScore.isBinary(tree.tree().code())
                || Postorder.indexOf(tree.tree().code(), species) != Postorder.NONE
                || draft.leaves(species) != draft.changed.size()) {
            return Optional.empty();
        }
        List<String> names = List.copyOf(draft.changed);
        Map<String, LiveGene> earlier = scores.withTriplets(
                names.stream()
                        .collect(Collectors.toMap(
                                name -> name,
                                name -> requireNonNull(before.genes().get(name)))),
                tree);
        if (earlier.values().stream().anyMatch(gene -> !gene.hasTriplets())) {
            return Optional.empty();
        }
        List<int[]> codes = names.stream()
                .map(name -> requireNonNull(draft.genes.get(name)).code())
                .toList();
        requireNarrow(codes);
        Constraints constraints = LiveStep.constraints(draft, job);
        BackbonePlacement.Grafted placed = new BackbonePlacement(job)
                .add(
                        new int[] {species},
                        tree,
                        scorer(codes, tree, constraints),
                        codes.size(),
                        constraints,
                        tree.names());
        if (placed.placements().get(0).edges().isEmpty()) {
            scores.count(draft, names);
            return Optional.of(placed.placements());
        }
        draft.setTree(placed.tree());
        job.monitor().phase("score");
        LiveGene[] scored = new LiveGene[names.size()];
        job.threads().mapRanges(names.size(), RANGES, (from, to) -> {
            GraftScore score =
                    new GraftScore(placed.tree().tree(), species, tree.names().size());
            for (int i = from; i < to; i++) {
                LiveGene old = requireNonNull(earlier.get(names.get(i)));
                LiveGene grown = requireNonNull(draft.genes.get(names.get(i)));
                scored[i] = score.after(grown.code(), new GraftScore.Shared(old.shared(), old.triplets()))
                        .map(shared -> grown.scored(shared.quartets(), shared.triplets(), false))
                        .orElse(grown.scored(0, LiveGene.UNCOUNTED, false));
            }
            return to;
        });
        IntStream.range(0, scored.length).forEach(i -> draft.genes.put(names.get(i), scored[i]));
        scores.count(
                draft,
                IntStream.range(0, scored.length)
                        .filter(i -> !scored[i].hasTriplets())
                        .mapToObj(names::get)
                        .toList());
        return Optional.of(placed.placements());
    }

    /** A constraint may close all the edges that a climb scores. */
    private QueryScorer scorer(List<int[]> codes, NamedTree tree, Constraints constraints) {
        int species = tree.names().size();
        QueryScorer exact = new CountedQueries(codes, species, job.kernels().descent(), job.threads());
        boolean large = codes.stream().mapToLong(code -> code.length / 2).sum() >= LiveScores.MANY_LEAVES;
        return large && constraints.isEmpty() ? new ClimbingQueries(codes, species, exact, job.threads()) : exact;
    }

    /** The exact test takes a pass over the genes, so it is left for those that come near the limit. */
    private static void requireNarrow(List<int[]> codes) {
        if (codes.stream()
                        .mapToDouble(code -> Math.pow(code.length / 2.0 + 1, 4) / 24)
                        .sum()
                >= 0x1p62) {
            new Forest(codes.stream().flatMapToInt(Arrays::stream).max().orElseThrow() + 1, codes)
                    .requireNarrowScores(LiveMethod.NAME);
        }
    }
}
