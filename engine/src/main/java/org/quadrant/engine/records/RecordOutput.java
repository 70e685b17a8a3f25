package org.quadrant.engine.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collection;
import java.util.zip.CRC32;

/** Writes numbers and text compactly, in frames that each have a length and a checksum. One thread owns it. */
final class RecordOutput {
    static final int FRAME = 1 << 16;

    private final DataOutputStream out;
    private final byte[] frame = new byte[FRAME];
    private int size;

    RecordOutput(OutputStream out) {
        this.out = new DataOutputStream(out);
    }

    /** Seven bits to a byte, with the sign lowest, so small numbers of either sign are short. */
    void number(long value) throws IOException {
        long rest = value << 1 ^ value >> (Long.SIZE - 1);
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            put((int) rest | 0x80);
        }
        put((int) rest);
    }

    void flag(boolean value) throws IOException {
        put(value ? 1 : 0);
    }

    void decimal(double value) throws IOException {
        number(Long.reverseBytes(Double.doubleToRawLongBits(value)));
    }

    void bytes(byte[] values) throws IOException {
        number(values.length);
        for (byte value : values) {
            put(value);
        }
    }

    void text(String value) throws IOException {
        bytes(value.getBytes(UTF_8));
    }

    void texts(Collection<String> values) throws IOException {
        number(values.size());
        for (String value : values) {
            text(value);
        }
    }

    void endFrame() throws IOException {
        CRC32 sum = new CRC32();
        sum.update(frame, 0, size);
        out.writeInt(size);
        out.write(frame, 0, size);
        out.writeInt((int) sum.getValue());
        size = 0;
    }

    private void put(int value) throws IOException {
        if (size == FRAME) {
            endFrame();
        }
        frame[size++] = (byte) value;
    }
}
