package org.quadrant.engine.weight;

import java.util.Arrays;
import org.agrona.BitUtil;

/** The two-child nodes of a block being built. Nodes with the same clusters merge, because weights add. */
final class ForkTable {
    private int[] forks;
    private long[] sizes;
    /** A slot holds a node's number plus one. */
    private int[] slots;

    private int count;

    ForkTable(int expected) {
        int capacity = BitUtil.findNextPositivePowerOfTwo(expected + 1);
        forks = new int[3 * capacity];
        sizes = new long[4 * capacity];
        slots = new int[2 * capacity];
    }

    /** Returns the node's number, adding it if it is new. The first child must not be the higher cluster. */
    int number(int first, int second, int whole) {
        int slot = slotOf(first, second, whole);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        int fork = count++;
        slots[slot] = count;
        forks[3 * fork] = first;
        forks[3 * fork + 1] = second;
        forks[3 * fork + 2] = whole;
        if (2 * count == slots.length) {
            grow();
        }
        return fork;
    }

    void add(int fork, long copies, long first, long second, long rest) {
        sizes[4 * fork] += copies;
        sizes[4 * fork + 1] += first;
        sizes[4 * fork + 2] += second;
        sizes[4 * fork + 3] += rest;
    }

    int[] forks() {
        return Arrays.copyOf(forks, 3 * count);
    }

    long[] sizes() {
        return Arrays.copyOf(sizes, 4 * count);
    }

    private int slotOf(int first, int second, int whole) {
        int mask = slots.length - 1;
        int slot = (int) ((first * 0x9E3779B97F4A7C15L + second * 0xC2B2AE3D27D4EB4FL + whole * 0xD6E8FEB86659FD93L)
                        >>> 36)
                & mask;
        for (int at = 3 * slots[slot] - 3;
                at >= 0 && (forks[at] != first || forks[at + 1] != second || forks[at + 2] != whole);
                at = 3 * slots[slot] - 3) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        forks = Arrays.copyOf(forks, 6 * count);
        sizes = Arrays.copyOf(sizes, 8 * count);
        slots = new int[4 * count];
        for (int fork = 0; fork < count; fork++) {
            slots[slotOf(forks[3 * fork], forks[3 * fork + 1], forks[3 * fork + 2])] = fork + 1;
        }
    }
}
