package org.quadrant.api;

import java.math.BigInteger;

/** Narrows exact counts for the accessors that return a long. */
final class Counts {
    private Counts() {}

    static long narrow(BigInteger count, String exact) {
        if (count.bitLength() >= Long.SIZE) {
            throw new ArithmeticException(count + " does not fit a long. Use " + exact + "().");
        }
        return count.longValue();
    }
}
