package org.quadrant.engine.quartet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Counts how a binary tree resolves the triplets that meet on one path of another tree. The subtrees that hang from the path are the
 * groups, numbered from its lower end. At the node of a group, a triplet has one leaf of that group, one of a nearer group and one of a farther.
 * The counted tree pairs the query, or its root if it has no query, with one of the three.
 *
 * <p>A subtree within one group holds no two leaves of any such triplet. So trees that are much alike cost little more than one pass. One thread owns it.
 */
public final class PathTriplets {
    /** A longer path costs more than the descent that it stands in for. */
    public static final int MOST_GROUPS = 256;

    /** A table of groups is indexed by a code's items plus this, so that inner nodes need no test. */
    public static final int SHIFT = 3;

    public static final int ABSENT = 0;
    public static final int QUERY = 1;
    public static final int FIRST_GROUP = 2;

    private static final int MIXED = -1;

    /** By group, the triplets that put the query with that group, with a nearer one and with a farther one. */
    private final long[] own = new long[MOST_GROUPS];

    private final long[] near = new long[MOST_GROUPS];
    private final long[] far = new long[MOST_GROUPS];

    private final int[] totals = new int[MOST_GROUPS];
    private final int[] totalsBefore = new int[MOST_GROUPS + 1];
    private int groups;

    /** For each subtree that waits for its parent: its one group, or {@link #MIXED}. */
    private int[] marks = {};

    private int[] sizes = {};

    private final List<Mix> mixes = new ArrayList<>();

    /** The leaves of a subtree by group. The counts are 0 outside {@code from..to}. */
    private static final class Mix {
        final int[] counts = new int[MOST_GROUPS];
        int from = MOST_GROUPS;
        int to;
        int size;
        boolean hasQuery;

        void add(int group, int count) {
            counts[group] += count;
            size += count;
            from = Math.min(from, group);
            to = Math.max(to, group + 1);
        }

        void clear() {
            Arrays.fill(counts, Math.min(from, to), to, 0);
            from = MOST_GROUPS;
            to = 0;
            size = 0;
            hasQuery = false;
        }
    }

    /** Returns how many leaves of a tree each group has. */
    public static int[] totals(int[] code, int[] groupOf, int groups) {
        int[] totals = new int[groups];
        for (int item : code) {
            totals[groupOf[item + SHIFT]]++;
        }
        return totals;
    }

    /** A root of three children counts as a root on the edge above the first. */
    public void count(int[] code, int[] groupOf, int[] groupTotals) {
        start(code.length, groupTotals);
        if (scan(code, groupOf) == 2) {
            join(0);
        }
        mix(0).clear();
    }

    /** Returns what the query gains by passing the group's node toward the lower end of the path. */
    public long stepDown(int group) {
        return near[group] - far[group];
    }

    /** Returns what it gains by turning from there into the group. */
    public long stepInto(int group) {
        return own[group] - far[group];
    }

    /** Returns what it gains by going from the upper end of the path to the lower. */
    long wholeWayDown() {
        return IntStream.range(FIRST_GROUP, groups).mapToLong(this::stepDown).sum();
    }

    private void start(int nodes, int[] groupTotals) {
        if (marks.length <= nodes) {
            marks = new int[2 * nodes];

            sizes = new int[marks.length];
        }
        groups = groupTotals.length;
        for (int group = FIRST_GROUP; group < groups; group++) {
            totals[group] = groupTotals[group];
            totalsBefore[group + 1] = totalsBefore[group] + totals[group];
            own[group] = 0;
            near[group] = 0;
            far[group] = 0;
        }
    }

    /** Takes one run of nodes within a group after another. Between the runs, it joins subtrees of which at least one is from an earlier run. */
    private int scan(int[] code, int[] groupOf) {
        int top = 0;
        for (int node = 0; node < code.length; ) {
            if (code[node] < 0) {
                join(--top - 1);
                node++;
            } else {
                int group = groupOf[code[node] + SHIFT];
                long run = run(code, node, groupOf, group);
                int end = (int) (run >>> Integer.SIZE);
                int rest = end;
                for (int slot = top + (int) run - 1; slot >= top; slot--) {
                    int start = slot == top ? node : PathGroups.start(code, rest);
                    marks[slot] = group;
                    sizes[slot] = (rest - start + 1) / 2;
                    rest = start;
                }
                top += (int) run;
                node = end;
            }
        }
        return top;
    }

