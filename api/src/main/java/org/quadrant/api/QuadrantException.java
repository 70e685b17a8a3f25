package org.quadrant.api;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.run.Refusal;

/** A fault in the input or the request. Its message names the file, the place and the cause, and is fit to show. */
public final class QuadrantException extends RuntimeException {
    QuadrantException(@Nullable String message) {
        super(message);
    }

    QuadrantException(String message, OutOfMemoryError cause) {
        super(message, cause);
    }

    /** Runs work on the caller's thread, and throws the engine's refusals as this type. */
    static <T> T translate(Supplier<T> work) {
        try {
            return work.get();
        } catch (Refusal e) {
            throw new QuadrantException(e.getMessage());
        }
    }
}
