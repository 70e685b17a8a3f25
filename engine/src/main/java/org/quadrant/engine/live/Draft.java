package org.quadrant.engine.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.tree.NamedTree;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;

/** The next version's genes, species and tree, while a step changes them. The version before stays as it is. One thread owns it. */
final class Draft {
    private static final int FEWEST_SPECIES = 3;

    LiveMethod method;
    OptionalDouble weightedScore;

    final List<String> species;
    final Map<String, Integer> numbers;
    final Map<String, String> individuals;
    final BitSet backbone;
    final NavigableMap<String, LiveGene> genes;

    /** The genes that were put in or changed, and so need scoring. */
    final NavigableSet<String> changed = new TreeSet<>();

    /** Numbers that this step frees are not among them, so a number means one species throughout a step. */
    private final BitSet free = new BitSet();

    private int[] leaves;
    private NamedTree tree;

    Draft(LiveGenes before) {
        method = before.method();
        weightedScore = before.weightedScore();
        species = new ArrayList<>(before.species());
        numbers = before.numbers();
        individuals = new HashMap<>(before.individuals());
        backbone = (BitSet) before.backbone().clone();
        genes = new TreeMap<>(before.genes());
        leaves = before.leaves().clone();
        tree = before.tree();
        IntStream.range(0, species.size())
                .filter(one -> species.get(one).isEmpty())
                .forEach(free::set);
    }

    /** Returns what it holds now. That shares its tables, so the draft must not change once the result is published. */
    LiveGenes held() {
        return new LiveGenes(
                method, tree(), genes, individuals, backbone, Arrays.copyOf(leaves, species.size()), weightedScore);
    }

    NamedTree tree() {
        return new NamedTree(tree.tree(), List.copyOf(species), tree.nodeNames());
    }

    /** The tree is in the draft's numbering. */
    void setTree(NamedTree fresh) {
        tree = fresh;
    }

    /** Takes a tree in any numbering, whose species become the draft's. */
    void takeTree(NamedTree other) {
        int[] code = Arrays.stream(other.tree().code())
                .map(item -> item < 0 ? item : number(other.names().get(item)))
                .toArray();
        tree = new NamedTree(new Tree(code), species, other.nodeNames());
    }

    /** Returns a species' number, and gives it one if it is new. */
    int number(String name) {
        return numbers.computeIfAbsent(name, fresh -> {
            int number = free.isEmpty() ? species.size() : free.nextSetBit(0);
            if (free.isEmpty()) {
                species.add(fresh);
            } else {
                species.set(number, fresh);
                free.clear(number);
            }
            leaves = number < leaves.length ? leaves : Arrays.copyOf(leaves, 2 * number + 1);
            return number;
        });
    }

    int leaves(int one) {
        return leaves[one];
    }

    void put(String name, LiveGene gene) {
        remove(name);
        Postorder.addLeaves(gene.code(), 1, leaves);
        genes.put(name, gene);
        changed.add(name);
    }

    /** Puts in a gene that is the one before with some more leaves. */
    void grow(String name, LiveGene gene, int[] newLeaves) {
        Postorder.addLeaves(newLeaves, 1, leaves);
        genes.put(name, gene);
        changed.add(name);
    }

    void remove(String name) {
        LiveGene old = genes.remove(name);
        if (old != null) {
            Postorder.addLeaves(old.code(), -1, leaves);
            changed.remove(name);
        }
    }

    /** Takes species that no gene holds out of the tree, and forgets their names and labels. */
    void forget(BitSet gone) {
        if (gone.isEmpty()) {
            return;
        }
        BitSet kept = Postorder.taxa(tree.tree().code());
        kept.andNot(gone);
        if (kept.cardinality() < FEWEST_SPECIES) {
            throw new Refusal(
                    "that would leave under three species in the tree. Delete the phylogeny, or make a new one.");
        }
        tree = pruned(kept);
        Set<String> names = gone.stream().mapToObj(species::get).collect(Collectors.toSet());
        individuals.values().removeAll(names);
        names.forEach(numbers::remove);
        method = method.withoutRenames((first, present) -> names.contains(present));
        backbone.andNot(gone);
        gone.stream().forEach(one -> species.set(one, ""));
    }

    /** Drops, with a notice, the species that no gene holds any more and that the backbone did not bring. */
    void dropPhantoms(Monitor monitor) {
        if (genes.isEmpty()) {
            throw new Refusal("that would leave no genes. Delete the phylogeny, or make a new one.");
        }
        BitSet gone = new BitSet();
        IntStream.range(0, species.size())
                .filter(one -> leaves[one] == 0
                        && !backbone.get(one)
                        && !species.get(one).isEmpty())
                .forEach(gone::set);
        List<String> names = gone.stream().mapToObj(species::get).sorted().toList();
        forget(gone);
        if (!names.isEmpty()) {
            monitor.warn("dropped " + names.size() + " species that no gene holds any more: " + Phrases.some(names));
        }
    }

    /** A node's name stays with what is left of its clade, unless that is one species or has a lower name. */
    private NamedTree pruned(BitSet kept) {
        Tree old = tree.tree();
        int[] renumber = IntStream.range(0, species.size())
                .map(one -> kept.get(one) ? one : Postorder.NONE)
                .toArray();
        int[] origin = new int[old.size()];
        Tree fresh = new Tree(Postorder.restrict(old.code(), renumber, origin));
        Map<Integer, String> names = new HashMap<>();
        for (int node = 0; node < fresh.size() && !tree.nodeNames().isEmpty(); node++) {
            int end = node == fresh.root() ? Postorder.NONE : origin[fresh.parent(node)];
            for (int at = origin[node]; at != end && !fresh.isLeaf(node); at = old.parent(at)) {
                if (tree.nodeNames().containsKey(at)) {
                    names.putIfAbsent(node, tree.nodeNames().get(at));
                }
            }
        }
        return new NamedTree(fresh, species, Map.copyOf(names));
    }
}
