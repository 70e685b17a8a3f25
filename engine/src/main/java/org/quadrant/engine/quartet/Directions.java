package org.quadrant.engine.quartet;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.agrona.collections.IntArrayList;

/**
 * Every direction of every node of an induced gene as one flat list. Formulas that are not on a hot path are written
 * over it, one array per set of species.
 */
public final class Directions {
    private final InducedGene gene;
    private final int[] nodeEnds;
    private final long[] sizes;

    public Directions(InducedGene gene) {
        this.gene = gene;
        IntArrayList ends = new IntArrayList();
        long[] found = new long[gene.forksEnd / 2 + gene.polytomiesEnd];
        int count = 0;
        for (int i = 0; i < gene.forksEnd; i += InducedGene.FORK) {
            for (int j = 3; j < InducedGene.FORK; j++) {
                found[count++] = gene.forks[i + j];
            }
            ends.addInt(count);
        }
        for (int i = 0; i < gene.polytomiesEnd; i += 3 + 2 * gene.polytomies[i]) {
            for (int j = 0; j <= gene.polytomies[i]; j++) {
                found[count++] = gene.directionSize(i, j);
            }
            ends.addInt(count);
        }
        nodeEnds = ends.toIntArray();
        sizes = Arrays.copyOf(found, count);
    }

    public int count() {
        return sizes.length;
    }

    /** Returns each direction's leaves before cutting. The caller must not change the array. */
    public long[] sizes() {
        return sizes;
    }

    /** Returns each direction's leaves with a rank in {@code from..to}. */
    public long[] leaves(int from, int to) {
        long all = gene.paint(from, to, 0, 0, 0, 0);
        long[] leaves = new long[sizes.length];
        int count = 0;
        for (int i = 0; i < gene.forksEnd; i += InducedGene.FORK) {
            leaves[count++] = gene.painted(gene.forks[i], gene.forks[i + 1]);
            leaves[count++] = gene.painted(gene.forks[i + 1], gene.forks[i + 2]);
            leaves[count++] = all - gene.painted(gene.forks[i], gene.forks[i + 2]);
        }
        for (int i = 0; i < gene.polytomiesEnd; i += 3 + 2 * gene.polytomies[i]) {
            for (int j = 0; j <= gene.polytomies[i]; j++) {
                leaves[count++] = gene.direction(i, j, all);
            }
        }
        return leaves;
    }

    /** For each direction, counts the ways to take a leaf of x and a leaf of y from two different other directions. */
    public long[] across(long[] x, long[] y) {
        long[] ways = new long[sizes.length];
        int from = 0;
        for (int to : nodeEnds) {
            long allX = 0;
            long allY = 0;
            long together = 0;
            for (int j = from; j < to; j++) {
                allX += x[j];
                allY += y[j];
                together += x[j] * y[j];
            }
            for (int j = from; j < to; j++) {
                ways[j] = (allX - x[j]) * (allY - y[j]) - together + x[j] * y[j];
            }
            from = to;
        }
        return ways;
    }

    /** For each direction, counts the pairs of leaves of x that lie in two different other directions. */
    public long[] pairs(long[] x) {
        long[] pairs = across(x, x);
        Arrays.setAll(pairs, j -> pairs[j] / 2);
        return pairs;
    }

    /** As {@link #sum}, for terms that may outgrow a long. */
    BigInteger sumOfProducts(IntToLongFunction one, IntToLongFunction other) {
        WideSum sum = new WideSum();
        for (int j = 0; j < sizes.length; j++) {
            sum.add(one.applyAsLong(j), other.applyAsLong(j));
        }
        return sum.value();
    }

    public long sum(IntToLongFunction term) {
        long sum = 0;
        for (int j = 0; j < sizes.length; j++) {
            sum += term.applyAsLong(j);
        }
        return sum;
    }
}
