package org.quadrant.engine.distance;

import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.tree.Postorder;

/** Turns genes into the leaf-by-leaf form that a {@link PathKernel} reads. */
final class Steps {
    private Steps() {}

    static int[] of(Forest forest, int[] genes, int from, int to) {
        int leaves = 0;
        for (int i = from; i < to; i++) {
            leaves += Postorder.leafCount(forest.gene(genes[i]));
        }
        int[] steps = new int[leaves * PathKernel.STEP];
        int at = 0;
        for (int i = from; i < to; i++) {
            at = append(forest.gene(genes[i]), steps, at);
        }
        return steps;
    }

    /** Reads the code backwards, which is a preorder. The two edges at a two-child root count as one. */
    private static int append(int[] code, int[] steps, int start) {
        int[] parentDepths = new int[code.length + 1];
        int top = 1;
        int at = start;
        int meeting = PathKernel.NEW_GENE;
        for (int node = code.length - 1; node >= 0; node--) {
            int above = parentDepths[--top];
            int depth = node == code.length - 2 && code[node + 1] == -2 ? above : above + 1;
            meeting = Math.min(meeting, above);
            for (int i = code[node]; i < 0; i++) {
                parentDepths[top++] = depth;
            }
            if (code[node] >= 0) {
                steps[at++] = code[node];
                steps[at++] = depth;
                steps[at++] = meeting;
                meeting = Integer.MAX_VALUE;
            }
        }
        return at;
    }
}
