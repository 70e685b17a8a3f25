package org.quadrant.engine.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.support.BranchCounts;
import org.quadrant.engine.support.BranchSupport;
import org.quadrant.engine.support.QuartetFrequencies;
import org.quadrant.engine.tree.Tree;

/** Warns of the branches at which the genes favour one of the two other topologies. */
public final class OutvotedBranches {
    /** Frequencies are sums of fractions, so equal ones may differ in their last places. */
    private static final double TIE = 1e-9;

    private static final int SHOWN = 3;

    private OutvotedBranches() {}

    /** Says nothing of a tree whose support was not computed. */
    public static void warn(AnnotatedTree annotated, Monitor monitor) {
        BranchSupport support = annotated.support();
        if (support == null) {
            return;
        }
        Tree tree = annotated.tree().tree();
        List<Integer> nodes = new ArrayList<>();
        // The two children of a two-child root share one branch.
        int end = tree.childCount(tree.root()) == 2 ? tree.root() - 1 : tree.root();
        for (int node = 0; node < end; node++) {
            BranchCounts counts = support.inner(node);
            if (counts != null && isOutvoted(counts.frequencies())) {
                nodes.add(node);
            }
        }
        if (!nodes.isEmpty()) {

            monitor.warn("the genes favour an alternative topology at " + nodes.size()
                    + (nodes.size() == 1 ? " branch" : " branches") + ", above "
                    + clades(
                            nodes.stream().mapToInt(Integer::intValue).toArray(),
                            SHOWN,
                            tree,
                            annotated.tree().names())
                    + ". There q2 or q3 exceeds q1.");
        }
    }

    private static boolean isOutvoted(QuartetFrequencies frequencies) {
        return Math.max(frequencies.second(), frequencies.third()) > frequencies.first() + TIE * frequencies.genes();
    }

    /** Names the clades below the first few nodes. */
    static String clades(int[] nodes, int most, Tree tree, List<String> species) {
        return Arrays.stream(nodes)
                        .limit(most)
                        .mapToObj(node -> clade(species, tree, node))
                        .collect(Collectors.joining("; "))
                + (nodes.length > most ? "; and others" : "");
    }

    private static String clade(List<String> species, Tree tree, int node) {
        return "the clade of " + tree.leafCount(node) + " from "
                + Phrases.quoted(species.get(tree.taxonAt(tree.firstRank(node)))) + " to "
                + Phrases.quoted(species.get(tree.taxonAt(tree.endRank(node) - 1)));
    }

    /** The two children of a two-child root share one branch, which the first stands for. */
    public static int[] oncePerBranch(BitSet nodes, Tree tree) {
        return nodes.stream()
                .filter(node -> node != tree.root() - 1 || tree.childCount(tree.root()) > 2)
                .toArray();
    }
}
