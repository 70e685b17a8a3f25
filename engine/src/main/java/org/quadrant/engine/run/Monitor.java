package org.quadrant.engine.run;

/** Hears how a computation is going. Any thread may call it. */
public interface Monitor {
    Monitor SILENT = new Monitor() {};

    /** A phase begins, and the one before it ends. A name may come again. */
    default void phase(String name) {}

    /** The share of the current step that is done, from 0 to 1. */
    default void progress(double share) {}

    /** A fact about the run. */
    default void note(String message) {}

    /** Something that may not be what the user meant. */
    default void warn(String message) {}

    /** A scorer has returned a batch of so many weights. */
    default void scored(String scorer, long weights) {}

    /** The scorers now hold so many batches. */
    default void inFlight(int batches) {}
}
