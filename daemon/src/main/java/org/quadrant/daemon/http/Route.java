package org.quadrant.daemon.http;

import java.util.List;
import java.util.function.Function;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.quadrant.daemon.service.Problem;

/**
 * One operation. The OpenAPI document is tested against the list of these.
 *
 * @param parameters the names that its query may hold
 * @param handler may block, and refuses by throwing a {@link Problem}
 */
public record Route(String method, String pattern, List<String> parameters, Function<Exchange, HttpResponse> handler) {
    public Route(String method, String pattern, Function<Exchange, HttpResponse> handler) {
        this(method, pattern, List.of(), handler);
    }

    /** The page itself and the health check hold no data. */
    public boolean isOpen() {
        return !pattern.startsWith("/v1/") && !pattern.equals("/metrics");
    }

    boolean isForViewers() {
        return method.equals("GET") || pattern.equals("/v1/session");
    }
}
