package org.quadrant.engine.run;

import org.jspecify.annotations.Nullable;

/** A running 64-bit hash, which is the same on every machine. Immutable. */
public record Fingerprint(long value) {
    public static Fingerprint of(String purpose) {
        return new Fingerprint(0).with(purpose);
    }

    public Fingerprint with(long number) {
        return new Fingerprint(next(value, number));
    }

    public Fingerprint with(int[] numbers) {
        long hash = next(value, numbers.length);
        for (int number : numbers) {
            hash = next(hash, number);
        }
        return new Fingerprint(hash);
    }

    public Fingerprint with(float @Nullable [] numbers) {
        long hash = next(value, numbers == null ? -1 : numbers.length);
        for (int i = 0; numbers != null && i < numbers.length; i++) {
            hash = next(hash, Float.floatToIntBits(numbers[i]));
        }
        return new Fingerprint(hash);
    }

    public Fingerprint with(String text) {
        return with(text.chars().toArray());
    }

    private static long next(long hash, long number) {
        return RandomStreams.mix(hash + 0x9E3779B97F4A7C15L + number);
    }
}
