package org.quadrant.engine.live;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.alignment.Alignment;
import org.quadrant.engine.alignment.Letters;
import org.quadrant.engine.alignment.PackedRows;

/** The aligned sequences of one locus of a live phylogeny. Nobody changes them, so versions share the rows. */
public record Locus(int sites, List<Row> rows) {
    private static final int BYTES_PER_ROW = 48;

    /**
     * One sequence.
     *
     * @param label its name, or nothing if that is its species' name
     * @param pairs two {@link Letters} in each byte
     */
    public record Row(String label, byte[] pairs) {
        /** Takes the next so many sites. */
        static Row read(String label, PackedRows.Cursor cursor, int sites) {
            byte[] letters = new byte[sites];
            cursor.read(letters, sites);
            byte[] pairs = new byte[(sites + 1) / 2];
            for (int site = 0; site < sites; site++) {
                pairs[site / 2] |= (byte) (letters[site] << (4 * (site % 2)));
            }
            return new Row(label, pairs);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Row row && label.equals(row.label) && Arrays.equals(pairs, row.pairs);
        }

        @Override
        public int hashCode() {
            return 31 * label.hashCode() + Arrays.hashCode(pairs);
        }

        String name(String species) {
            return fastaName(label.isEmpty() ? species : label);
        }
    }

    Alignment alignment(String name, IntFunction<String> species) {
        PackedRows packed = new PackedRows();
        for (int row = 0; row < rows.size(); row++) {
            packed.add(species.apply(row), letters(row));
        }
        return Alignment.of(packed, name);
    }

    /** A FASTA name ends at a space, so each becomes an underscore. */
    static String fastaName(String label) {
        return label.replace(' ', '_');
    }

    String fasta(IntFunction<String> species) {
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < rows.size(); row++) {
            text.append(row == 0 ? ">" : "\n>")
                    .append(rows.get(row).name(species.apply(row)))
                    .append('\n');
            for (byte letter : letters(row)) {
                text.append(Letters.symbol(letter));
            }
        }
        return text.toString();
    }

    long bytes() {
        return rows.size() * (BYTES_PER_ROW + sites / 2L);
    }

    private byte[] letters(int row) {
        byte[] pairs = rows.get(row).pairs;
        byte[] letters = new byte[sites];
        for (int site = 0; site < sites; site++) {
            letters[site] = (byte) (pairs[site / 2] >> (4 * (site % 2)) & 0xF);
        }
        return letters;
    }
}
