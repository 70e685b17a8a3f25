package org.quadrant.engine.placement;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.quadrant.engine.objective.GeneResamplings;
import org.quadrant.engine.objective.QueryScorer;
import org.quadrant.engine.objective.ScoreScale;
import org.quadrant.engine.quartet.Outline;
import org.quadrant.engine.quartet.PathGroups;
import org.quadrant.engine.quartet.PathTriplets;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Steps;
import org.quadrant.engine.tree.CentredTree;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;

/**
 * Places one query by the plain count without scoring every edge. It scores, exactly, the edges on and beside the path to the leaf that the genes put
 * nearest to the query. While one that is not clearly worse than the best leads into a subtree that no path has entered, it scores a path into that one too. The other edges get a
 * score that never wins. The tree and the genes are binary, and each gene holds the query and each other species at most once. It serves one query.
 */
public final class ClimbingQueries implements QueryScorer {
    private static final int MOST_PATHS = 6;
    private static final int RANGES = 8;
    private static final long UNSCORED = Long.MIN_VALUE / 2;

    /** The lead, in standard errors, that puts a subtree out of the question. */
    private static final double CLEAR = 2;

    /** Placements list the best edge and four runners-up. */
    private static final int FEWEST_EDGES = 8;

    private final List<int[]> genes;
    private final int speciesCount;
    private final QueryScorer exact;
    private final ComputeThreads threads;

    /** Each gene's step to the edge above a node, for the nodes that were scored. */
    private final Map<Integer, long[]> stepsByGene = new HashMap<>();

    /** The exact scorer takes over where a path is too long, or a few paths settle nothing. */
    public ClimbingQueries(List<int[]> genes, int speciesCount, QueryScorer exact, ComputeThreads threads) {
        this.genes = genes;
        this.speciesCount = speciesCount;
        this.exact = exact;
        this.threads = threads;
    }

    /** It keeps the root from which {@link GraftScore} counts. */
    @Override
    public CentredTree rooted(Tree written) {
        return new CentredTree(written, written.child(written.root(), 0));
    }

    /** Returns what the query gains in each gene by moving from the root to the edge above a node, if that edge was scored. */
    public Optional<long[]> gains(Tree written, int node) {
        CentredTree rooted = rooted(written);
        long[] gains = new long[genes.size()];
        for (int at = rooted.edge(node);
                at != rooted.tree().root();
                at = rooted.tree().parent(at)) {
            long[] steps = stepsByGene.get(at);
            if (steps == null) {
                return Optional.empty();
            }
            Arrays.setAll(gains, gene -> gains[gene] + steps[gene]);
        }
        return Optional.of(gains);
    }

    @Override
    public ScoreScale scale() {
        return ScoreScale.COUNT;
    }

    @Override
    public Steps steps(Tree tree, int query, GeneResamplings resamplings) {
        int[] ranks = tree.ranks(speciesCount);
        int[] neighbours = threads.map(genes.size(), gene -> neighbour(genes.get(gene), query)).stream()
                .mapToInt(species -> ranks[species])
                .sorted()
                .toArray();
        Steps steps = new Steps(new long[tree.size()], new long[resamplings.count() * tree.size()], genes.size());
        BitSet entered = new BitSet();
        int open = tree.root();
        for (int path = 0; path < MOST_PATHS && open != Postorder.NONE; path++) {
            if (!scorePath(tree, middleLeaf(tree, open, neighbours), query, resamplings, steps, entered)) {
                break;
            }
            open = mostDoubtful(tree, entered);
        }
        if (open != Postorder.NONE || 2 * entered.cardinality() < FEWEST_EDGES) {
            return exact.steps(tree, query, resamplings);
        }
        for (int node = 0; node < tree.root(); node++) {
            int parent = tree.parent(node);
            if (!entered.get(parent) && entered.get(tree.parent(parent))) {
                steps.steps()[node] = UNSCORED;
                Arrays.fill(steps.resampled(), resamplings.count() * node, resamplings.count() * (node + 1), UNSCORED);
            }
        }
        return steps;
    }

