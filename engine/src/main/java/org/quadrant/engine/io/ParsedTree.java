package org.quadrant.engine.io;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.tree.CodeFile;
import org.quadrant.engine.tree.Postorder;

/**
 * A tree as its file gives it. The arrays are by node, and are absent where the tree has no such values.
 *
 * @param name what stood before the tree, or nothing
 * @param kept what gives the {@link Postorder} code, over {@link LabelTable} numbers
 * @param lengths branch lengths, NaN where missing
 * @param supports branch supports, NaN where missing; the last value where a branch has several
 * @param severalSupports whether some branch had several
 * @param nodeLabels the text after inner nodes, if it was asked for
 * @param weight the tree's {@code [&W x]}, or NaN
 */
public record ParsedTree(
        String name,
        Supplier<int[]> kept,
        double @Nullable [] lengths,
        float @Nullable [] supports,
        boolean severalSupports,
        @Nullable String @Nullable [] nodeLabels,
        double weight) {
    public int[] code() {
        return kept.get();
    }

    ParsedTree storedIn(CodeFile file) {
        return new ParsedTree(name, file.put(code()), lengths, supports, severalSupports, nodeLabels, weight);
    }

    /** Returns the same tree, for one whose labels turn out not to be supports. */
    public ParsedTree withoutSupports() {
        return new ParsedTree(name, kept, lengths, null, false, nodeLabels, weight);
    }
}
