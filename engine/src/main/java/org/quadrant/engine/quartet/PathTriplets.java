package org.quadrant.engine.quartet;

import static org.quadrant.engine.quartet.PathGroups.ABSENT;
import static org.quadrant.engine.quartet.PathGroups.FIRST_GROUP;
import static org.quadrant.engine.quartet.PathGroups.MOST_GROUPS;
import static org.quadrant.engine.quartet.PathGroups.QUERY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Counts how a binary tree resolves the triplets that meet on one path of another tree. At the node of one of the {@link PathGroups}, a triplet has one leaf of that group, one of a nearer group and one of a farther.
 * The counted tree pairs the query, or its root if it has no query, with one of the three.
 *
 * <p>A subtree within one group holds no two leaves of any such triplet. So the {@link Outline} is enough. One thread owns it.
 */
public final class PathTriplets {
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

    public void count(Outline tree, PathGroups path) {
        start(tree, path.end());
        int top = 0;
        for (int node = 0; node < tree.length; node++) {
            if (tree.groups[node] != Outline.FORK) {
                marks[top] = tree.groups[node];
                sizes[top++] = tree.sizes[node];
            } else if (top > 1) {
                join(--top - 1);
            }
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

    private void start(Outline tree, int end) {
        if (marks.length < tree.length) {
            marks = new int[2 * tree.length];
            sizes = new int[marks.length];
        }
        groups = end;
        Arrays.fill(totals, 0, groups, 0);
        for (int node = 0; node < tree.length; node++) {
            totals[Math.max(ABSENT, tree.groups[node])] += tree.sizes[node];
        }
        for (int group = FIRST_GROUP; group < groups; group++) {
            totalsBefore[group + 1] = totalsBefore[group] + totals[group];
            own[group] = 0;
            near[group] = 0;
            far[group] = 0;
        }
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
