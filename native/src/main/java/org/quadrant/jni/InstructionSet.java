package org.quadrant.jni;

/** The forms in which the kernels are compiled, slowest first. */
public enum InstructionSet {
    PORTABLE(0),
    AVX2(1),
    AVX512(2);

    /** The number that {@code bridge.c} knows it by. */
    final int code;

    InstructionSet(int code) {
        this.code = code;
    }
}
