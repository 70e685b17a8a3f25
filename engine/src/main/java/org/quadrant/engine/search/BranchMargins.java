package org.quadrant.engine.search;

import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import org.quadrant.engine.space.Clusters;
import org.quadrant.engine.space.GuideTree;
import org.quadrant.engine.space.RankRuns;
import org.quadrant.engine.tree.Tree;

/** Estimates how firmly the genes hold each edge of a tree, from the weights that its last round left behind. */
final class BranchMargins {
    /** For a leaf's edge, and for one whose alternatives are barred or were never weighed. */
    static final double FIRM = Double.POSITIVE_INFINITY;

    private BranchMargins() {}

    /**
     * Returns, for the edge above each node of the guide, its lead over the better of its two alternatives. The unit is
     * roughly a standard error: the lead as a share of the quartets around the edge, times the root of its genes.
     */
    static double[] of(GuideTree guide, Coverage coverage, Optimiser optimiser) {
        Tree tree = guide.tree();
        Clusters clusters = new Clusters(guide);
        double[] leaves = new double[tree.size()];
        for (int node = 0; node < tree.size(); node++) {
            leaves[node] = tree.isLeaf(node)
                    ? coverage.means()[tree.taxon(node)]
                    : leaves[tree.child(node, 0)] + leaves[tree.child(node, 1)];
        }
        IntPredicate barred = optimiser.barredAmong(clusters);
        double[] margins = new double[tree.size()];
        Arrays.fill(margins, FIRM);
        for (int node = 1; node < tree.root() - 1; node++) {
            if (tree.isLeaf(node)) {
                continue;
            }
            int left = tree.child(node, 0);
            int right = tree.child(node, 1);
            int sister = tree.sibling(node);
            // Constraints bar both alternatives or neither.
            if (barred.test(clusters.add(RankRuns.xor(clusters.runs(left), clusters.runs(sister))))) {
                continue;
            }
            OptionalLong own = arrangement(clusters, left, right, sister, optimiser);
            OptionalLong one = arrangement(clusters, left, sister, right, optimiser);
            OptionalLong other = arrangement(clusters, right, sister, left, optimiser);
            if (own.isPresent() && one.isPresent() && other.isPresent()) {
                double quartets = coverage.genes() * optimiser.scale().perQuartet();
                double genes = coverage.genes();
                for (double size : new double[] {
                    leaves[left], leaves[right], leaves[sister], leaves[tree.root()] - leaves[node] - leaves[sister]
                }) {
                    quartets *= size;
                    genes *= Math.min(1, size);
                }
                margins[node] =
                        (own.getAsLong() - Math.max(one.getAsLong(), other.getAsLong())) / quartets * Math.sqrt(genes);
            }
        }
        return margins;
    }

    /** Returns the weight of joining two clusters and then a third. */
    private static OptionalLong arrangement(Clusters clusters, int first, int second, int third, Optimiser optimiser) {
        OptionalLong inner = optimiser.knownWeight(clusters, first, second);
        OptionalLong outer = optimiser.knownWeight(
                clusters, clusters.add(RankRuns.xor(clusters.runs(first), clusters.runs(second))), third);
        return inner.isPresent() && outer.isPresent()
                ? OptionalLong.of(inner.getAsLong() + outer.getAsLong())
                : OptionalLong.empty();
    }
}
