package org.quadrant.engine.alignment;

import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.quadrant.engine.io.ByteLines;
import org.quadrant.engine.run.Phrases;

/**
 * One matrix of a file. Its rows are equally long, and a name that repeats is several individuals.
 *
 * @param loci which tile the sites, in order
 * @param speciesOf the species that the file gives its sequences, if any
 * @param genotypes whether each letter is a genotype, as in a VCF
 */
public record Alignment(PackedRows rows, List<Locus> loci, Map<String, String> speciesOf, boolean genotypes) {
    /** A run of sites. */
    public record Locus(String name, int length) {}

    public static Alignment of(PackedRows rows, String name) {
        return new Alignment(rows, List.of(new Locus(name, rows.length(0))), Map.of(), false);
    }

    public List<PackedRows.Cursor> cursors() {
        return IntStream.range(0, rows.names().size()).mapToObj(rows::cursor).toList();
    }

    /** Refuses the first row that is not so long, with the advice. */
    static void checkLengths(PackedRows rows, int length, ByteLines lines, IntToLongFunction lineOf, String advice) {
        for (int row = 0; row < rows.names().size(); row++) {
            if (rows.length(row) != length || length == 0) {
                throw lines.refusal(
                        lineOf.applyAsLong(row),
                        "the sequence " + Phrases.quoted(rows.names().get(row)) + " has "
                                + Phrases.count(rows.length(row), "site") + (length == 0 ? "" : ", and not " + length)
                                + ". " + advice);
            }
        }
    }
}
