package org.quadrant.api;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.io.NewickWriter;
import org.quadrant.engine.tree.NodeNames;
import org.quadrant.engine.tree.Tree;

/** A tree with named leaves: one that was read, or the shape of a result. Immutable. */
public final class SpeciesTree {
    final Tree tree;
    final List<String> names;
    /** What errors call it. */
    final String origin;

    final Map<Integer, String> nodeNames;
    final double @Nullable [] lengths;

    SpeciesTree(Tree tree, List<String> names, Map<Integer, String> nodeNames) {
        this(tree, names, "the species tree", nodeNames, null);
    }

    SpeciesTree(
            Tree tree, List<String> names, String origin, Map<Integer, String> nodeNames, double @Nullable [] lengths) {
        this.tree = tree;
        this.names = names;
        this.origin = origin;
        this.nodeNames = nodeNames;
        this.lengths = lengths;
    }

    /** Returns a name as Newick writes it: in quotes, if it needs them. */
    public static String quote(String name) {
        return NewickWriter.quote(name);
    }

    /** Returns the leaf names from left to right. */
    public List<String> leaves() {
        return Views.of(tree.leafCount(), rank -> names.get(tree.taxonAt(rank)));
    }

    /** Returns every node, children before parents and the root last. A loop over them suits trees of any depth. */
    public List<Clade> clades() {
        return Views.of(tree.size(), node -> new Clade(this, node));
    }

    /** Returns the shape and the names as one line of Newick. */
    public String newick() {
        return newick(clade -> quote(clade.name()));
    }

    /** Returns one line of Newick with any text at each node, such as a {@link #quote}d name and a length. */
    public String newick(Function<Clade, String> text) {
        return NewickWriter.write(tree, node -> text.apply(new Clade(this, node)));
    }

    @Override
    public String toString() {
        return newick();
    }

    /** Returns another tree on the same numbering. Each clade that it keeps keeps its name. */
    SpeciesTree reshaped(Tree fresh, List<String> species) {
        return new SpeciesTree(fresh, species, NodeNames.carry(nodeNames, tree, fresh, species.size()));
    }
}
