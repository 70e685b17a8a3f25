package org.quadrant.engine.live;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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
    private static final int RANGES = 8;

    /**
     * Places the species and scores its genes, or does nothing if some gene or the tree is not of that kind.
     *
     * @param before the version without it
     * @param draft with its leaves in the changed genes
     */
    Optional<QueryPlacement> place(int species, LiveGenes before, Draft draft) {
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
        QueryScorer exact =
                new CountedQueries(codes, tree.names().size(), job.kernels().descent(), job.threads());
        ClimbingQueries climb = new ClimbingQueries(codes, tree.names().size(), exact, job.threads());
        // A constraint may close all the edges that a climb scores.
        boolean climbs = constraints.isEmpty()
                && codes.stream().mapToLong(code -> code.length / 2).sum() >= LiveScores.MANY_LEAVES;
        BackbonePlacement.Grafted placed = new BackbonePlacement(job)
                .add(new int[] {species}, tree, climbs ? climb : exact, codes.size(), constraints, tree.names());
        draft.setTree(placed.tree());
        List<QueryPlacement.Edge> edges = placed.placements().get(0).edges();
        scores.count(
                draft,
                edges.isEmpty()
                        ? names
                        : score(
                                species,
                                names,
                                earlier,
                                climb.gains(tree.tree(), edges.get(0).backboneNode())
                                        .orElse(null),
                                draft));
        return Optional.of(placed.placements().get(0));
    }

    /** Scores the genes from their earlier counts, and any gains down the tree that are known. Returns those that it could not. */
    private List<String> score(
            int species, List<String> names, Map<String, LiveGene> earlier, long @Nullable [] gains, Draft draft) {
        job.monitor().phase("score");
        NamedTree tree = draft.tree();
        LiveGene[] scored = new LiveGene[names.size()];
        job.threads().mapRanges(names.size(), RANGES, (from, to) -> {
            GraftScore score = new GraftScore(tree.tree(), species, tree.names().size());
            for (int i = from; i < to; i++) {
                LiveGene old = requireNonNull(earlier.get(names.get(i)));
                LiveGene grown = requireNonNull(draft.genes.get(names.get(i)));
                GraftScore.Shared before = new GraftScore.Shared(old.shared(), old.triplets());
                scored[i] = (gains == null
                                ? score.after(grown.code(), before)
                                : score.after(grown.code(), before, gains[i]))
                        .map(shared -> grown.scored(shared.quartets(), shared.triplets(), false))
                        .orElse(grown.scored(0, LiveGene.UNCOUNTED, false));
            }
            return to;
        });
        IntStream.range(0, scored.length).forEach(i -> draft.genes.put(names.get(i), scored[i]));
        return IntStream.range(0, scored.length)
                .filter(i -> !scored[i].hasTriplets())
                .mapToObj(names::get)
                .toList();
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
