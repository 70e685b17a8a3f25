package org.quadrant.engine.weight;

import java.util.Arrays;
import org.quadrant.engine.quartet.Quartets;
import org.quadrant.engine.tree.Postorder;

/**
 * Builds one block from others, dropping some units and joining others. One thread owns it.
 *
 * <p>A node stays only if three of its directions keep leaves. A node whose children hold one unit alone counts only
 * the pairs that they separate, so it becomes that many copies of a two-leaf node. Whole subtrees shrink to one node.
 */
final class BlockBuilder {
    private static final long EMPTY = 0;

    /** Growing fresh tables for every block would be half of all that a search allocates. They end with a job's threads. */
    private static final ThreadLocal<BlockBuilder> OWN = ThreadLocal.withInitial(BlockBuilder::new);

    private final ClusterTable clusters = new ClusterTable();
    private final ForkTable forks = new ForkTable();
    private final PolytomyTable polytomies = new PolytomyTable();
    /** A pair term is kept as a node whose whole is its direction. */
    private final ForkTable pairs = new ForkTable();

    private int units;
    private int sourceUnits;
    private int[] cherryWholes = new int[0];
    private int[] cherries = new int[0];
    /**
     * What each source cluster became: {@link #EMPTY}, a new cluster's number, or, if it holds one unit alone, that
     * unit plus one in the high half and its leaves in the low. Those get a number only when a node needs one.
     */
    private long[] images = new long[0];

    private long[] children = new long[16];

    private BlockBuilder() {}

    /** Starts a block on this thread's builder. The map gives each source unit a new unit, or {@link Postorder#NONE}. */
    static BlockBuilder start(int[] map, int units, int expected) {
        BlockBuilder builder = OWN.get();
        builder.reset(map, units, expected);
        return builder;
    }

    private void reset(int[] map, int unitCount, int expected) {
        units = unitCount;
        sourceUnits = map.length;
        clusters.reset(units, expected);
        forks.reset(expected);
        polytomies.reset();
        pairs.reset(0);
        cherryWholes = new int[units];
        cherries = new int[units];
        images = images.length < map.length ? new long[map.length] : images;
        for (int unit = 0; unit < map.length; unit++) {
            images[unit] = map[unit] == Postorder.NONE ? EMPTY : (map[unit] + 1L) << 32 | 1;
        }
    }

    void add(Block source) {
        if (images.length < source.clusterCount()) {
            images = Arrays.copyOf(images, source.clusterCount());
        }
        addSums(source.sums());
        addForks(source.forks(), source.forkSizes());
        int[] nodes = source.polytomies();
        for (int at = 0; at < nodes.length; at += nodes[at] + 2) {
            addPolytomy(nodes, source.polytomySizes(), at);
        }
        addPairTerms(source.pairs(), source.pairSizes());
    }

    /** Adds one gene whose units are bundles, each of so many leaves of a new unit, or of {@link Postorder#NONE}. */
    void addBundles(Block gene, int[] unitOf, int[] leaves) {
        sourceUnits = unitOf.length;
        images = images.length < gene.clusterCount() ? new long[2 * gene.clusterCount()] : images;
        long total = 0;
        for (int i = 0; i < unitOf.length; i++) {
            images[i] = unitOf[i] == Postorder.NONE ? EMPTY : (unitOf[i] + 1L) << 32 | leaves[i];
            total += leaves[i];
        }
        add(gene);
        long whole = images[gene.clusterCount() - 1];
        for (int i = 0; i < unitOf.length && !isPure(whole); i++) {
            if (images[i] != EMPTY && leaves[i] > 1) {
                addPairs(images[i], Quartets.pairs(leaves[i]), leaves[i], (int) whole, 1, total - leaves[i]);
            }
        }
    }

    Block build() {
        int[] terms = pairs.forks();
        long[] sizes = pairs.sizes();
        int end = 0;
        for (int term = 0; 3 * term < terms.length; term++) {
            // A duplication's terms cancel where the scope cannot tell its copies apart.
            if (sizes[4 * term] != 0 || sizes[4 * term + 1] != 0) {
                System.arraycopy(terms, 3 * term, terms, end, 2);
                System.arraycopy(sizes, 4 * term, sizes, end, 2);
                end += 2;
            }
        }
        return new Block(
                units,
                clusters.toArray(),
                forks.forks(),
                forks.sizes(),
                polytomies.nodes(),
                polytomies.sizes(),
                end == 0 ? Block.NO_PAIRS : Arrays.copyOf(terms, end),
                end == 0 ? Block.NO_PAIR_SIZES : Arrays.copyOf(sizes, end));
    }

