package org.quadrant.engine.space;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.quadrant.engine.tree.Postorder;

/**
 * Some clusters, sorted by a first key, then by a second, and then by number.
 *
 * @param starts where the entries of each first key begin, and after the last, where they end
 * @param entries each with its second key in the high half, and its cluster in the low
 */
record Buckets(int[] starts, long[] entries) {
    /** @param first below {@code keys}, or {@link Postorder#NONE} to leave a cluster out */
    static Buckets of(int clusters, int keys, IntUnaryOperator first, IntUnaryOperator second) {
        int[] firsts = new int[clusters];
        int[] starts = new int[keys + 1];
        for (int cluster = 0; cluster < clusters; cluster++) {
            firsts[cluster] = first.applyAsInt(cluster);
            if (firsts[cluster] != Postorder.NONE) {
                starts[firsts[cluster]]++;
            }
        }
        for (int key = 0; key < keys; key++) {
            starts[key + 1] += starts[key];
        }
        long[] entries = new long[starts[keys]];
        for (int cluster = 0; cluster < clusters; cluster++) {
            if (firsts[cluster] != Postorder.NONE) {
                entries[--starts[firsts[cluster]]] = (long) second.applyAsInt(cluster) << Integer.SIZE | cluster;
            }
        }
        for (int key = 0; key < keys; key++) {
            Arrays.sort(entries, starts[key], starts[key + 1]);
        }
        return new Buckets(starts, entries);
    }

    int cluster(int index) {
        return (int) entries[index];
    }

    int second(int index) {
        return (int) (entries[index] >>> Integer.SIZE);
    }
}
