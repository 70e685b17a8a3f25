package org.quadrant.engine.region;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.objective.FrequencySource;
import org.quadrant.engine.objective.Processor;
import org.quadrant.engine.tree.Tree;

/** What the genes say of one large tree: each gene's quartets, and the frequencies around each branch. Immutable. */
public final class TreeCounts implements FrequencySource {
    /** The ints of one count in a row. */
    private static final int COUNT = 3;

    private static final int MOST_BITS = 50;

    private final Tree tree;
    private final int species;
    private final int bits;
    private final Answer answer;

    /** The tree may have polytomies, and may lack species. */
    TreeCounts(Tree written, Forest forest, GeneHolder genes) {
        tree = written.rootedAbove(written.centralLeaf());
        species = forest.speciesCount();
        int most = IntStream.range(0, species).map(forest::leafTotal).max().orElse(1);
        bits = Math.min(MOST_BITS, Integer.numberOfLeadingZeros(Math.max(most, forest.geneCount())) + Integer.SIZE - 2);
        answer = genes.answer(new Question.Counts(tree.code(), bits));
    }

    /** Counts on this machine's cores. */
    public static TreeCounts of(Tree tree, Forest forest, Processor processor) {
        return new TreeCounts(tree, forest, HeldGenes.of(forest, processor));
    }

    /** Returns the quartets that each gene shares with the tree. */
    public List<BigInteger> shared() {
        return answer.rows().stream().map(row -> count(row, 1)).toList();
    }

    /** Returns those that some tree could share. */
    public List<BigInteger> resolved() {
        return answer.rows().stream().map(row -> count(row, 1 + COUNT)).toList();
    }

    /** The tree is the one that was counted, rooted at its central leaf, with children in any order. */
    @Override
    public double[] frequencies(Tree same, Processor processor) {
        int[] ranks = tree.ranks(species);
        int[] own = new int[same.size()];
        double[] sums = new double[WIDTH * same.size()];
        for (int node = 0; node < same.size(); node++) {
            own[node] = same.isLeaf(node) ? tree.leafAt(ranks[same.taxon(node)]) : tree.parent(own[node - 1]);
            boolean swapped = !same.isLeaf(node) && own[node - 1] != own[node] - 1;
            for (int i = 0; i < WIDTH; i++) {
                long sum = answer.sums()[WIDTH * own[node] + (swapped && (i == 1 || i == 2) ? 3 - i : i)];
                sums[WIDTH * node + i] = Math.scalb((double) sum, -bits);
            }
        }
        return sums;
    }

    /** Returns a gene's number and its two counts. */
    static int[] row(int gene, BigInteger shared, BigInteger resolved) {
        int[] row = new int[1 + 2 * COUNT];
        row[0] = gene;
        for (int i = 0; i < COUNT; i++) {
            row[1 + i] = shared.shiftRight(Integer.SIZE * i).intValue();
            row[1 + COUNT + i] = resolved.shiftRight(Integer.SIZE * i).intValue();
        }
        return row;
    }

    private static BigInteger count(int[] row, int at) {
        BigInteger count = BigInteger.ZERO;
        for (int i = COUNT - 1; i >= 0; i--) {
            count = count.shiftLeft(Integer.SIZE).or(BigInteger.valueOf(Integer.toUnsignedLong(row[at + i])));
        }
        return count;
    }
}
