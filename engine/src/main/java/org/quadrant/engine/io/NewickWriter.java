package org.quadrant.engine.io;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.IntFunction;
import org.quadrant.engine.tree.Tree;

/** Writes a tree as one line of Newick. */
public final class NewickWriter {
    private static final String NEEDS_QUOTES =
            "()[]{}':;,\"=\\" + (char) 0xFEFF; // A bare byte-order mark is skipped on reading.

    private NewickWriter() {}

    public static String write(Tree tree, List<String> names) {
        return write(tree, node -> tree.isLeaf(node) ? quote(names.get(tree.taxon(node))) : "");
    }

    /** A node's text is its name or label and its length, ready to print. */
    public static String write(Tree tree, IntFunction<String> nodeText) {
        int[] opens = new int[tree.leafCount()];
        for (int node = 0; node < tree.size(); node++) {
            opens[tree.firstRank(node)] += tree.isLeaf(node) ? 0 : 1;
        }
        StringBuilder text = new StringBuilder();
        for (int node = 0; node < tree.size(); node++) {
            if (tree.isLeaf(node)) {
                text.append(node == 0 ? "" : ",").append("(".repeat(opens[tree.firstRank(node)]));

            } else {
                text.append(')');
            }
            text.append(nodeText.apply(node));
        }
        return text.append(';').toString();
    }

    public static String quote(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) <= ' ' || NEEDS_QUOTES.indexOf(name.charAt(i)) >= 0) {
                return "'" + name.replace("'", "''") + "'";
            }
        }
        return name;
    }

    /** Returns the shortest decimal that reads back as the value, never with an exponent. */
    public static String decimal(double value) {
        String text = Double.toString(value + 0.0);
        return text.indexOf('E') < 0 ? text : new BigDecimal(text).toPlainString();
    }

    /** Rounds to at most so many decimals, and drops trailing zeros. */
    public static String rounded(double value, int decimals) {
        return new BigDecimal(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }
}
