package org.quadrant.engine.records;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Writes an array as its differences from an older one: by turns a run to copy, a run to skip, and some items in full. It looks only a few items
 * ahead, which is enough for a leaf that is added to a tree's code or taken from it.
 */
final class ArrayPatch {
    private static final int REACH = 24;

    /** So many equal items mark where the two agree again. */
    private static final int AGREEMENT = 6;

    /** After so many stretches without agreement, the arrays are taken to be unrelated. */
    private static final int PATIENCE = 8;

    private ArrayPatch() {}

    static void write(int[] old, int[] fresh, RecordOutput out) throws IOException {
        out.number(fresh.length);
        int from = 0;
        int at = 0;
        for (int misses = 0; at < fresh.length; ) {
            int same = Arrays.mismatch(old, from, old.length, fresh, at, fresh.length);
            same = same < 0 ? fresh.length - at : same;
            from += same;
            at += same;
            int[] gaps = gaps(old, from, fresh, at);
            misses = gaps == null ? misses + 1 : 0;
            int skipped = gaps != null ? gaps[0] : Math.min(REACH, old.length - from);
            int left = fresh.length - at;
            int added = gaps != null ? gaps[1] : misses > PATIENCE || from == old.length ? left : Math.min(REACH, left);
            out.number(same);
            out.number(skipped);
            out.number(added);
            for (int end = at + added; at < end; at++) {
                out.number(fresh[at]);
            }
            from += skipped;
        }
    }

    static int[] read(int[] old, RecordInput in) throws IOException {
        int[] fresh = new int[in.integer()];
        for (int from = 0, at = 0; at < fresh.length; ) {
            int same = in.integer();
            System.arraycopy(old, from, fresh, at, same);
            from += same + in.integer();
            at += same;
            for (int end = at + in.integer(); at < end; at++) {
                fresh[at] = in.integer();
            }
        }
        return fresh;
    }

    /** Returns how many items of each to pass, as few as can be, until they agree again. */
    private static int @Nullable [] gaps(int[] old, int from, int[] fresh, int at) {
        for (int both = 1; both <= REACH; both++) {
            for (int skipped = 0; skipped <= both; skipped++) {
                int one = from + skipped;
                int other = at + both - skipped;
                if (one + AGREEMENT <= old.length
                        && other + AGREEMENT <= fresh.length
                        && Arrays.equals(old, one, one + AGREEMENT, fresh, other, other + AGREEMENT)) {
                    return new int[] {skipped, both - skipped};
                }
            }
        }
        return null;
    }
}
