package org.quadrant.daemon.service;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.StatusCodes;
import org.apache.pekko.http.javadsl.model.headers.RawHeader;
import org.jspecify.annotations.Nullable;

/** A request that is refused, or a job that failed, as problem details (RFC 9457). */
public final class Problem extends RuntimeException {
    public static final int BAD_REQUEST = 400;
    public static final int UNAUTHORISED = 401;
    public static final int FORBIDDEN = 403;
    public static final int NOT_FOUND = 404;
    public static final int WRONG_METHOD = 405;
    public static final int STALLED = 408;
    public static final int CONFLICT = 409;
    public static final int GONE = 410;
    public static final int TOO_LARGE = 413;
    public static final int BAD_INPUT = 422;
    public static final int BUSY = 429;
    static final int INTERNAL = 500;
    static final int UNAVAILABLE = 503;
    static final int NO_ROOM = 507;
    private static final String RETRY_SECONDS = "2";

    final int status;

    public Problem(int status, @Nullable String detail) {
        super(detail, null, false, false);
        this.status = status;
    }

    public static Problem draining() {
        return new Problem(UNAVAILABLE, "the daemon is stopping. Try again when it is back.");
    }

    public static Problem noRoom(String reason) {
        return new Problem(NO_ROOM, "there is no room in the store, so nothing was changed: " + reason + ".");
    }

    public static Problem storageFailed(@Nullable String reason) {
        return new Problem(INTERNAL, "the daemon's data folder cannot be used: " + reason + ".");
    }

    public boolean isNoRoom() {
        return status == NO_ROOM;
    }

    public ObjectNode json() {
        return Replies.object()
                .put("type", "about:blank")
                .put("title", StatusCodes.get(status).reason())
                .put("status", status)
                .put("detail", getMessage());
    }

    public HttpResponse response() {
        HttpResponse response =
                Replies.text("application/problem+json", json() + "\n").withStatus(status);
        if (status == UNAUTHORISED) {
            return response.addHeader(RawHeader.create("WWW-Authenticate", "Bearer"));
        }
        return status == BUSY || status == UNAVAILABLE
                ? response.addHeader(RawHeader.create("Retry-After", RETRY_SECONDS))
                : response;
    }
}
