package org.quadrant.engine.tree;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.util.AbstractList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.run.Refusal;

/**
 * A temporary file of tree codes, so that a machine need not hold the genes that it only passes on. It has no name, and goes
 * when nothing refers to it any more. Thread-safe.
 */
public final class CodeFile {
    private @Nullable RandomAccessFile file;
    private long end;

    /** Returns what reads the code back. If the disk has no room, that simply keeps it in memory. */
    public Supplier<int[]> put(int[] code) {
        try {
            Stored stored = new Stored(reserve(code.length), code.length);
            stored.write(code);
            return stored;
        } catch (IOException e) {
            return () -> code;
        }
    }

    private synchronized long reserve(int length) throws IOException {
        if (file == null) {
            File named = Files.createTempFile("quadrant-genes-", null).toFile();
            file = new RandomAccessFile(named, "rw");
            if (!named.delete()) {
                named.deleteOnExit();
            }
        }
        end += (long) Integer.BYTES * length;
        return end - (long) Integer.BYTES * length;
    }

    private synchronized void transfer(long start, byte[] bytes, boolean writing) throws IOException {
        RandomAccessFile open = requireNonNull(file);
        open.seek(start);
        if (writing) {
            open.write(bytes);
        } else {
            open.readFully(bytes);
        }
    }

    private static Refusal fault(IOException cause) {
        return new Refusal("the temporary file of genes failed: " + cause.getMessage());
    }

    private final class Stored implements Supplier<int[]> {
        private final long start;
        private final int length;

        Stored(long start, int length) {
            this.start = start;
            this.length = length;
        }

        @Override
        public int[] get() {
            byte[] bytes = new byte[Integer.BYTES * length];
            try {
                transfer(start, bytes, false);
            } catch (IOException e) {
                throw fault(e);
            }
            int[] code = new int[length];
            ints(bytes).get(code);
            return code;
        }

        void write(int[] code) throws IOException {
            byte[] bytes = new byte[Integer.BYTES * length];
            ints(bytes).put(code);
            transfer(start, bytes, true);
        }

        private static IntBuffer ints(byte[] bytes) {
            return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asIntBuffer();
        }
    }

    /** Codes of which some may be in such a file, and are read each time that they are asked for. */
    public static final class Codes extends AbstractList<int[]> {
        private final List<Supplier<int[]>> codes;

        private Codes(List<Supplier<int[]>> codes) {
            this.codes = codes;
        }

        /** Returns an ordinary list if none is in a file. */
        public static List<int[]> of(List<Supplier<int[]>> codes) {
            return codes.stream().anyMatch(Stored.class::isInstance)
                    ? new Codes(codes)
                    : codes.stream().map(Supplier::get).toList();
        }

        /** Changes one code of any list in place, wherever it is kept. */
        public static void change(List<int[]> list, int index, Consumer<int[]> change) {
            int[] code = list.get(index);
            change.accept(code);
            if (list instanceof Codes own && own.codes.get(index) instanceof Stored stored) {
                try {
                    stored.write(code);
                } catch (IOException e) {
                    throw fault(e);
                }
            }
        }

        @Override
        public int[] get(int index) {
            return codes.get(index).get();
        }

        @Override
        public int size() {
            return codes.size();
        }
    }
}
