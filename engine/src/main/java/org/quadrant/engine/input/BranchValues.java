package org.quadrant.engine.input;

import java.util.List;
import org.quadrant.engine.forest.GeneValues;
import org.quadrant.engine.io.ParsedTree;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.tree.Postorder;

/** Turns the numbers that a file gives for a gene's branches into its {@link GeneValues}. */
final class BranchValues {
    private BranchValues() {}

    /** Puts every support on 0 to 1, and says which scale was taken. */
    static List<GeneValues> of(
            SupportValues values, double least, double[] weights, ComputeThreads threads, Monitor monitor) {
        if (values.bare() < weights.length) {
            monitor.note("Taking the support values as "
                    + (values.usualScale() == SupportValues.PERCENT
                            ? "percentages, from 0 to 100"
                            : least > 0 ? "aBayes, from " + least + " to 1" : "fractions, from 0 to 1")
                    + ". --support-scale overrides that.");
        }
        return threads.map(
                weights.length, i -> of(values.tree(i), values.scale(i) == 1 ? least : 0, values.scale(i), weights[i]));
    }

    static List<GeneValues> lengthsAlone(List<ParsedTree> trees, double[] weights, ComputeThreads threads) {
        return threads.map(weights.length, i -> of(trees.get(i).withoutSupports(), 0, 1, weights[i]));
    }

    static GeneValues of(ParsedTree tree, double least, double most, double weight) {
        int[] code = tree.code();
        int root = code.length - 1;
        double[] givenLengths = tree.lengths();
        float[] givenSupports = tree.supports();
        float[] lengths = new float[code.length];
        float[] supports = new float[code.length];
        boolean anyLength = false;
        for (int node = 0; node < root; node++) {
            // Distance methods write negative lengths, which mean none.
            lengths[node] = givenLengths != null && givenLengths[node] > 0
                    ? (float) Math.min(givenLengths[node], Float.MAX_VALUE / code.length)
                    : 0;
            anyLength |= lengths[node] > 0;
            supports[node] = givenSupports == null
                    ? Float.NaN
                    : (float) Math.max(0, Math.min(1, (givenSupports[node] - least) / (most - least)));
        }
        if (code[root] == -2) {
            int first = Postorder.starts(code)[root - 1] - 1;
            int whole = code[first] >= 0 ? first : root - 1;
            int empty = whole == first ? root - 1 : first;
            lengths[whole] += lengths[empty];
            lengths[empty] = 0;
            supports[whole] = Float.isNaN(supports[whole]) || supports[empty] > supports[whole]
                    ? supports[empty]
                    : supports[whole];
            supports[empty] = 0;
        }
        return new GeneValues(anyLength ? lengths : null, givenSupports == null ? null : supports, weight);
    }
}
