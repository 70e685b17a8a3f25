package org.quadrant.engine.space;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.quadrant.engine.tree.Postorder;

/** Clusters in an order that the recursion can follow, with the ways to split each. Immutable. */
public interface Space {
    Clusters clusters();

    /** Returns the clusters to solve: every one after its parts, those of one scope together, and the whole last. */
    int[] order();

    /** Returns the two parts of each split, side by side. The caller must not change the array. */
    int[] splits(int cluster);

    long splitCount();

    /** Sorts clusters into a valid {@link #order}. Neighbours in it share most of their species. */
    static int[] inOrder(Clusters clusters, IntPredicate wanted) {
        GuideTree guide = clusters.guide();
        Buckets sorted = Buckets.of(
                clusters.count(),
                guide.tree().size(),
                cluster -> clusters.size(cluster) > 1 && wanted.test(cluster)
                        ? guide.solvingPlace(clusters.span(cluster))
                        : Postorder.NONE,
                clusters::size);
        int[] order = new int[sorted.entries().length];
        Arrays.setAll(order, sorted::cluster);
        return order;
    }
}
