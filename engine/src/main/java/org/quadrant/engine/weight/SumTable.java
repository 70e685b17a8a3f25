package org.quadrant.engine.weight;

import java.util.Arrays;
import org.agrona.BitUtil;
import org.quadrant.engine.run.Draws;

/**
 * The clusters of a block being built. A cluster is a multiset of units, known by a 128-bit hash that adds as the
 * multisets do, so equal clusters get one number however their genes resolve them.
 */
final class SumTable {
    private final int units;
    private int[] sums;
    private long[] hashes;
    private int[] sizes;
    private int[] slots;
    private int count;

    SumTable(int units, int expected) {
        this.units = units;
        int capacity = BitUtil.findNextPositivePowerOfTwo(units + expected + 1);
        sums = new int[2 * capacity];
        hashes = new long[2 * capacity];
        sizes = new int[capacity];
        slots = new int[2 * capacity];
        for (int i = 0; i < 2 * units; i++) {
            hashes[i] = Draws.mix((i + 1) * 0x9E3779B97F4A7C15L);
        }
        Arrays.fill(sizes, 0, units, 1);
        count = units;
    }

    int size(int cluster) {
        return sizes[cluster];
    }

    int sum(int one, int other) {
        long low = hashes[2 * one] + hashes[2 * other];
        long high = hashes[2 * one + 1] + hashes[2 * other + 1];
        int slot = slotOf(low, high);
        int found = slots[slot];
        if (found != 0) {
            return found;
        }
        int cluster = count++;
        slots[slot] = cluster;
        sums[2 * cluster] = one;
        sums[2 * cluster + 1] = other;
        hashes[2 * cluster] = low;
        hashes[2 * cluster + 1] = high;
        sizes[cluster] = sizes[one] + sizes[other];
        if (count == sizes.length) {
            grow();
        }
        return cluster;
    }

    /** Returns the cluster of so many leaves of one unit. */
    int copies(int unit, int leaves) {
        if (leaves == 1) {
            return unit;
        }
        int found = slots[slotOf(hashes[2 * unit] * leaves, hashes[2 * unit + 1] * leaves)];
        return found != 0 ? found : sum(copies(unit, leaves / 2), copies(unit, leaves - leaves / 2));
    }

    int[] toArray() {
        return Arrays.copyOfRange(sums, 2 * units, 2 * count);
    }

    private int slotOf(long low, long high) {
        int mask = slots.length - 1;
        int slot = (int) (low >>> 32) & mask;
        for (int at = slots[slot]; at != 0 && (hashes[2 * at] != low || hashes[2 * at + 1] != high); at = slots[slot]) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        sums = Arrays.copyOf(sums, 4 * count);
        hashes = Arrays.copyOf(hashes, 4 * count);
        sizes = Arrays.copyOf(sizes, 2 * count);
        slots = new int[4 * count];
        for (int cluster = units; cluster < count; cluster++) {
            slots[slotOf(hashes[2 * cluster], hashes[2 * cluster + 1])] = cluster;
        }
    }
}
