package org.quadrant.engine.forest;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;

/**
 * What a gene tree says besides its shape. The arrays are by node, for the edge above it, and are absent where the tree
 * has no such values. Nobody changes them. A two-child root lies inside one branch, so one of its edges has the whole
 * length and support, and the other has 0 for both.
 *
 * @param lengths not negative
 * @param supports from 0 to 1, or NaN where a branch has none. By wASTRAL's conventions they may reach 2.
 * @param weight how many genes it counts for
 * @param family absent unless the tree is a rooted and tagged gene family
 * @param sites absent unless the gene is a block of an alignment
 */
public record GeneValues(
        float @Nullable [] lengths,
        float @Nullable [] supports,
        double weight,
        @Nullable FamilyTags family,
        @Nullable SiteBlock sites) {
    public GeneValues(SiteBlock sites) {
        this(null, null, 1, null, sites);
    }

    public GeneValues(
            float @Nullable [] lengths, float @Nullable [] supports, double weight, @Nullable FamilyTags family) {
        this(lengths, supports, weight, family, null);
    }

    public GeneValues(float @Nullable [] lengths, float @Nullable [] supports, double weight) {
        this(lengths, supports, weight, null);
    }

    public GeneValues with(@Nullable FamilyTags tags) {
        return new GeneValues(lengths, supports, weight, tags);
    }

    public static final GeneValues BARE = new GeneValues(null, null, 1);

    /**
     * Returns the values of what {@link Postorder#restrict} leaves of the gene. Edges that join add their lengths, and are
     * unsupported only as far as each is, so every quartet keeps its weight.
     *
     * @param origin the old index of each of the {@code size} new nodes
     */
    public GeneValues restricted(Tree tree, int[] origin, int size) {
        if (sites != null) {
            return new GeneValues(sites.restricted(origin, size));
        }
        FamilyTags tags = family == null ? null : family.restricted(origin, size);
        if (lengths == null && supports == null) {
            return with(tags);
        }
        float[] joinedLengths = new float[size];
        float[] joinedSupports = new float[size];
        for (int node = 0; node < size - 1; node++) {
            double length = 0;
            double doubt = Double.NaN;
            int old = origin[node];
            do {
                length += lengths == null ? 0 : lengths[old];
                if (supports != null && !Float.isNaN(supports[old])) {
                    doubt = (Double.isNaN(doubt) ? 1 : doubt) * (1 - (double) supports[old]);
                }
                old = tree.parent(old);
            } while (Arrays.binarySearch(origin, node, size, old) < 0);
            joinedLengths[node] = (float) length;
            joinedSupports[node] = (float) (1 - doubt);
        }
        return new GeneValues(
                lengths == null ? null : joinedLengths, supports == null ? null : joinedSupports, weight, tags);
    }

    /** Restricting may leave values on both edges of a two-child root. This returns them joined on one, as a gene that was read has them. */
    public GeneValues withRootBranchWhole(int[] code) {
        int root = code.length - 1;
        if (code[root] != -2 || (lengths == null && supports == null)) {
            return this;
        }
        int first = Postorder.starts(code)[root - 1] - 1;
        int whole = code[first] >= 0 ? first : root - 1;
        int empty = whole == first ? root - 1 : first;
        float[] joinedLengths = lengths == null ? null : lengths.clone();
        if (joinedLengths != null) {
            joinedLengths[whole] += joinedLengths[empty];
            joinedLengths[empty] = 0;
        }
        float[] joinedSupports = supports == null ? null : supports.clone();
        if (joinedSupports != null) {
            float one = joinedSupports[whole];
            float other = Float.isNaN(joinedSupports[empty]) ? 0 : joinedSupports[empty];
            joinedSupports[whole] = other == 0 ? one : Float.isNaN(one) ? other : 1 - (1 - one) * (1 - other);
            joinedSupports[empty] = 0;
        }
        return new GeneValues(joinedLengths, joinedSupports, weight, family);
    }

    /** Returns the values once only some nodes stay. Each other's length goes to its children. */
    public GeneValues contracted(Tree tree, BitSet staying) {
        int size = staying.cardinality();
        float[] summed = lengths == null ? new float[tree.size()] : lengths.clone();
        float[] keptLengths = new float[size];
        float[] keptSupports = new float[size];
        for (int node = tree.root() - 1, at = size - 1; node >= 0; node--) {
            summed[node] += staying.get(tree.parent(node)) ? 0 : summed[tree.parent(node)];
            if (staying.get(node)) {
                keptLengths[--at] = summed[node];
                keptSupports[at] = supports == null ? 0 : supports[node];
            }
        }
        return new GeneValues(lengths == null ? null : keptLengths, supports == null ? null : keptSupports, weight);
    }

    /** Returns the values of what {@link Postorder#rootAbove} makes of the gene. */
    public GeneValues rerooted(Tree old, Tree rooted, int[] origin) {
        float[] movedLengths = new float[rooted.size()];
        float[] movedSupports = new float[rooted.size()];
        // The root's second child keeps 0: its first, the node that the root was put above, has the whole branch.
        for (int node = 0; node < rooted.root() - 1; node++) {
            int parent = rooted.parent(node);
            int near = origin[node];
            int far = origin[parent == rooted.root() ? parent - 1 : parent];
            // A branch is above one of its two ends, or above both if it held the old root.
            for (int end : old.parent(near) == far
                    ? new int[] {near}
                    : old.parent(far) == near ? new int[] {far} : new int[] {near, far}) {
                movedLengths[node] += lengths == null ? 0 : lengths[end];
                movedSupports[node] += supports == null ? 0 : supports[end];
            }
        }
        return new GeneValues(lengths == null ? null : movedLengths, supports == null ? null : movedSupports, weight);
    }

    /** Returns the mean length of the gene's branches, or 0 if it has no lengths. */
    public double meanLength(int[] code) {
        double sum = 0;
        for (int node = 0; lengths != null && node < code.length - 1; node++) {
            sum += lengths[node];
        }
        return sum == 0 ? 0 : sum / (code.length - (code[code.length - 1] == -2 ? 2 : 1));
    }
}
