package org.quadrant.engine.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.run.Refusal;

/** Reads what {@link RecordOutput} wrote. It uses no byte of a frame until the checksum has passed. One thread owns it. */
final class RecordInput {
    private final DataInputStream in;
    private final Source source;
    private final byte[] frame = new byte[RecordOutput.FRAME];
    private int size;
    private int at;
    private long offset;

    RecordInput(InputStream in, Source source) {
        this.in = new DataInputStream(in);
        this.source = source;
    }

    boolean hasMore() throws IOException {
        return at < size || nextFrame();
    }

    long number() throws IOException {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            int next = get();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value >>> 1 ^ -(value & 1);
            }
        }
    }

    int integer() throws IOException {
        return (int) number();
    }

    boolean flag() throws IOException {
        return get() != 0;
    }

    double decimal() throws IOException {
        return Double.longBitsToDouble(Long.reverseBytes(number()));
    }

    byte[] bytes() throws IOException {
        return bytes(integer());
    }

    /** Tells whether this text comes next, without trusting the length that it finds. */
    boolean holds(String text) throws IOException {
        byte[] wanted = text.getBytes(UTF_8);
        return integer() == wanted.length && Arrays.equals(bytes(wanted.length), wanted);
    }

    private byte[] bytes(int count) throws IOException {
        byte[] values = new byte[count];
        for (int i = 0; i < values.length; i++) {
            values[i] = get();
        }
        return values;
    }

    String text() throws IOException {
        return new String(bytes(), UTF_8);
    }

    List<String> texts() throws IOException {
        List<String> values = new ArrayList<>();
        for (int left = integer(); left > 0; left--) {
            values.add(text());
        }
        return values;
    }

    private Refusal cutOff() {
        return source.refusal("the records are cut off after byte " + offset + ".");
    }

    private byte get() throws IOException {
        if (!hasMore()) {
            throw cutOff();
        }
        return frame[at++];
    }

    private boolean nextFrame() throws IOException {
        int first = in.read();
        if (first < 0) {
            return false;
        }
        try {
            int length = first << 24 | in.readUnsignedByte() << 16 | in.readUnsignedShort();
            if (length < 1 || length > frame.length) {
                throw damaged();
            }
            in.readFully(frame, 0, length);
            CRC32 sum = new CRC32();
            sum.update(frame, 0, length);
            if (in.readInt() != (int) sum.getValue()) {
                throw damaged();
            }
            size = length;
        } catch (EOFException e) {
            throw cutOff();
        }
        at = 0;
        offset += size + 2 * Integer.BYTES;
        return true;
    }

    private Refusal damaged() {
        return source.refusal(
                offset == 0
                        ? "these are not the records of a live phylogeny, or they are damaged."
                        : "the records are damaged after byte " + offset + ".");
    }
}
