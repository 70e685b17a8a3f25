package org.quadrant.engine.space;

import java.util.BitSet;
import java.util.function.IntToLongFunction;
import org.quadrant.engine.tree.Meetings;
import org.quadrant.engine.tree.Tree;

/**
 * A binary tree that orders one round of the search. It is rooted at a central species, which gets rank 0. Clusters
 * near the tree are then a few runs of ranks, and scopes nest along it. Immutable.
 */
public final class GuideTree {

    private final Tree tree;
    private final SpeciesOrder order;
    private final long[][] hashBefore = new long[2][];
    private final NestedScopes scopes;
    private final Meetings meetings;

    /** The hash of a cluster is the sum of its species' words, which {@code words} gives by {@code 2 * species + i}. */
    public GuideTree(Tree binary, IntToLongFunction words) {
        this(binary, binary.centralLeaf(), words);
    }

    /** As above, rooted at any leaf. */
    public GuideTree(Tree binary, int leaf, IntToLongFunction words) {
        tree = binary.rootedAbove(leaf);
        int n = tree.leafCount();
        order = SpeciesOrder.of(tree.taxa(tree.root()));
        for (int i = 0; i < 2; i++) {
            hashBefore[i] = new long[n + 1];
            for (int rank = 0; rank < n; rank++) {
                hashBefore[i][rank + 1] = hashBefore[i][rank] + words.applyAsLong(2 * tree.taxonAt(rank) + i);
            }
        }
        scopes = new NestedScopes(tree);
        meetings = new Meetings(tree);
    }

    public Tree tree() {
        return tree;
    }

    public int speciesCount() {
        return tree.leafCount();
    }

    public SpeciesOrder order() {
        return order;
    }

    public int rankOf(int species) {
        return order.rankOf()[species];
    }

    /** Returns the {@link RankRuns} of some species. */
    public int[] runsOf(int[] species) {
        BitSet ranks = new BitSet();
        for (int one : species) {
            ranks.set(rankOf(one));
        }
        return RankRuns.of(ranks);
    }

    /** Returns one of the two hash words of the species ranked {@code from..to}. */
    public long hash(int word, int from, int to) {
        return hashBefore[word][to] - hashBefore[word][from];
    }

    /** Returns the lowest node above all of the ranks {@code from..to}. */
    int span(int from, int to) {
        return meetings.above(from, to);
    }

    public Scope scope(int node) {
        return scopes.of(node);
    }

    /** Returns the smallest scope that holds the ranks {@code from..to}. */
    public Scope scopeAround(int from, int to) {
        return scopes.of(span(from, to));
    }

    int solvingPlace(int node) {
        return scopes.solvingPlace(node);
    }
}
