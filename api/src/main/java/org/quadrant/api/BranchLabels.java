package org.quadrant.api;

import java.util.function.IntToDoubleFunction;
import org.quadrant.engine.io.NewickWriter;
import org.quadrant.engine.support.Branch;
import org.quadrant.engine.support.Frequencies;
import org.quadrant.engine.support.Support;
import org.quadrant.engine.tree.Tree;

/** Writes the label and length of each branch as ASTRAL does. */
final class BranchLabels {
    private final Tree tree;
    private final Support support;
    private final Annotation annotation;

    BranchLabels(Tree tree, Support support, Annotation annotation) {
        this.tree = tree;
        this.support = support;
        this.annotation = annotation;
    }

    String suffix(int node) {
        if (tree.isLeaf(node)) {
            Frequencies terminal = support.terminal(node);
            return terminal == null ? "" : ":" + NewickWriter.decimal(terminal.length(Frequencies.DEFAULT_LAMBDA));
        }
        Branch branch = support.inner(node);
        if (branch == null) {
            return "";
        }
        // A two-child root lies inside one branch. Each half gets half its length, so that path lengths stay true.
        boolean half = tree.parent(node) == tree.root() && tree.childCount(tree.root()) == 2;
        return label(branch) + ":"
                + NewickWriter.decimal(branch.frequencies().length(Frequencies.DEFAULT_LAMBDA) / (half ? 2 : 1));
    }

    private String label(Branch branch) {
        Frequencies frequencies = branch.frequencies();
        double[] posteriors = frequencies.posteriors(Frequencies.DEFAULT_LAMBDA);
        if (annotation == Annotation.PP) {
            return NewickWriter.rounded(posteriors[0], 2);
        }
        return "'[" + three("q", frequencies::share) + three("f", frequencies::frequency)
                + three("pp", i -> posteriors[i]) + "QC=" + branch.quartets() + ";EN=" + frequencies.effectiveGenes()
                + "]'";
    }

    private static String three(String name, IntToDoubleFunction value) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < 3; i++) {
            text.append(name)
                    .append(i + 1)
                    .append('=')
                    .append(value.applyAsDouble(i))
                    .append(';');
        }
        return text.toString();
    }
}
