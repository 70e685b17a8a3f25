package org.quadrant.engine.run;

/** A fault that the user can mend. The message is complete and is shown without a stack trace. */
public final class Refusal extends RuntimeException {
    public Refusal(String message) {
        super(message, null, false, false);
    }
}
