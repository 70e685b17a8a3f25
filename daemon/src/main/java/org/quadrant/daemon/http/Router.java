package org.quadrant.daemon.http;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.pekko.http.javadsl.model.HttpEntities;
import org.apache.pekko.http.javadsl.model.HttpHeader;
import org.apache.pekko.http.javadsl.model.HttpRequest;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.headers.RawHeader;
import org.apache.pekko.stream.javadsl.Source;
import org.quadrant.daemon.service.DaemonContext;
import org.quadrant.daemon.service.Problem;

/** Takes each request past the guard to its route, on a thread that may block, and turns failures into problems. */
public final class Router {
    private static final int MOST_AT_ONCE = 256;

    private static final long MOST_DISCARDED = 16 << 20;
    private static final int DISCARD_SECONDS = 5;
    private static final List<HttpHeader> HEADERS = List.of(
            RawHeader.create("X-Content-Type-Options", "nosniff"),
            RawHeader.create("X-Frame-Options", "DENY"),
            RawHeader.create("Referrer-Policy", "same-origin"),
            RawHeader.create("Cache-Control", "no-store"));

    private static final HttpHeader READ_ONLY = RawHeader.create("Quadrant-Access", "read-only");

    private final List<Route> routes;
    private final AccessGuard guard;
    private final DaemonContext context;
    private final ExecutorService threads = new ThreadPoolExecutor(
            0,
            MOST_AT_ONCE,
            2,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            task -> new Thread(task, "quadrant-request"));

    public Router(List<Route> routes, AccessGuard guard, DaemonContext context) {
        this.routes = routes;
        this.guard = guard;
        this.context = context;
    }

    public CompletionStage<HttpResponse> handle(HttpRequest request) {
        Exchange exchange = new Exchange(request);
        // The health check never blocks, and a supervisor must hear it however busy the threads are.
        Executor executor = request.getUri().path().equals("/health") ? Runnable::run : threads;
        try {
            return CompletableFuture.supplyAsync(() -> answer(exchange), executor)
                    .thenCompose(response -> discardBody(exchange).thenApply(done -> response));
        } catch (RejectedExecutionException e) {
            return CompletableFuture.completedFuture(
                    new Problem(Problem.BUSY, "too many requests are in progress.").response());
        }
    }

    public void close() {
        threads.shutdownNow();
    }

    private HttpResponse answer(Exchange exchange) {
        HttpResponse response;
        try {
            response = route(exchange);
        } catch (RuntimeException | OutOfMemoryError e) {
            response = context.explain(e).response();
        }

        if (exchange.isHead() && response.entity().isChunked()) {
            response = response.withEntity(
                    HttpEntities.createChunked(response.entity().getContentType(), Source.empty()));
        }
        context.metrics().answered(response.status().intValue());
        return (exchange.readOnly ? response.addHeader(READ_ONLY) : response).addHeaders(HEADERS);
    }

    /** A client that is still sending would see a broken connection, and not the answer. */
    private CompletionStage<Boolean> discardBody(Exchange exchange) {
        // Pekko holds a whole chunk in memory, which is not for a stranger to fill.
        boolean mayRead = exchange.admitted || !exchange.request.entity().isChunked();
        if (!mayRead || !exchange.hasUnreadBody() || exchange.header("Expect").isPresent()) {
            return CompletableFuture.completedFuture(false);
        }
        return exchange.takeEntity()
                .withSizeLimit(MOST_DISCARDED)
                .discardBytes(context.system())
                .completionStage()
                .toCompletableFuture()
                .orTimeout(DISCARD_SECONDS, TimeUnit.SECONDS)
                .handle((done, cause) -> true);
    }

    private HttpResponse route(Exchange exchange) {
        guard.checkSource(exchange);
        List<Route> here =
                routes.stream().filter(route -> exchange.fits(route.pattern())).toList();
        if (here.isEmpty()) {
            throw new Problem(Problem.NOT_FOUND, "there is no such path. /openapi.json lists them.");
        }
        Route route = here.stream()
                .filter(one -> one.method().equals(exchange.method()))
                .findAny()
                .orElse(null);
        if (route == null) {
            String allowed = here.stream().map(Route::method).collect(Collectors.joining(", "));
            return new Problem(Problem.WRONG_METHOD, "this path takes " + allowed + ".")
                    .response()
                    .addHeader(RawHeader.create("Allow", allowed));
        }
        if (!route.isOpen()) {
            guard.checkToken(exchange, route);
            exchange.admitted = true;
            for (String name : exchange.parameters().values().keySet()) {
                if (!route.parameters().contains(name)) {
                    throw new Problem(
                            Problem.BAD_REQUEST,
                            "there is no parameter '" + name + "' here. The parameters are " + route.parameters()
                                    + ".");
                }
            }
        }
        if (context.draining().get() && !route.method().equals("GET")) {
            throw Problem.draining();
        }
        return route.handler().apply(exchange);
    }
}