    private void addPairTerms(int[] terms, long[] sizes) {
        for (int i = 0; i < terms.length; i += 2) {
            long cluster = images[terms[i]];
            long direction = images[terms[i + 1]];
            if (cluster != EMPTY
                    && direction != EMPTY
                    && !(isPure(cluster) && (int) cluster == 1)
                    && !sameUnit(cluster, direction)) {
                int facing = number(direction);
                pairs.add(pairs.number(number(cluster), facing, facing), sizes[i], sizes[i + 1], 0, 0);
            }
        }
    }

    private void addSums(int[] sums) {
        for (int i = 0; i < sums.length; i += 2) {
            long one = images[sums[i]];
            long other = images[sums[i + 1]];
            images[sourceUnits + i / 2] = one == EMPTY || other == EMPTY
                    ? one | other
                    : sameUnit(one, other) ? one + (int) other : clusters.sum(number(one), number(other));
        }
    }

    private void addForks(int[] nodes, long[] sizes) {
        for (int i = 0, j = 0; i < nodes.length; i += 3, j += 4) {
            long one = images[nodes[i]];
            long other = images[nodes[i + 1]];
            if (one == EMPTY || other == EMPTY) {
                continue;
            }
            long whole = images[nodes[i + 2]];
            if (isPure(whole)) {
                continue;
            }
            if (sameUnit(one, other)) {
                addPairs(
                        one,
                        (long) (int) one * (int) other,
                        (int) one + (int) other,
                        (int) whole,
                        sizes[j],
                        sizes[j + 3]);
            } else {
                addFork(number(one), number(other), (int) whole, sizes[j], sizes[j + 1], sizes[j + 2], sizes[j + 3]);
            }
        }
    }

    private void addFork(int one, int other, int whole, long copies, long oneSize, long otherSize, long rest) {
        if (clusters.size(one) + clusters.size(other) < clusters.size(whole)) {
            int fork = forks.number(Math.min(one, other), Math.max(one, other), whole);
            forks.add(fork, copies, one <= other ? oneSize : otherSize, one <= other ? otherSize : oneSize, rest);
        }
    }

    /** The leaves that the two-leaf node gives up join its last direction, where they are not outside the scope. */
    private void addPairs(long image, long pairs, int leaves, int whole, long copies, long rest) {
        int unit = (int) (image >>> 32) - 1;
        if (cherryWholes[unit] != whole) {
            cherryWholes[unit] = whole;
            cherries[unit] = forks.number(unit, unit, whole);
        }
        forks.add(
                cherries[unit], copies * pairs, copies * pairs, copies * pairs, pairs * (rest + copies * (leaves - 2)));
    }

    private void addPolytomy(int[] nodes, long[] sizes, int at) {
        long whole = images[nodes[at + 1]];
        if (whole == EMPTY || isPure(whole)) {
            return;
        }
        if (children.length < nodes[at]) {
            children = new long[nodes[at]];
        }
        int count = 0;
        long first = EMPTY;
        boolean pure = true;
        int leaves = 0;
        long pairs = 0;
        for (int i = at + 2; i < at + 2 + nodes[at]; i++) {
            long image = images[nodes[i]];
            if (image != EMPTY) {
                first = count == 0 ? image : first;
                pure &= sameUnit(first, image);
                int size = isPure(image) ? (int) image : clusters.size((int) image);
                pairs += (long) leaves * size;
                leaves += size;
                children[count++] = i;
            }
        }
        if (count < 2) {
            return;
        }
        if (pure) {
            addPairs(first, pairs, leaves, (int) whole, sizes[at], sizes[at + 1]);
            return;
        }
        for (int i = 0; i < count; i++) {
            children[i] |= (long) number(images[nodes[(int) children[i]]]) << 32;
        }
        Arrays.sort(children, 0, count);
        long rest = leaves < clusters.size((int) whole) ? sizes[at + 1] : sizes[(int) children[--count]];
        if (count == 2) {
            addFork(
                    (int) (children[0] >>> 32),
                    (int) (children[1] >>> 32),
                    (int) whole,
                    sizes[at],
                    sizes[(int) children[0]],
                    sizes[(int) children[1]],
                    rest);
        } else if (count > 2) {
            polytomies.add(children, count, (int) whole, sizes[at], rest, sizes);
        }
    }

    private int number(long image) {
        return isPure(image) ? clusters.copies((int) (image >>> 32) - 1, (int) image) : (int) image;
    }

    private static boolean isPure(long image) {
        return image >>> 32 != 0;
    }

    private static boolean sameUnit(long one, long other) {
        return isPure(one) && (one ^ other) >>> 32 == 0;
    }
}
