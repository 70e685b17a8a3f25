package org.quadrant.engine.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.space.Clusters;
import org.quadrant.engine.space.GuideTree;
import org.quadrant.engine.space.ListedSpace;
import org.quadrant.engine.tree.Tree;

/** Improves trees by rounds of near regrafts. Every round's tree is also offered to the optimiser as its best. */
final class HillClimber {
    private static final int REACH = 8;

    private final Coverage coverage;
    private final Optimiser optimiser;
    private final ComputeThreads threads;

    HillClimber(Coverage coverage, Optimiser optimiser, ComputeThreads threads) {
        this.coverage = coverage;
        this.optimiser = optimiser;
        this.threads = threads;
    }

    /** Returns the local optimum above a tree, among trees without the barred bipartitions, each given by one side. */
    Tree climb(Tree start, List<int[]> barred) {
        Solution current = round(start, REACH, barred);
        for (Tree before = start; !sameShape(before, current.tree()); ) {
            before = current.tree();
            Solution next = round(before, REACH, barred);
            if (!optimiser.scale().beats(next.score(), current.score())) {
                break;
            }
            current = next;
        }
        return current.tree();
    }

    Solution round(Tree tree, int reach, List<int[]> barred) {
        GuideTree guide = optimiser.guide(tree);
        Clusters clusters = new Clusters(guide);
        NearRegrafts.add(clusters, BranchMargins.of(guide, coverage, optimiser), reach);
        BitSet numbers = new BitSet();
        barred.forEach(side -> numbers.set(clusters.add(guide.runsOf(side))));
        return optimiser.solve(
                new ListedSpace(clusters, optimiser.barredAmong(clusters).or(numbers::get), threads), "near regrafts");
    }

    private static boolean sameShape(Tree one, Tree other) {
        return Arrays.equals(one.canonical().code(), other.canonical().code());
    }
}
