package org.quadrant.daemon.http;

import java.util.List;
import org.apache.pekko.http.javadsl.model.HttpHeader;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.headers.RawHeader;
import org.quadrant.api.Quadrant;
import org.quadrant.daemon.service.DaemonContext;
import org.quadrant.daemon.service.DaemonResources;
import org.quadrant.daemon.service.Problem;
import org.quadrant.daemon.service.Replies;

/** The routes about the daemon itself, and its page. */
public final class SiteRoutes {
    private static final HttpHeader POLICY = RawHeader.create(
            "Content-Security-Policy", "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'");

    private SiteRoutes() {}

    public static List<Route> routes(AccessGuard guard, DaemonContext context) {
        return List.of(
                file("/", "index.html", Replies.HTML),
                file("/app.js", "app.js", "text/javascript; charset=UTF-8"),
                file("/live.js", "live.js", "text/javascript; charset=UTF-8"),
                file("/app.css", "app.css", "text/css; charset=UTF-8"),
                file("/openapi.json", "openapi.json", Replies.JSON),
                new Route("GET", "/health", exchange -> health(context)),
                new Route("GET", "/metrics", exchange -> context.metrics().response()),
                new Route("POST", "/v1/session", exchange -> Replies.empty().addHeaders(guard.signIn(exchange))));
    }

    private static HttpResponse health(DaemonContext context) {
        if (context.draining().get()) {
            throw Problem.draining();
        }
        return Replies.json(Replies.object().put("status", "ok").put("version", Quadrant.version()));
    }

    private static Route file(String path, String name, String type) {
        return new Route(
                "GET",
                path,
                exchange -> Replies.text(type, DaemonResources.text(name)).addHeader(POLICY));
    }
}
