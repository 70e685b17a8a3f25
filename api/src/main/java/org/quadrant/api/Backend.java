package org.quadrant.api;

/** Where weights are computed. Every back end gives the same result. */
public enum Backend {
    /** The native kernels, or Java with one warning if they cannot be loaded. A large job adds any GPUs. */
    AUTO,
    /** As {@link #AUTO}, but never a GPU. */
    CPU,
    /** Plain Java. */
    JAVA,
    /** The C kernels, in the widest vectors that the processor has. A job fails if they cannot be loaded. */
    NATIVE,
    /** OpenCL devices alone: the GPUs, or any device if there is no GPU. A job fails if there is none. */
    OPENCL
}
