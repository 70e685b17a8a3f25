package org.quadrant.engine.space;

import java.util.Arrays;
import java.util.BitSet;
import org.quadrant.engine.distance.Similarity;
import org.quadrant.engine.tree.Postorder;

/** Adds the missing species to a gene tree by the four-point rule on similarities (Mirarab and Warnow 2015). */
final class GeneCompletion {
    private GeneCompletion() {}

    static int[] complete(int[] gene, int species, Similarity similarity) {
        BitSet present = new BitSet();
        Arrays.stream(gene).filter(item -> item >= 0).forEach(present::set);
        int[] code = gene;
        for (int missing = present.nextClearBit(0); missing < species; missing = present.nextClearBit(missing + 1)) {
            code = insert(code, missing, similarity);
        }
        return code;
    }

    /** Walks away from the most similar leaf, for as long as the species pairs with something further on. */
    private static int[] insert(int[] gene, int missing, Similarity similarity) {
        int anchor = gene[0];
        for (int item : gene) {
            anchor = item >= 0 && similarity.of(missing, item) > similarity.of(missing, anchor) ? item : anchor;
        }
        int[] code = Postorder.rootAtTaxon(gene, anchor);
        int[] starts = Postorder.starts(code);
        int node = Math.max(0, code.length - 2);
        while (code[node] < 0) {
            int best = Postorder.NONE;
            int first = Postorder.NONE;
            int second = Postorder.NONE;
            for (int child = node - 1; child >= starts[node]; child = starts[child] - 1) {
                int own = closest(code, starts[child], child, missing, similarity);
                if (first == Postorder.NONE || similarity.of(missing, own) > similarity.of(missing, first)) {
                    second = first;
                    first = own;
                    best = child;
                } else if (second == Postorder.NONE || similarity.of(missing, own) > similarity.of(missing, second)) {
                    second = own;
                }
            }
            float stay = similarity.of(missing, anchor) + similarity.of(first, second);
            float withFirst = similarity.of(missing, first) + similarity.of(anchor, second);
            if (stay >= withFirst) {
                break;
            }
            node = best;
        }
        return Postorder.graft(code, node, new int[] {missing});
    }

    private static int closest(int[] code, int from, int to, int missing, Similarity similarity) {
        int best = code[from];
        for (int node = from; node <= to; node++) {
            best = code[node] >= 0 && similarity.of(missing, code[node]) > similarity.of(missing, best)
                    ? code[node]
                    : best;
        }
        return best;
    }
}
