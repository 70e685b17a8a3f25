package org.quadrant.engine.weight;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.run.Fingerprint;
import org.quadrant.engine.space.Clusters;
import org.quadrant.engine.space.Scope;

/**
 * A run of splits in the recursion's order, and the reused slot of a ring. Those whose weight is not yet known share
 * one scope. The stage that holds a batch owns it.
 */
public final class Batch {

    private static final int CAPACITY = 2048;
    private static final int MOST_UNKNOWN = 1024;

    // Each split's cluster, its two parts, and 1 if it came without a weight.
    private int[] splits = new int[0];
    private long[] weights = new long[0];
    private int size;
    private int unknown;
    private boolean last;
    private @Nullable Clusters clusters;
    private @Nullable Scope scope;

    /** Empties the batch, for splits of these clusters or for none. */
    public void clear(@Nullable Clusters of) {
        clusters = of;
        scope = null;
        size = 0;
        unknown = 0;
        last = false;
    }

    /** Adds a split whose weight is known, unless the batch is full. */
    public boolean offerKnown(int cluster, int left, int right, long weight) {
        if (size == CAPACITY) {
            return false;
        }
        add(cluster, left, right, 0);
        weights[size - 1] = weight;
        return true;
    }

    /** Adds a split to be scored, unless the batch is full or would then have unknown weights in two scopes. */
    public boolean offerUnknown(int cluster, int left, int right) {
        Scope own = clusters().scope(cluster);
        if (size == CAPACITY || unknown == MOST_UNKNOWN || (unknown > 0 && !own.equals(scope))) {
            return false;
        }
        scope = own;
        unknown++;
        add(cluster, left, right, 1);
        return true;
    }

    private void add(int cluster, int left, int right, int toScore) {
        if (size == weights.length) {
            weights = Arrays.copyOf(weights, Math.max(64, 2 * size));
            splits = Arrays.copyOf(splits, 4 * weights.length);
        }
        splits[4 * size] = cluster;
        splits[4 * size + 1] = left;
        splits[4 * size + 2] = right;
        splits[4 * size++ + 3] = toScore;
    }

    /** Marks the end of a round. */
    public void markLast() {
        last = true;
    }

    public boolean isLast() {
        return last;
    }

    /** Takes over another batch's contents, and leaves it this one's arrays to reuse. */
    public void takeFrom(Batch other) {
        int[] spareSplits = splits;
        long[] spareWeights = weights;
        splits = other.splits;
        weights = other.weights;
        size = other.size;
        unknown = other.unknown;
        last = other.last;
        clusters = other.clusters;
        scope = other.scope;
        other.splits = spareSplits;
        other.weights = spareWeights;
        other.clusters = null;
        other.size = 0;
    }

    public int size() {
        return size;
    }

    public int cluster(int index) {
        return splits[4 * index];
    }

    public int left(int index) {
        return splits[4 * index + 1];
    }

    public int right(int index) {
        return splits[4 * index + 2];
    }

    /** Tells whether the weight is a scorer's to find. */
    public boolean cameUnweighed(int index) {
        return splits[4 * index + 3] != 0;
    }

    public long weight(int index) {
        return weights[index];
    }

    public boolean needsScoring() {
        return unknown > 0;
    }

    /** Returns what a scorer needs. It shares nothing that changes, so it may outlive the slot's present use. */
    public WeightRequest request() {
        List<int[]> parts = new ArrayList<>(2 * unknown);
        for (int i = 0; i < size; i++) {
            if (cameUnweighed(i)) {
                parts.add(clusters().runs(left(i)));
                parts.add(clusters().runs(right(i)));
            }
        }
        return new WeightRequest(clusters().guide().order(), requireNonNull(scope), parts);
    }

    /** Returns a hash of the splits to be scored and of their scopes, which rounded weights depend on. */
    long fingerprint(Fingerprint search) {
        Fingerprint hash = search;
        for (Scope around = scope; around != null; around = around.parent()) {
            hash = hash.with(clusters().guide().hash(0, around.from(), around.to()));
        }
        for (int i = 0; i < size; i++) {
            if (cameUnweighed(i)) {
                hash = hash.with(clusters().hash(left(i), 0)).with(clusters().hash(right(i), 0));
            }
        }
        return hash.value();
    }

    /** Fills in the weights that answer the {@link #request}. */
    public void answer(long[] found) {
        for (int i = 0, next = 0; i < size; i++) {
            if (cameUnweighed(i)) {
                weights[i] = found[next++];
            }
        }
        unknown = 0;
    }

    private Clusters clusters() {
        return requireNonNull(clusters);
    }
}