    /**
     * Returns the node that ends a run, above the number of whole subtrees in it. Leaves and forks come in no order that a processor can
     * predict, so both take the same steps. The loop stores nothing, since a store to a computed place would hold up the loads after it.
     */
    private static long run(int[] code, int from, int[] groupOf, int group) {
        int count = 0;
        int node = from;
        for (; node < code.length; node++) {
            int item = code[node];
            int fork = item >> 31;
            count += 1 + 2 * fork;
            if ((((groupOf[item + SHIFT] ^ group) & ~fork) | (count - 1) >> 31) != 0) {
                count -= 1 + 2 * fork;
                break;
            }
        }
        return (long) node << Integer.SIZE | count;
    }

    private void join(int slot) {
        if (marks[slot + 1] == ABSENT) {
            return;
        }
        if (marks[slot] == marks[slot + 1] && marks[slot] != MIXED) {
            sizes[slot] += sizes[slot + 1];
            return;
        }
        if (marks[slot] == ABSENT && marks[slot + 1] != MIXED) {
            marks[slot] = marks[slot + 1];
            sizes[slot] = sizes[slot + 1];
            return;
        }
        Mix first = spread(slot);
        Mix second = spread(slot + 1);
        if (first.hasQuery || second.hasQuery) {
            tallyToward(first.hasQuery ? first : second, first.hasQuery ? second : first);
        } else {
            tallyUpward(first, second);
        }
        for (int group = second.from; group < second.to; group++) {
            first.add(group, second.counts[group]);
        }
        first.hasQuery |= second.hasQuery;
        second.clear();
        marks[slot] = MIXED;
    }

    private Mix spread(int slot) {
        Mix mix = mix(slot);
        if (marks[slot] >= FIRST_GROUP) {
            mix.add(marks[slot], sizes[slot]);
        }
        mix.hasQuery |= marks[slot] == QUERY;
        return mix;
    }

    private Mix mix(int slot) {
        while (mixes.size() <= slot) {
            mixes.add(new Mix());
        }
        return mixes.get(slot);
    }

    /** The query lies above the fork. It is paired with the third leaf of a triplet that has one in each child. */
    private void tallyUpward(Mix x, Mix y) {
        long nearX = 0;
        long nearY = 0;
        for (int group = Math.min(x.from, y.from); group < Math.max(x.to, y.to); group++) {
            long ownX = x.counts[group];
            long ownY = y.counts[group];
            long farX = x.size - nearX - ownX;
            long farY = y.size - nearY - ownY;
            own[group] += (nearX * farY + farX * nearY) * (totals[group] - ownX - ownY);
            near[group] += (ownX * farY + farX * ownY) * (totalsBefore[group] - nearX - nearY);
            far[group] +=
                    (ownX * nearY + nearX * ownY) * (totalsBefore[groups] - totalsBefore[group + 1] - farX - farY);
            nearX += ownX;
            nearY += ownY;
        }
    }

    /** The query lies in the child x. The other two leaves are then in y and above the fork. */
    private void tallyToward(Mix x, Mix y) {
        long nearX = 0;
        long nearY = 0;
        for (int group = FIRST_GROUP; group < groups; group++) {
            long ownX = x.counts[group];
            long ownY = y.counts[group];
            long farX = x.size - nearX - ownX;
            long farY = y.size - nearY - ownY;
            long ownAbove = totals[group] - ownX - ownY;
            long nearAbove = totalsBefore[group] - nearX - nearY;
            long farAbove = totalsBefore[groups] - totalsBefore[group + 1] - farX - farY;
            own[group] += (nearAbove * farY + farAbove * nearY) * ownX;
            near[group] += (ownAbove * farY + farAbove * ownY) * nearX;
            far[group] += (ownAbove * nearY + nearAbove * ownY) * farX;
            nearX += ownX;
            nearY += ownY;
        }
    }
}
