package org.quadrant.engine.run;

import java.util.function.Supplier;

/** Numbers the steps of one search for its {@link Checkpoint}. One thread owns it. */
public final class Steps {
    private final Checkpoint checkpoint;
    private final Fingerprint search;
    private long count;

    /** The fingerprint is of all that the search depends on. */
    public Steps(Checkpoint checkpoint, Fingerprint search) {
        this.checkpoint = checkpoint;
        this.search = search;
    }

    public static Steps none() {
        return new Steps(Checkpoint.NONE, new Fingerprint(0));
    }

    public Checkpoint checkpoint() {
        return checkpoint;
    }

    public Fingerprint search() {
        return search;
    }

    public Fingerprint next() {
        return search.with(count++);
    }

    /** Takes the next step, unless an earlier run has. */
    public int[] take(Supplier<int[]> step) {
        return checkpoint.step(next().value(), step);
    }
}
