package org.quadrant.engine.region;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * What some genes say to a {@link Question}. The answers of different genes add up, in any order.
 *
 * @param sums added place by place
 * @param rows gathered; each is of one gene, and begins with its number
 */
public record Answer(long[] sums, List<int[]> rows) {
    public static final Answer NOTHING = new Answer(new long[0], List.of());

    /** Writes over the longer sums. */
    public Answer plus(Answer other) {
        long[] longer = sums.length >= other.sums.length ? sums : other.sums;
        long[] shorter = sums.length >= other.sums.length ? other.sums : sums;
        for (int i = 0; i < shorter.length; i++) {
            longer[i] += shorter[i];
        }
        return new Answer(
                longer,
                Stream.concat(rows.stream(), other.rows.stream())
                        .sorted(Comparator.comparingInt(row -> row[0]))
                        .toList());
    }

    static int[] row(int gene, int[] values) {
        int[] row = new int[values.length + 1];
        row[0] = gene;
        System.arraycopy(values, 0, row, 1, values.length);
        return row;
    }
}
