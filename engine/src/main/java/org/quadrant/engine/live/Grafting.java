package org.quadrant.engine.live;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.forest.GeneValues;
import org.quadrant.engine.io.NearMatch;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;

/** Hangs new leaves in the genes of a draft. It only reads the draft, so threads may share it.
 *
 * @param warnings gets the labels that each warning is about. It is thread-safe.
 */
record Grafting(Draft draft, Map<String, Integer> speciesOf, Map<String, Set<String>> warnings) {
    /** Of a species that a gene holds several times, {@code A#2} is the second leaf from the left. */
    private static final Pattern COPY = Pattern.compile("(.+)#([1-9]\\d{0,6})");

    /** A length that passes another by less than this factor has only been rounded. */
    private static final double ROUNDING = 1.01;

    /** The result keeps the counts of the gene before, which are those without the leaves. */
    LiveGene grown(LiveGene gene, List<NewLeaf> leaves) {
        LiveGene grown = gene;
        Set<String> labels = new HashSet<>();
        for (NewLeaf leaf : leaves) {
            int species = requireNonNull(speciesOf.get(leaf.label()));
            int[] code = grown.code();
            boolean mayHold = leaves.size() > 1 || draft.leaves(species) > 0;
            boolean bare = draft.species.get(species).equals(leaf.label());
            boolean again = mayHold && !draft.method.isFamilies() && Postorder.indexOf(code, species) != Postorder.NONE;
            if (bare ? again : !labels.add(leaf.label())) {
                throw leaf.refusal(
                        "the gene " + Phrases.quoted(leaf.gene()) + " already holds " + Phrases.quoted(leaf.label())
                                + ". To move it, send the whole tree. A second individual needs its own label and a map.");
            }
            if (again) {
                warn(
                        "these leaves joined genes that held their species already, and count as further individuals",
                        leaf);
            }
            // Triplets are counted only for a gene that has each species once.
            boolean mayRepeat = leaves.size() > 1 || !gene.hasTriplets();
            int first = find(code, leaf.first(), mayRepeat, leaf);
            int last = leaf.last().equals(leaf.first()) ? first : find(code, leaf.last(), mayRepeat, leaf);
            int node = above(code, Math.min(first, last), Math.max(first, last));
            if (node == code.length - 1) {
                throw leaf.refusal(
                        "the smallest clade of " + Phrases.quoted(leaf.first()) + " and " + Phrases.quoted(leaf.last())
                                + " is the whole gene, which has no edge above it. Name the clade below the edge, as the phylogeny roots this gene.");
            }
            grown = new LiveGene(
                    Postorder.graft(code, node, new int[] {species}),
                    values(grown, node, leaf),
                    null,
                    gene.shared(),
                    gene.triplets(),
                    gene.waiting());
        }
        return grown;
    }

    private int find(int[] code, String given, boolean mayRepeat, NewLeaf leaf) {
        Matcher copy = COPY.matcher(given);
        boolean numbered = species(given) == null && copy.matches();
        String name = numbered ? copy.group(1) : given;
        Integer species = species(name);
        int node = species == null ? Postorder.NONE : Postorder.indexOf(code, species);
        if (species != null && node != Postorder.NONE && (mayRepeat || numbered)) {
            int[] copies = IntStream.range(node, code.length)
                    .filter(at -> code[at] == species)
                    .toArray();
            if (!numbered && copies.length > 1) {
                throw leaf.refusal("the gene " + Phrases.quoted(leaf.gene()) + " holds " + Phrases.quoted(name) + " "
                        + copies.length + " times. Say which is meant, from the left, as in "
                        + Phrases.quoted(name + "#2") + ".");
            }
            int which = numbered ? Integer.parseInt(copy.group(2)) - 1 : 0;
            node = which < copies.length ? copies[which] : Postorder.NONE;
        }
        if (node == Postorder.NONE) {
            throw leaf.refusal("the gene " + Phrases.quoted(leaf.gene()) + " does not hold " + Phrases.quoted(given)
                    + (species == null ? NearMatch.hint(name, draft.species) : "") + ".");
        }
        return node;
    }

    private @Nullable Integer species(String label) {
        return speciesOf.getOrDefault(label, draft.numbers.get(draft.individuals.getOrDefault(label, label)));
    }

    /** Returns the lowest node above two, by following the subtrees that wait for a parent from the first on. */
    private static int above(int[] code, int first, int last) {
        int node = first;
        for (int waiting = 1; node < last || waiting > 1; ) {
            waiting = Math.max(1, waiting + 1 + Math.min(0, code[++node]));
        }
        return node;
    }

    /** The two parts of the edge share its length. They share its support too, so that the quartets of the other leaves weigh as before. */
    private GeneValues values(LiveGene gene, int node, NewLeaf leaf) {
        GeneValues old = gene.values();
        if (old.lengths() == null && old.supports() == null) {
            return old;
        }
        Tree tree = new Tree(gene.code());
        boolean atRoot = tree.parent(node) == tree.root() && tree.childCount(tree.root()) == 2;
        int twin = atRoot ? tree.sibling(node) : Postorder.NONE;
        float[] lengths = old.lengths();
        if (lengths != null) {
            require(leaf.pendant(), "branch lengths", "pendant", leaf);
            float whole = lengths[node] + (atRoot ? lengths[twin] : 0);
            if (leaf.distal() > ROUNDING * whole) {
                warn("these leaves have a distal length beyond their edge, and joined at its upper end", leaf);
            }
            float lower = Double.isNaN(leaf.distal()) ? whole / 2 : Math.min(whole, (float) leaf.distal());
            lengths = grafted(lengths, node, twin, lower, (float) leaf.pendant(), whole - lower);
        }
        float[] supports = old.supports();
        if (supports != null) {
            boolean tip = tree.isLeaf(node) || (atRoot && tree.isLeaf(twin));
            if (tip) {
                require(leaf.support(), "support values", "support", leaf);
            }
            float each =
                    (float) (tip ? leaf.support() : 1 - Math.sqrt(1 - supports[node] - (atRoot ? supports[twin] : 0)));
            float upper = atRoot && tree.isLeaf(twin) ? Float.NaN : each;
            supports = grafted(supports, node, twin, tree.isLeaf(node) ? Float.NaN : each, Float.NaN, upper);
        }
        return new GeneValues(lengths, supports, old.weight());
    }

    /** Beside a root of two children, the other child takes the upper part, and the new node is left with 0. */
    private static float[] grafted(float[] old, int node, int twin, float lower, float own, float upper) {
        float[] values = new float[old.length + 2];
        System.arraycopy(old, 0, values, 0, node);
        System.arraycopy(old, node + 1, values, node + 3, old.length - node - 1);
        values[node] = lower;
        values[node + 1] = own;
        values[twin == Postorder.NONE ? node + 2 : twin < node ? twin : twin + 2] = upper;
        return values;
    }

    private void warn(String warning, NewLeaf leaf) {
        warnings.computeIfAbsent(warning, first -> ConcurrentHashMap.newKeySet())
                .add(leaf.label());
    }

    private static void require(double value, String kept, String column, NewLeaf leaf) {
        if (Double.isNaN(value)) {
            throw leaf.refusal("the phylogeny keeps the " + kept + " of the gene " + Phrases.quoted(leaf.gene())
                    + ", so the leaf needs a value in the column '" + column + "'.");
        }
    }
}
