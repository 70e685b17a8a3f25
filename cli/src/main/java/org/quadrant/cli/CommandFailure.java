package org.quadrant.cli;

/** A fault that the user can mend, found by the command line itself. */
final class CommandFailure extends RuntimeException {
    CommandFailure(String message) {
        super(message);
    }
}
