package org.quadrant.daemon.live;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrant.api.Input;
import org.quadrant.api.Version;
import org.quadrant.daemon.store.Database;

/**
 * The genes of the live phylogenies on disk, as the library's records. Most versions have only their changes. One is written whole once the changes
 * since the last whole one would take about as long to read, so the store grows in step with what arrives.
 */
final class RecordStore {
    private static final int PART_BYTES = 1 << 20;

    /** Even an empty record costs a pass over the tree. */
    private static final int MOST_STEPS = 4096;

    private final Database database;

    RecordStore(Database database) {
        this.database = database;
    }

    /** It must run in a transaction. */
    void add(String name, @Nullable Version before, Version version) {
        if (before == null) {
            write(name, version, null);
            return;
        }
        if (lastWhole(name, before.number()).isEmpty()) {
            write(name, before, null);
            database.update("DELETE FROM genes WHERE phylogeny = ?", name);
            database.update("DELETE FROM individuals WHERE phylogeny = ?", name);
        }
        long whole = lastWhole(name, before.number()).orElseThrow();
        boolean due = version.number() - whole > MOST_STEPS || 2 * size(name, false, whole) > size(name, true, whole);
        write(name, version, due ? null : before);
    }

    /** Returns the records that lead to a version, or nothing if it is of format 1. None of them may be removed while they are read. */
    @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else.
    Optional<Input> upTo(String name, long number) {
        return lastWhole(name, number).map(whole -> {
            Iterator<long[]> keys = database.query(
                            "SELECT number, part FROM records WHERE phylogeny = ? AND number BETWEEN ? AND ? ORDER BY number, part",
                            row -> new long[] {row.getLong(1), row.getLong(2)},
                            name,
                            whole,
                            number)
                    .iterator();
            return Input.of("the store", new SequenceInputStream(new Enumeration<InputStream>() {
                @Override
                public boolean hasMoreElements() {
                    return keys.hasNext();
                }

                @Override
                public InputStream nextElement() {
                    long[] key = keys.next();
                    return new ByteArrayInputStream(database.first(
                                    "SELECT bytes FROM records WHERE phylogeny = ? AND number = ? AND part = ?",
                                    row -> row.getBytes(1),
                                    name,
                                    key[0],
                                    key[1])
                            .orElseThrow());
                }
            }));
        });
    }

    /** Removes those that no version from this one on needs. */
    void removeBefore(String name, long number) {
        lastWhole(name, number)
                .ifPresent(whole ->
                        database.update("DELETE FROM records WHERE phylogeny = ? AND number < ?", name, whole));
    }

    private Optional<Long> lastWhole(String name, long number) {
        return database.first(
                "SELECT number FROM records INDEXED BY record_sizes WHERE phylogeny = ? AND whole = 1 AND number <= ? ORDER BY number DESC LIMIT 1",
                row -> row.getLong(1),
                name,
                number);
    }

    private long size(String name, boolean whole, long from) {
        return database.first(
                        "SELECT sum(size) FROM records WHERE phylogeny = ? AND whole = ? AND number >= ?",
                        row -> row.getLong(1),
                        name,
                        whole,
                        from)
                .orElseThrow();
    }

    private void write(String name, Version version, @Nullable Version since) {
        OutputStream rows = new OutputStream() {
            private int part;

            @Override
            public void write(int value) {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int from, int length) {
                database.update(
                        "INSERT INTO records VALUES (?, ?, ?, ?, ?, ?)",
                        name,
                        version.number(),
                        part++,
                        since == null,
                        length,
                        Arrays.copyOfRange(bytes, from, from + length));
            }
        };
        try {
            OutputStream out = new BufferedOutputStream(rows, (int) Math.min(PART_BYTES, version.heapBytes()));
            if (since == null) {
                version.write(out);
            } else {
                version.writeSince(since, out);
            }
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
