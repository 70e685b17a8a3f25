package org.quadrant.engine.quartet;

import java.math.BigInteger;
import java.nio.ByteBuffer;

/** A sum of products of longs, in 128 bits. One thread owns it. */
final class WideSum {
    private long high;
    private long low;

    void add(long x, long y) {
        long before = low;
        low += x * y;
        high += Math.multiplyHigh(x, y) + (Long.compareUnsigned(low, before) < 0 ? 1 : 0);
    }

    BigInteger value() {
        return high == low >> (Long.SIZE - 1)
                ? BigInteger.valueOf(low)
                : new BigInteger(ByteBuffer.allocate(2 * Long.BYTES)
                        .putLong(high)
                        .putLong(low)
                        .array());
    }
}
