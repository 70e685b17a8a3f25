package org.quadrant.api;

import java.util.Arrays;
import java.util.List;
import org.quadrant.engine.io.NewickWriter;
import org.quadrant.engine.tree.Tree;

/** A tree with named leaves: one that was read, or the shape of a result. Immutable. */
public final class SpeciesTree {
    final Tree tree;
    final List<String> names;
    /** What errors call it. */
    final String origin;

    SpeciesTree(Tree tree, List<String> names, String origin) {
        this.tree = tree;
        this.names = names;
        this.origin = origin;
    }

    /** Returns the leaf names from left to right. */
    public List<String> leaves() {
        return Arrays.stream(tree.taxa(tree.root())).mapToObj(names::get).toList();
    }

    /** Returns the shape as one line of Newick. */
    public String newick() {
        return NewickWriter.write(tree, names);
    }

    @Override
    public String toString() {
        return newick();
    }
}
