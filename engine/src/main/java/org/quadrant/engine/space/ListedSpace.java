package org.quadrant.engine.space;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.agrona.collections.IntArrayList;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.tree.Postorder;

/**
 * The splits within a given set of clusters, found by hash subtraction (Yin, Zhang and Mirarab 2019). Only those that
 * some whole tree can use are kept.
 */
public final class ListedSpace implements Space {
    private static final int CLUSTERS_PER_TASK = 256;
    private static final int[] NO_SPLITS = new int[0];

    private final Clusters clusters;
    private final int[][] splits;
    private final int[] order;
    private long splitCount;

    public ListedSpace(Clusters clusters, ComputeThreads threads) {
        this(clusters, cluster -> false, threads);
    }

    /** No tree of the space will hold a barred cluster. The others must still make a whole tree. */
    public ListedSpace(Clusters clusters, IntPredicate barred, ComputeThreads threads) {
        this.clusters = clusters;
        splits = new int[clusters.count()][];
        Index index = new Index(clusters);
        threads.mapRanges(splits.length, 1 + splits.length / CLUSTERS_PER_TASK, (from, to) -> {
            IntArrayList found = new IntArrayList();
            for (int cluster = from; cluster < to; cluster++) {
                splits[cluster] = barred.test(cluster) ? NO_SPLITS : index.splits(cluster, found);
            }
            return to;
        });
        int[] all = Space.inOrder(clusters, cluster -> true);
        for (int cluster : all) {
            keepSolvable(cluster);
        }
        boolean[] reached = new boolean[splits.length];
        reached[clusters.whole()] = true;
        for (int i = all.length - 1; i >= 0; i--) {
            if (reached[all[i]]) {
                splitCount += splits[all[i]].length / 2;
                for (int part : splits[all[i]]) {
                    reached[part] = true;
                }
            }
        }
        order = Arrays.stream(all).filter(cluster -> reached[cluster]).toArray();
    }

    private void keepSolvable(int cluster) {
        int[] parts = splits[cluster];
        int size = 0;
        for (int i = 0; i < parts.length; i += 2) {
            if (isSolvable(parts[i]) && isSolvable(parts[i + 1])) {
                parts[size++] = parts[i];
                parts[size++] = parts[i + 1];
            }
        }
        splits[cluster] = size == parts.length ? parts : Arrays.copyOf(parts, size);
    }

    private boolean isSolvable(int cluster) {
        return clusters.size(cluster) == 1 || splits[cluster].length > 0;
    }

    @Override
    public Clusters clusters() {
        return clusters;
    }

    @Override
    public int[] order() {
        return order;
    }

    @Override
    public int[] splits(int cluster) {
        return splits[cluster];
    }

    @Override
    public long splitCount() {
        return splitCount;
    }

    /** One part of any split holds the cluster's first rank, so only clusters that start there need a probe. */
    private static final class Index {
        private final Clusters clusters;
        /** By first rank, and then by end rank. */
        private final Buckets sorted;
        /** The ranks modulo 64 that each cluster holds: a part has none that its whole lacks. */
        private final long[] residues;

        Index(Clusters clusters) {
            this.clusters = clusters;
            sorted = Buckets.of(
                    clusters.count(),
                    clusters.guide().speciesCount(),
                    cluster -> clusters.runs(cluster)[0],
                    cluster -> end(clusters.runs(cluster)));
            residues = new long[clusters.count()];
            Arrays.setAll(residues, i -> residues(clusters.runs(number(i))));
        }

        int[] splits(int cluster, IntArrayList found) {
            int[] runs = clusters.runs(cluster);
            long lacking = ~residues(runs);
            int limit = sorted.starts()[runs[0] + 1];
            int end = end(runs);
            found.clear();
            for (int i = sorted.starts()[runs[0]]; i < limit && sorted.second(i) <= end; i++) {
                if ((residues[i] & lacking) == 0 && clusters.size(number(i)) < clusters.size(cluster)) {
                    int rest = clusters.remainder(cluster, number(i));
                    if (rest != Postorder.NONE) {
                        found.addInt(number(i));
                        found.addInt(rest);
                    }
                }
            }
            return found.isEmpty() ? NO_SPLITS : found.toIntArray();
        }

        private int number(int index) {
            return sorted.cluster(index);
        }

        private static int end(int[] runs) {
            return runs[runs.length - 1];
        }

        private static long residues(int[] runs) {
            long residues = 0;
            for (int i = 0; i < runs.length; i += 2) {
                int length = runs[i + 1] - runs[i];
                residues |= length >= Long.SIZE ? -1 : Long.rotateLeft((1L << length) - 1, runs[i]);
            }
            return residues;
        }
    }
}
