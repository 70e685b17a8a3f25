package org.quadrant.api;

/** Hears how a job is going. Any of the job's threads may call it, so it must be thread-safe and quick. */
public interface Listener {
    /** A phase begins: {@code read}, {@code distances}, {@code search}, {@code support} or others. */
    default void phase(String name) {}

    /** The share of the current step that is done, from 0 to 1. A search has one step for each round. */
    default void progress(double share) {}

    /** A fact about the run. */
    default void note(String message) {}

    /** Something that may not be what the user meant. */
    default void warning(String message) {}

    /** A scorer has returned a batch of so many weights. */
    default void scored(String scorer, long weights) {}

    /** The scorers now hold so many of this job's batches. */
    default void batchesInFlight(int count) {}
}
