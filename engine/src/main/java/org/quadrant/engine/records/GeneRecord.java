package org.quadrant.engine.records;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrant.engine.forest.GeneValues;
import org.quadrant.engine.live.LiveGene;
import org.quadrant.engine.live.Locus;
import org.quadrant.engine.run.RandomStreams;

/** One gene, as its differences from the gene of that name in the version before. */
final class GeneRecord {
    static final LiveGene NONE = new LiveGene(new int[0], GeneValues.BARE, null, 0, 0, false);

    private static final int LENGTHS = 1;
    private static final int SUPPORTS = 2;
    private static final int WEIGHT = 4;
    private static final int LOCUS = 8;
    private static final int WAITING = 16;
    private static final int NEW_ROW = -1;

    private GeneRecord() {}

    static void write(LiveGene old, LiveGene gene, RecordOutput out) throws IOException {
        GeneValues values = gene.values();
        Locus locus = gene.locus();
        out.number((values.lengths() == null ? 0 : LENGTHS)
                | (values.supports() == null ? 0 : SUPPORTS)
                | (values.weight() == 1 ? 0 : WEIGHT)
                | (locus == null ? 0 : LOCUS)
                | (gene.waiting() ? WAITING : 0));
        out.number(gene.shared() - old.shared());
        out.number(gene.triplets() - old.triplets());
        ArrayPatch.write(nodes(old), nodes(gene), out);
        if (values.weight() != 1) {
            out.decimal(values.weight());
        }
        if (locus != null) {
            writeRows(rows(old), locus, out);
        }
    }

    static LiveGene read(LiveGene old, RecordInput in) throws IOException {
        int has = in.integer();
        long shared = old.shared() + in.number();
        long triplets = old.triplets() + in.number();
        int[] nodes = ArrayPatch.read(nodes(old), in);
        double weight = (has & WEIGHT) == 0 ? 1 : in.decimal();
        Locus locus = (has & LOCUS) == 0 ? null : readRows(rows(old), in);
        int width = 1 + Integer.bitCount(has & (LENGTHS | SUPPORTS));
        GeneValues values = width == 1 && weight == 1
                ? GeneValues.BARE
                : new GeneValues(
                        (has & LENGTHS) == 0 ? null : column(nodes, width, 1),
                        (has & SUPPORTS) == 0 ? null : column(nodes, width, width - 1),
                        weight);
        int[] code = width == 1
                ? nodes
                : IntStream.range(0, nodes.length / width)
                        .map(node -> nodes[width * node])
                        .toArray();
        return new LiveGene(code, values, locus, shared, triplets, (has & WAITING) != 0);
    }

    /** Each node's values follow it, so that one patch serves them all. */
    private static int[] nodes(LiveGene gene) {
        List<float[]> columns = Stream.of(gene.values().lengths(), gene.values().supports())
                .filter(Objects::nonNull)
                .toList();
        int[] code = gene.code();
        if (columns.isEmpty()) {
            return code;
        }
        int width = 1 + columns.size();
        int[] nodes = new int[width * code.length];
        Arrays.setAll(
                nodes,
                i -> i % width == 0 ? code[i / width] : Float.floatToIntBits(columns.get(i % width - 1)[i / width]));
        return nodes;
    }

    private static float[] column(int[] nodes, int width, int column) {
        float[] values = new float[nodes.length / width];
        for (int node = 0; node < values.length; node++) {
            values[node] = Float.intBitsToFloat(nodes[width * node + column]);
        }
        return values;
    }

    private static List<Locus.Row> rows(LiveGene gene) {
        return gene.locus() == null ? List.of() : gene.locus().rows();
    }

    private static void writeRows(List<Locus.Row> old, Locus locus, RecordOutput out) throws IOException {
        Map<Locus.Row, Integer> places = new HashMap<>();
        IntStream.range(0, old.size()).forEach(row -> places.put(old.get(row), row));
        // Two species may have equal rows, and one that stayed where it was needs no patch.
        int[] origins = IntStream.range(0, locus.rows().size())
                .map(row -> row < old.size() && old.get(row).equals(locus.rows().get(row))
                        ? row
                        : places.getOrDefault(locus.rows().get(row), NEW_ROW))
                .toArray();
        out.number(locus.sites());
        ArrayPatch.write(RandomStreams.identity(old.size()), origins, out);
        for (int row = 0; row < origins.length; row++) {
            if (origins[row] == NEW_ROW) {
                out.text(locus.rows().get(row).label());
                out.bytes(locus.rows().get(row).pairs());
            }
        }
    }

    private static Locus readRows(List<Locus.Row> old, RecordInput in) throws IOException {
        int sites = in.integer();
        List<Locus.Row> rows = new ArrayList<>();
        for (int origin : ArrayPatch.read(RandomStreams.identity(old.size()), in)) {
            rows.add(origin == NEW_ROW ? new Locus.Row(in.text(), in.bytes()) : old.get(origin));
        }
        return new Locus(sites, List.copyOf(rows));
    }
}
