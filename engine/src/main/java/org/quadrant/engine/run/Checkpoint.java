package org.quadrant.engine.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.agrona.collections.Long2LongHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A file of the steps that a long run has finished, so that the same run can pass over them after a crash. Each step is
 * known by a hash of all that it depends on. Records are only appended, and each has a checksum, so a torn end is dropped.
 * Thread-safe.
 */
public final class Checkpoint implements AutoCloseable {
    public static final Checkpoint NONE = new Checkpoint(Path.of(""), null, Monitor.SILENT);

    private static final byte[] MAGIC = "Quadrant checkpoint 1\n".getBytes(UTF_8);
    private static final int HEADER = MAGIC.length + Long.BYTES;

    /** A record's key, length and checksum. */
    private static final int FRAME = Long.BYTES + 2 * Integer.BYTES;

    private final Path path;
    private final @Nullable RandomAccessFile file;

    /** Where each record of an earlier run begins. */
    private final Long2LongHashMap starts = new Long2LongHashMap(-1);

    private final Monitor monitor;
    private long end = HEADER;
    private boolean failed;

    private Checkpoint(Path path, @Nullable RandomAccessFile file, Monitor monitor) {
        this.monitor = monitor;
        this.path = path;
        this.file = file;
    }

    /** Opens or makes the file of one run, which is known by a hash of its input and options. Any other file is left as it is. */
    public static Checkpoint open(Path path, long run, Monitor monitor) {
        try {
            Checkpoint opened = new Checkpoint(path, new RandomAccessFile(path.toFile(), "rw"), monitor);
            try {
                opened.load(requireNonNull(opened.file), run);
                return opened;
            } catch (IOException | RuntimeException e) {
                opened.close();
                throw e;
            }
        } catch (IOException e) {
            throw fault(path, e);
        }
    }

    public boolean isOn() {
        return file != null;
    }

    /** Returns how many steps earlier runs left. */
    public int steps() {
        return starts.size();
    }

    public boolean has(long key) {
        return starts.containsKey(key);
    }

    /** Returns what an earlier run found at this step, or else finds it and keeps it. */
    public int[] step(long key, Supplier<int[]> find) {
        if (has(key)) {
            return read(key);
        }
        int[] found = find.get();
        write(key, found);
        return found;
    }

    public synchronized int[] read(long key) {
        try {
            ByteBuffer record = requireNonNull(recordAt(requireNonNull(file), starts.get(key)));
            int[] values = new int[record.getInt(Long.BYTES)];
            record.position(Long.BYTES + Integer.BYTES).asIntBuffer().get(values);
            return values;
        } catch (IOException e) {
            throw fault(path, e);
        }
    }

    public synchronized void write(long key, int[] values) {
        if (file == null) {
            return;
        }
        ByteBuffer record = ByteBuffer.allocate(FRAME + Integer.BYTES * values.length);
        record.putLong(key).putInt(values.length).asIntBuffer().put(values);
        record.putInt(record.capacity() - Integer.BYTES, checksum(record));
        put(file, end, record.array());
        end += record.capacity();
    }

    /** A full disk must not end the run that the checkpoint is there to save. */
    private void put(RandomAccessFile out, long start, byte[] bytes) {
        try {
            if (!failed) {
                out.seek(start);
                out.write(bytes);
            }
        } catch (IOException e) {
            failed = true;
            monitor.warn(path + ": going on without keeping further steps: " + e.getMessage());
        }
    }

    @Override
    public synchronized void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw fault(path, e);
        }
    }

    private void load(RandomAccessFile in, long run) throws IOException {
        if (!lock(in)) {
            throw new Refusal(path + ": another run is using this checkpoint.");
        }
        byte[] header = ByteBuffer.allocate(HEADER).put(MAGIC).putLong(run).array();
        byte[] found = new byte[(int) Math.min(HEADER, in.length())];
        in.readFully(found);
        int differs = Arrays.mismatch(header, 0, found.length, found, 0, found.length);
        if (differs >= 0) {
            throw new Refusal(
                    path
                            + (differs < MAGIC.length
                                    ? ": this file is not a checkpoint. Name another."
                                    : ": this checkpoint is of other genes, other options or another release. Delete it, or name another."));
        }
        put(in, 0, header);
        for (ByteBuffer record = recordAt(in, end); record != null; record = recordAt(in, end)) {
            starts.put(record.getLong(0), end);
            end += record.capacity();
        }
        in.setLength(Math.min(end, in.length()));
    }

    /** Some cluster file systems have no locks, and are trusted. */
    private static boolean lock(RandomAccessFile in) {
        try {
            return in.getChannel().tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        } catch (IOException unsupported) {
            return true;
        }
    }

    private static @Nullable ByteBuffer recordAt(RandomAccessFile in, long start) throws IOException {
        long left = in.length() - start;
        if (left < FRAME) {
            return null;
        }
        byte[] head = new byte[FRAME];
        in.seek(start);
        in.readFully(head);
        long size = FRAME + (long) Integer.BYTES * ByteBuffer.wrap(head).getInt(Long.BYTES);
        if (size < FRAME || size > Math.min(left, Integer.MAX_VALUE / 2)) {
            return null;
        }
        ByteBuffer record = ByteBuffer.wrap(Arrays.copyOf(head, (int) size));
        in.readFully(record.array(), FRAME, (int) size - FRAME);
        return record.getInt((int) size - Integer.BYTES) == checksum(record) ? record : null;
    }

    private static int checksum(ByteBuffer record) {
        CRC32 sum = new CRC32();
        sum.update(record.slice(0, record.capacity() - Integer.BYTES));
        return (int) sum.getValue();
    }

    private static Refusal fault(Path path, IOException cause) {
        return new Refusal(path + ": cannot keep the checkpoint: " + cause.getMessage());
    }
}
