package org.quadrant.engine.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.quadrant.engine.run.Refusal;

/**
 * Sequences, each kept as its differences from a reference, so that constant and missing sites cost next to nothing. The reference has the first letter that any row brought
 * to each site. One thread adds, and afterwards any may read.
 */
public final class PackedRows {
    /** A token below this is a letter in its low four bits, after as many matches as its high four say. */
    private static final int SKIP = 192;
    /** From here, a token is a run of missing sites. Between the two it is a run of matches, in steps. */
    private static final int GAP = 224;

    private static final int STEP = SKIP >> 4;
    private static final int LONGEST_RUN = 32;
    private static final int LONGEST = Integer.MAX_VALUE / 2;

    private final List<String> names = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private byte[] reference = new byte[1 << 8];

    private static final class Row {
        byte[] tokens = new byte[1 << 4];
        int size;
        int length;
        /** Those after the last token. */
        int matches;

        void put(int token) {
            if (size == tokens.length) {
                tokens = Arrays.copyOf(tokens, size + size / 2);
            }
            tokens[size++] = (byte) token;
        }
    }

    public List<String> names() {
        return Collections.unmodifiableList(names);
    }

    public int length(int row) {
        return rows.get(row).length;
    }

    /** Adds a whole row, whose letters are as {@link Letters} has them. */
    public void add(String name, byte[] letters) {
        Row row = rows.get(add(name));
        for (byte letter : letters) {
            append(row, letter);
        }
    }

    /** Returns the new row's number. */
    int add(String name) {
        names.add(name);
        rows.add(new Row());
        return rows.size() - 1;
    }

    void append(int row, int letter) {
        append(rows.get(row), letter);
    }

    /** Appends text until a byte that the table does not know, and returns its place, or {@code to}. */
    int append(int number, byte[] text, int from, int to, byte[] table) {
        Row row = rows.get(number);
        for (int at = from; at < to; at++) {
            int letter = table[text[at] & 0xFF];
            if (letter >= 0) {
                append(row, letter);
            } else if (letter == Letters.MATCH) {
                append(row, row.length < reference.length ? reference[row.length] : Letters.MISSING);
            } else if (letter == Letters.INVALID) {
                return at;
            }
        }
        return to;
    }

    /** Returns a reader of one row, from its first site. */
    public Cursor cursor(int row) {
        return new Cursor(rows.get(row));
    }

    private void append(Row row, int letter) {
        if (row.length == reference.length) {
            if (row.length >= LONGEST) {
                throw new Refusal("a sequence is longer than the limit of " + LONGEST
                        + " sites. Give each chromosome its own file.");
            }
            reference = Arrays.copyOf(reference, 2 * row.length);
        }
        int site = row.length++;
        if (letter != Letters.MISSING && (reference[site] == letter || reference[site] == Letters.MISSING)) {
            reference[site] = (byte) letter;
            row.matches++;
        } else {
            differ(row, letter);
        }
    }

    private static void differ(Row row, int letter) {
        if (letter == Letters.MISSING && row.matches == 0) {
            int last = row.size == 0 ? 0 : row.tokens[row.size - 1] & 0xFF;
            if (last >= GAP && last < GAP + LONGEST_RUN - 1) {
                row.tokens[row.size - 1]++;
            } else {
                row.put(GAP);
            }
            return;
        }
        while (row.matches >= STEP) {
            int steps = Math.min(LONGEST_RUN, row.matches / STEP);
            row.put(SKIP + steps - 1);
            row.matches -= STEP * steps;
        }
        row.put(row.matches << 4 | letter);
        row.matches = 0;
    }

    /** Reads a row from left to right. One thread owns it. */
    public final class Cursor {
        private final Row row;
        private int site;
        private int token;
        /** The sites from here up to the next hold one letter of their own. */
        private int differsFrom;

        private int differsTo;
        private byte letter;

        private Cursor(Row row) {
            this.row = row;
        }

        /** Writes the next so many letters at the start of the array. */
        public void read(byte[] into, int count) {
            System.arraycopy(reference, site, into, 0, count);
            int end = site + count;
            while (true) {
                for (int at = Math.max(site, differsFrom); at < Math.min(end, differsTo); at++) {
                    into[at - site] = letter;
                }
                if (differsTo > end || token == row.size) {
                    break;
                }
                int next = row.tokens[token++] & 0xFF;
                differsFrom = differsTo + (next < SKIP ? next >> 4 : next < GAP ? STEP * (next - SKIP + 1) : 0);
                differsTo = differsFrom + (next < SKIP ? 1 : next < GAP ? 0 : next - GAP + 1);
                letter = (byte) (next < SKIP ? next & 0xF : Letters.MISSING);
            }
            site = end;
        }
    }
}
