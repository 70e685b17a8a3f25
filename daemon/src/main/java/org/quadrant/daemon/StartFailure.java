package org.quadrant.daemon;

/** A reason that the daemon cannot start, which the user can mend. */
public final class StartFailure extends RuntimeException {
    StartFailure(String message) {
        super(message);
    }
}
