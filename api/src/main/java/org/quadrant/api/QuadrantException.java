package org.quadrant.api;

import org.jspecify.annotations.Nullable;

/** A fault in the input or the request. Its message names the file, the place and the cause, and is fit to show. */
public final class QuadrantException extends RuntimeException {
    QuadrantException(@Nullable String message) {
        super(message);
    }
}
