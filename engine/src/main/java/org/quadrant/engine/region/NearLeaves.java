package org.quadrant.engine.region;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.agrona.collections.IntArrayList;
import org.quadrant.engine.run.RandomStreams;
import org.quadrant.engine.tree.Postorder;

/**
 * Finds, for each newcomer in a gene, a placed species near it. A walk leaves the newcomer's place and takes a random way
 * at every fork, so that it ends on either side of that place equally often. Immutable.
 */
final class NearLeaves {
    private final BitSet placed;
    private final BitSet newcomers;
    private final long seed;

    NearLeaves(int species, Question.Neighbours asked) {
        placed = new BitSet(species);
        newcomers = new BitSet(species);
        Arrays.stream(asked.placed()).forEach(placed::set);
        Arrays.stream(asked.newcomers()).forEach(newcomers::set);
        seed = asked.seed();
    }

    /** Returns the gene's row of the answer. */
    int[] in(HeldGenes.Gene gene) {
        int[] code = gene.code();
        int[] starts = Postorder.starts(code);
        SplittableRandom random = RandomStreams.stream(seed, "walk", gene.number());
        // Where a walk ends that enters each node from above, and then one that leaves it upwards.
        int[] down = new int[code.length];
        for (int node = 0; node < code.length; node++) {
            down[node] = code[node] >= 0 && placed.get(code[node]) ? code[node] : Postorder.NONE;
            for (int child = node - 1, ways = 0; child >= starts[node]; child = starts[child] - 1) {
                if (down[child] != Postorder.NONE && random.nextInt(++ways) == 0) {
                    down[node] = down[child];
                }
            }
        }
        int[] up = new int[code.length];
        up[code.length - 1] = Postorder.NONE;
        IntArrayList row = new IntArrayList();
        row.addInt(gene.number());
        IntArrayList ends = new IntArrayList();
        for (int node = code.length - 1; node >= 0; node--) {
            if (code[node] >= 0) {
                if (newcomers.get(code[node]) && up[node] != Postorder.NONE) {
                    row.addInt(code[node]);
                    row.addInt(up[node]);
                }
                continue;
            }
            ends.clear();
            for (int child = node - 1; child >= starts[node]; child = starts[child] - 1) {
                if (down[child] != Postorder.NONE) {
                    ends.addInt(down[child]);
                }
            }
            if (up[node] != Postorder.NONE) {
                ends.addInt(up[node]);
            }
            for (int child = node - 1, own = 0; child >= starts[node]; child = starts[child] - 1) {
                int back = down[child] == Postorder.NONE ? 0 : 1;
                int way = ends.size() == back ? Postorder.NONE : random.nextInt(ends.size() - back);
                up[child] = way == Postorder.NONE ? way : ends.getInt(way + (way >= own ? back : 0));
                own += back;
            }
        }
        return row.toIntArray();
    }
}
