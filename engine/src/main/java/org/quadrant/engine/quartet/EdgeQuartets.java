package org.quadrant.engine.quartet;

import java.math.BigInteger;

/**
 * Counts a gene's quartets around one edge of a piece, node by node. Some leaves are two packed longs: their {@code groups}
 * are those in L, R and S, and their {@code kinds} are all of them, those of the hole, and those above the piece. One thread
 * owns it.
 */
final class EdgeQuartets {
    static final int BITS = 21;
    private static final long FIELD = (1L << BITS) - 1;

    private WideSum shared = new WideSum();
    private long allGroups;
    private long allKinds;

    /** All ones if the hole is below the edge, and otherwise 0. */
    private int holeBelow;

    // The quartets LR|SO, RS|LO and RO|LS.
    private double first;
    private double second;
    private double third;

    /** Counts the different labels among some leaves. */
    static long labels(long kinds) {
        return low(kinds) - Math.max(0, middle(kinds) - 1) - Math.max(0, high(kinds) - 1);
    }

    /** Returns the quartets with two different labels on each side of an edge, summed over the edges since the last call. */
    BigInteger takeShared() {
        BigInteger sum = shared.value();
        shared = new WideSum();
        return sum;
    }

    /** Starts on an edge, given all the gene's leaves. */
    void begin(long groups, long kinds, boolean holeIsBelow) {
        allGroups = groups;
        allKinds = kinds;
        holeBelow = holeIsBelow ? -1 : 0;
        first = 0;
        second = 0;
        third = 0;
    }

    /** Counts for all the nodes of the subtrees that lie wholly in L or wholly in R, given their pairs of different labels. */
    void addPure(long pairs) {
        shared.add(pairs, pairsAbove(allGroups, allKinds));
    }

    /** Counts at a node with two children. The three topologies there are sums of the same six products. */
    void addFork(long x, long xKinds, long y, long yKinds) {
        long z = allGroups - x - y;
        long zKinds = allKinds - xKinds - yKinds;
        shared.add(apart(y, yKinds, z, zKinds), pairsAbove(x, xKinds));
        shared.add(apart(x, xKinds, z, zKinds), pairsAbove(y, yKinds));
        shared.add(apart(x, xKinds, y, yKinds), pairsAbove(z, zKinds));
        double restX = (double) rest(x, xKinds);
        double restY = (double) rest(y, yKinds);
        double restZ = (double) rest(z, zKinds);
        // Each is named for the directions of its L, R and S. The fourth leaf pairs with the one in its own direction.
        double xyz = (double) (low(x) * middle(y) * high(z));
        double xzy = (double) (low(x) * middle(z) * high(y));
        double yxz = (double) (low(y) * middle(x) * high(z));
        double yzx = (double) (low(y) * middle(z) * high(x));
        double zxy = (double) (low(z) * middle(x) * high(y));
        double zyx = (double) (low(z) * middle(y) * high(x));
        first += restX * (yzx + zyx) + restY * (xzy + zxy) + restZ * (xyz + yxz);
        second += restX * (xyz + xzy) + restY * (yxz + yzx) + restZ * (zxy + zyx);
        third += restX * (yxz + zxy) + restY * (xyz + zyx) + restZ * (xzy + yzx);
    }

    /** Counts the pairs of different labels below the edge that have one leaf in each of two directions. */
    private long apart(long x, long xKinds, long y, long yKinds) {
        return (low(x) + middle(x)) * (low(y) + middle(y)) - (middle(xKinds) * middle(yKinds) & holeBelow);
    }

    /** Counts at a node whose children are {@code from..to} in the arrays. */
    void addPolytomy(long[] groups, long[] kinds, int from, int to) {
        long upGroups = allGroups;
        long upKinds = allKinds;
        for (int j = from; j < to; j++) {
            upGroups -= groups[j];
            upKinds -= kinds[j];
        }
        long lr = 0;
        long rs = 0;
        long ls = 0;
        long together = 0;
        for (int j = from; j <= to; j++) {
            long own = j < to ? groups[j] : upGroups;
            lr += low(own) * middle(own);
            rs += middle(own) * high(own);
            ls += low(own) * high(own);
            together += pairsBelow(own, j < to ? kinds[j] : upKinds);
        }
        for (int j = from; j <= to; j++) {
            long own = j < to ? groups[j] : upGroups;
            long ownKinds = j < to ? kinds[j] : upKinds;
            long others = allGroups - own;
            shared.add(
                    pairsBelow(others, allKinds - ownKinds) - together + pairsBelow(own, ownKinds),
                    pairsAbove(own, ownKinds));
            add(
                    own,
                    ownKinds,
                    low(others) * middle(others) - lr + low(own) * middle(own),
                    middle(others) * high(others) - rs + middle(own) * high(own),
                    low(others) * high(others) - ls + low(own) * high(own));
        }
    }

    /** Tells the sink, if the gene holds all four groups. */
    void end(int edge, BranchSink sink) {
        double quartets =
                (double) (low(allGroups) * middle(allGroups)) * (double) (high(allGroups) * rest(allGroups, allKinds));
        if (quartets > 0) {
            sink.add(edge, first / quartets, second / quartets, third / quartets, 1);
        }
    }

    /** The last three are the pairs of two groups that lie in two different other directions. */
    private void add(long own, long ownKinds, long lr, long rs, long ls) {
        long rest = rest(own, ownKinds);
        first += (double) (high(own) * rest) * (double) lr;
        second += (double) (low(own) * rest) * (double) rs;
        third += (double) (middle(own) * rest) * (double) ls;
    }

    /** Counts the pairs of different labels below the edge. */
    private long pairsBelow(long groups, long kinds) {
        return pairs(low(groups) + middle(groups)) - pairs(middle(kinds) & holeBelow);
    }

    private long pairsAbove(long groups, long kinds) {
        return pairs(low(kinds) - low(groups) - middle(groups))
                - pairs(middle(kinds) & ~holeBelow)
                - pairs(high(kinds));
    }

    static long pairs(long count) {
        return (count * (count - 1)) >> 1;
    }

    private static long rest(long groups, long kinds) {
        return low(kinds) - low(groups) - middle(groups) - high(groups);
    }

    static long low(long packed) {
        return packed & FIELD;
    }

    static long middle(long packed) {
        return packed >>> BITS & FIELD;
    }

    static long high(long packed) {
        return packed >>> (2 * BITS);
    }
}