    /** Returns a leaf of the query's sister. */
    private static int neighbour(int[] gene, int query) {
        int node = Postorder.indexOf(gene, query);
        int direction = gene[node + 1] < 0 ? -1 : 1;
        do {
            node += direction;
        } while (gene[node] < 0);
        return gene[node];
    }

    /** The median lies in every clade that has most of the neighbours. */
    private static int middleLeaf(Tree tree, int node, int[] neighbours) {
        int[] inside = Arrays.stream(neighbours)
                .filter(rank -> rank >= tree.firstRank(node) && rank < tree.endRank(node))
                .toArray();
        return tree.leafAt(inside.length == 0 ? tree.firstRank(node) : inside[inside.length / 2]);
    }

    private boolean scorePath(
            Tree tree, int leaf, int query, GeneResamplings resamplings, Steps steps, BitSet entered) {
        PathGroups path = new PathGroups(speciesCount);
        if (!path.take(tree.code(), tree.taxon(leaf), PathGroups.FIRST_GROUP + 1)) {
            return false;
        }
        path.set(tree.taxon(leaf), PathGroups.FIRST_GROUP);
        path.set(query, PathGroups.QUERY);
        long[][] byGene = new long[genes.size()][];
        threads.mapRanges(genes.size(), RANGES, (from, to) -> {
            PathTriplets triplets = new PathTriplets();
            Outline outline = new Outline();
            for (int gene = from; gene < to; gene++) {
                triplets.count(outline.of(genes.get(gene), path), path);
                byGene[gene] = new long[2 * path.end()];
                Arrays.setAll(byGene[gene], i -> i % 2 == 0 ? triplets.stepDown(i / 2) : triplets.stepInto(i / 2));
            }
            return to;
        });
        int group = PathGroups.FIRST_GROUP + 1;
        for (int node = leaf; node != tree.root() && !entered.get(tree.parent(node)); node = tree.parent(node)) {
            add(byGene, 2 * group, node, resamplings, steps);
            add(byGene, 2 * group++ + 1, tree.sibling(node), resamplings, steps);
            entered.set(tree.parent(node));
        }
        return true;
    }

    private void add(long[][] byGene, int column, int node, GeneResamplings resamplings, Steps steps) {
        stepsByGene.put(node, Stream.of(byGene).mapToLong(gene -> gene[column]).toArray());
        int count = resamplings.count();
        for (int gene = 0; gene < byGene.length; gene++) {
            steps.steps()[node] += byGene[gene][column];
            for (int r = 0; r < count; r++) {
                steps.resampled()[count * node + r] += resamplings.copies(gene)[r] * byGene[gene][column];
            }
        }
    }

    /** Returns the inner node that no path has entered and whose edge the genes least clearly find worse than the best, if they leave any doubt. */
    private int mostDoubtful(Tree tree, BitSet entered) {
        NavigableMap<Integer, long[]> scores = new TreeMap<>(Comparator.reverseOrder());
        scores.putAll(stepsByGene);
        scores.replaceAll((node, own) -> own.clone());
        scores.forEach((node, own) -> {
            long[] above = scores.get(tree.parent(node));
            Arrays.setAll(own, gene -> own[gene] + (above == null ? 0 : above[gene]));
        });
        long[] best = Collections.max(
                scores.values(),
                Comparator.comparingLong(own -> LongStream.of(own).sum()));
        int doubtful = Postorder.NONE;
        double least = CLEAR;
        for (Map.Entry<Integer, long[]> edge : scores.entrySet()) {
            double lead = tree.isLeaf(edge.getKey()) || entered.get(edge.getKey())
                    ? CLEAR
                    : standardErrors(best, edge.getValue());
            if (lead < least) {
                least = lead;
                doubtful = edge.getKey();
            }
        }
        return doubtful;
    }

    /** Returns the lead of one edge over another, in standard errors across the genes. */
    private static double standardErrors(long[] best, long[] other) {
        double[] leads = IntStream.range(0, best.length)
                .mapToDouble(gene -> (double) (best[gene] - other[gene]))
                .toArray();
        double sum = DoubleStream.of(leads).sum();
        double squares = DoubleStream.of(leads)
                .map(lead -> Math.pow(lead - sum / leads.length, 2))
                .sum();
        return sum <= 0 ? 0 : sum / Math.sqrt(squares);
    }
}
