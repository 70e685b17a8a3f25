package org.quadrant.gpu;

import org.jocl.cl_device_id;

/**
 * An OpenCL device and its limits.
 *
 * @param number from 1, in the order in which the drivers list their devices
 * @param mostBytes the largest single allocation
 * @param mostItems the largest work-group
 */
public record Device(
        int number,
        String name,
        String platform,
        boolean isGpu,
        long memory,
        long mostBytes,
        int mostItems,
        cl_device_id id) {
    /** Returns what warnings and summaries call it. */
    public String label() {
        return "opencl " + number + " (" + name + ")";
    }

    /** JOCL waits for a background transfer on a thread of its own, which the Oclgrind simulator cannot bear. */
    boolean needsBlockingTransfers() {
        return platform.equals("Oclgrind");
    }

    /** Returns the same device under lower limits. */
    Device limitedTo(long bytes, int items) {
        return new Device(
                number, name, platform, isGpu, memory, Math.min(bytes, mostBytes), Math.min(items, mostItems), id);
    }
}
