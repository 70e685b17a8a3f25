package org.quadrant.engine.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.tree.Tree;

/** Writes a gene as Newick with its weight, lengths and supports, so that reading it back gives the same. */
public final class GeneWriter {
    private static final MathContext DIGITS = new MathContext(7);

    private GeneWriter() {}

    /** The supports run from 0 to 1, or are NaN, and are written as percentages. */
    public static String write(
            Tree tree, List<String> species, float @Nullable [] lengths, float @Nullable [] supports, double weight) {
        return write(tree, species, lengths, supports, weight, support -> NewickWriter.rounded(100 * support, 4));
    }

    /** As above, with the supports on any scale. */
    public static String write(
            Tree tree,
            List<String> species,
            float @Nullable [] lengths,
            float @Nullable [] supports,
            double weight,
            DoubleFunction<String> supportText) {
        return (weight == 1 ? "" : "[&W " + NewickWriter.decimal(weight) + "] ")
                + NewickWriter.write(
                        tree,
                        node -> (tree.isLeaf(node)
                                        ? NewickWriter.quote(species.get(tree.taxon(node)))
                                        : supports == null || node == tree.root() || Float.isNaN(supports[node])
                                                ? ""
                                                : supportText.apply(supports[node]))
                                + length(lengths, tree, node));
    }

    /** Returns what follows a node's label. */
    public static String length(float @Nullable [] lengths, Tree tree, int node) {
        return lengths == null || node == tree.root()
                ? ""
                : ":"
                        + new BigDecimal(lengths[node])
                                .round(DIGITS)
                                .stripTrailingZeros()
                                .toPlainString();
    }
}
