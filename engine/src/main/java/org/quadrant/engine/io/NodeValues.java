package org.quadrant.engine.io;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.tree.Postorder;

/**
 * The nodes of the tree being parsed, in postorder. Values go to the newest node, and what they mean is settled when
 * the tree is whole. One thread owns it, and uses it for tree after tree.
 */
final class NodeValues {
    private static final int HIGHEST_SUPPORT = 100;

    /** Few branches are longer, in substitutions or in coalescent units. */
    private static final int LONGEST_LIKELY = 5;

    private final boolean keepNodeLabels;
    private int[] code = new int[256];
    private double[] lengths = new double[256];
    private float[] supports = new float[256];
    private double[] secondFields = new double[256];
    private @Nullable String[] texts = new String[256];
    private final BitSet withSecondField = new BitSet();
    private final BitSet withSeveralValues = new BitSet();
    private int size;
    private boolean hasLengths;
    private boolean hasSupports;
    private boolean allAsBiopython;

    NodeValues(boolean keepNodeLabels) {
        this.keepNodeLabels = keepNodeLabels;
    }

    void clear() {
        size = 0;
        hasLengths = false;
        hasSupports = false;
        allAsBiopython = true;
        withSecondField.clear();
        withSeveralValues.clear();
    }

    int size() {
        return size;
    }

    int leafCount() {
        return Postorder.leafCount(Arrays.copyOf(code, size));
    }

    int item(int node) {
        return code[node];
    }

    boolean hasLength(int node) {
        return !Double.isNaN(lengths[node]);
    }

    void add(int item) {
        if (size == code.length) {
            code = Arrays.copyOf(code, size * 2);
            lengths = Arrays.copyOf(lengths, size * 2);
            supports = Arrays.copyOf(supports, size * 2);
            secondFields = Arrays.copyOf(secondFields, size * 2);
            texts = Arrays.copyOf(texts, size * 2);
        }
        code[size] = item;
        lengths[size] = Double.NaN;
        supports[size] = Float.NaN;
        if (keepNodeLabels) {
            texts[size] = null;
        }
        size++;
    }

    /** Lengths along a chain of single children add up. */
    void length(double value) {
        lengths[size - 1] = hasLength(size - 1) ? lengths[size - 1] + value : value;
        hasLengths = true;
    }

    /** Takes the y of {@code :x:y}. Old Biopython writes x with two decimals and y with five. */
    void secondField(double value, boolean asBiopython) {
        allAsBiopython &= asBiopython;
        secondFields[size - 1] = value;
        withSecondField.set(size - 1);
        support(value);
    }

    /** Some programs write -1 for no support. */
    void support(double value) {
        if (!Double.isNaN(value) && value != -1 && code[size - 1] < 0) {
            supports[size - 1] = (float) value;
            hasSupports = true;
        }
    }

    void severalValues() {
        withSeveralValues.set(size - 1, code[size - 1] < 0);
    }

    void text(String text) {
        if (code[size - 1] < 0) {
            texts[size - 1] = text;
        }
    }

    /**
     * Turns {@code :support:length} round, and tells whether it did. Biopython's digits prove it. Otherwise the leaves show what
     * lengths look like here: the first fields are supports if they are the larger, and are rounder or of another size.
     */
    boolean unswap() {
        if (withSecondField.isEmpty()) {
            return false;
        }
        Column first = new Column();
        Column second = new Column();
        Column leaves = new Column();
        for (int node = 0; node < size; node++) {
            boolean both = withSecondField.get(node);
            if (code[node] >= 0 && hasLength(node)) {
                leaves.add(both ? Math.min(lengths[node], secondFields[node]) : lengths[node]);
            } else if (both && hasLength(node)) {
                first.add(lengths[node]);
                second.add(secondFields[node]);
            }
        }
        boolean rounder = !first.fine && second.fine && leaves.fine;
        boolean otherSize = !first.fine && first.most > LONGEST_LIKELY && second.most < 1 && leaves.most < 1;
        boolean swapped = allAsBiopython || (first.sum > second.sum && (rounder || otherSize));
        if (!swapped || first.most > HIGHEST_SUPPORT) {
            return false;
        }
        withSecondField.stream().forEach(node -> {
            supports[node] = code[node] < 0 ? (float) lengths[node] : Float.NaN;
            lengths[node] = secondFields[node];
        });
        return true;
    }

    /**
     * Where most labels hold several values, a label with one does not say which it is, and may be the node's number.
     * Returns one such value that was dropped, or NaN.
     */
    float dropLoneValues() {
        float dropped = Float.NaN;
        if (withSeveralValues.isEmpty()) {
            return dropped;
        }
        BitSet lone = new BitSet();
        for (int node = 0; node < size - 1; node++) {
            lone.set(node, !Float.isNaN(supports[node]) && !withSeveralValues.get(node));
        }
        if (lone.cardinality() <= withSeveralValues.cardinality()) {
            for (int node = lone.nextSetBit(0); node >= 0; node = lone.nextSetBit(node + 1)) {
                dropped = supports[node];
                supports[node] = Float.NaN;
            }
        }
        return dropped;
    }

    ParsedTree toTree(String name, double weight) {
        int[] whole = Arrays.copyOf(code, size);
        return new ParsedTree(
                name,
                () -> whole,
                hasLengths ? Arrays.copyOf(lengths, size) : null,
                hasSupports ? Arrays.copyOf(supports, size) : null,
                !withSeveralValues.isEmpty(),
                keepNodeLabels ? Arrays.copyOf(texts, size) : null,
                weight);
    }

    /** What some numbers look like. */
    private static final class Column {
        double sum;
        double most;

        /** Whether one has more than two decimals. */
        boolean fine;

        void add(double value) {
            sum += value;
            most = Math.max(most, value);
            fine |= Math.abs(100 * value - Math.rint(100 * value)) > 1e-7;
        }
    }
}
