package org.quadrant.engine.quartet;

/** Hears how one gene divides around a branch of a species tree. */
public interface BranchSink {
    /** The three are the gene's shares of LR|SO, RS|LO and RO|LS, summed over the times that it counts. */
    void add(int node, double first, double second, double third, long times);
}
