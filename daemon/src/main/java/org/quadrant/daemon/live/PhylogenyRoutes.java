package org.quadrant.daemon.live;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.quadrant.api.Annotation;
import org.quadrant.api.LengthUnit;
import org.quadrant.api.Result;
import org.quadrant.api.Version;
import org.quadrant.daemon.http.Exchange;
import org.quadrant.daemon.http.QueryParameters;
import org.quadrant.daemon.http.Route;
import org.quadrant.daemon.service.DaemonContext;
import org.quadrant.daemon.service.EventStreams;
import org.quadrant.daemon.service.Problem;
import org.quadrant.daemon.service.Replies;
import org.quadrant.report.Reports;

/** The routes that read live phylogenies. */
public final class PhylogenyRoutes {
    private static final String ONE = ChangeRoutes.ONE;
    private static final List<String> PAGING = List.of("limit", "cursor");
    private static final int EVENTS_PER_READ = 16;

    /** A page of genes ends with the one that takes it past so many characters. */
    private static final int PAGE_CHARACTERS = 1 << 20;

    private final Phylogenies phylogenies;
    private final PhylogenyStore store;
    private final DaemonContext context;

    public PhylogenyRoutes(Phylogenies phylogenies, PhylogenyStore store, DaemonContext context) {
        this.phylogenies = phylogenies;
        this.store = store;
        this.context = context;
    }

    public List<Route> routes() {
        return List.of(
                new Route("GET", "/v1/phylogenies", PAGING, this::list),
                new Route("GET", ONE, exchange -> Replies.json(latest(exchange).json())),
                new Route("GET", ONE + "/tree", List.of("annotate"), this::tree),
                new Route("GET", ONE + "/table", exchange -> drawn(exchange, Replies.TSV, Reports::branchTable)),
                new Route("GET", ONE + "/report", exchange -> drawn(exchange, Replies.HTML, Reports::page)),
                new Route(
                        "GET",
                        ONE + "/figure",
                        exchange -> Replies.text(
                                Replies.SVG,
                                phylogenies.turns.asReader(() -> phylogenies.figure(exchange.path("name"))))),
                new Route("GET", ONE + "/genes", PAGING, this::genes),
                new Route("GET", ONE + "/genes/{gene}", this::gene),
                new Route("GET", ONE + "/events", List.of("after"), this::events),
                new Route("GET", ONE + "/versions", PAGING, this::versions),
                new Route(
                        "GET",
                        ONE + "/versions/{number}",
                        exchange -> Replies.json(version(exchange).json())),
                new Route(
                        "GET",
                        ONE + "/versions/{number}/tree",
                        exchange ->
                                Replies.text(Replies.NEWICK, version(exchange).tree() + "\n")));
    }

    private HttpResponse list(Exchange exchange) {
        int limit = exchange.parameters().limit();
        List<String> names = store.names(exchange.parameters().text("cursor").orElse(""), limit + 1);
        ObjectNode json = Replies.object();
        ArrayNode items = json.putArray("phylogenies");
        names.stream()
                .limit(limit)
                .flatMap(name -> store.latest(name).stream())
                .forEach(entry -> items.add(entry.json().remove(List.of("tree", "placements", "changes"))));
        return Replies.json(json.put("next", names.size() > limit ? names.get(limit - 1) : null));
    }

    /** The stored shape serves, unless support or lengths are wanted. */
    private HttpResponse tree(Exchange exchange) {
        Annotation annotation =
                exchange.parameters().choice("annotate", Annotation.class).orElse(Annotation.NONE);
        Optional<LengthUnit> unit =
                store.options(exchange.path("name")).flatMap(options -> options.choice("lengths", LengthUnit.class));
        return annotation == Annotation.NONE && !unit.equals(Optional.of(LengthUnit.SUBSTITUTIONS))
                ? Replies.text(Replies.NEWICK, latest(exchange).tree() + "\n")
                : drawn(exchange, Replies.NEWICK, result -> result.newick(annotation) + "\n");
    }

    private HttpResponse drawn(Exchange exchange, String type, Function<Result, String> draw) {
        return Replies.text(type, phylogenies.turns.asReader(() -> phylogenies.draw(exchange.path("name"), draw)));
    }

    private HttpResponse genes(Exchange exchange) {
        int limit = exchange.parameters().limit();
        String cursor = exchange.parameters().text("cursor").orElse("");
        return read(exchange, version -> {
            ObjectNode json = Replies.object().put("version", version.number());
            ArrayNode page = json.putArray("genes");
            Iterator<String> names = version.geneNames().stream()
                    .filter(name -> name.compareTo(cursor) > 0)
                    .iterator();
            String last = null;
            for (long size = 0; names.hasNext() && page.size() < limit && size < PAGE_CHARACTERS; ) {
                last = names.next();
                String text = version.gene(last).orElseThrow();
                page.addObject().put("name", last).put("text", text);
                size += text.length();
            }
            return Replies.json(json.put("next", names.hasNext() ? last : null));
        });
    }

    private HttpResponse gene(Exchange exchange) {
        return read(
                exchange,
                version -> Replies.text(
                        Replies.NEWICK,
                        version.gene(exchange.path("gene"))
                                        .orElseThrow(() -> new Problem(Problem.NOT_FOUND, "there is no such gene."))
                                + "\n"));
    }

    private HttpResponse read(Exchange exchange, Function<Version, HttpResponse> reader) {
        return phylogenies.turns.asReader(() -> phylogenies.read(exchange.path("name"), reader));
    }

    private HttpResponse versions(Exchange exchange) {
        latest(exchange);
        int limit = exchange.parameters().limit();
        List<PhylogenyStore.Entry> page = store.after(
                exchange.path("name"), exchange.parameters().number("cursor").orElse(0L), limit + 1);
        ObjectNode json = Replies.object();
        json.putArray("versions")
                .addAll(page.stream()
                        .limit(limit)
                        .map(entry -> Replies.parse(entry.facts()))
                        .toList());
        return Replies.json(json.put(
                "next", page.size() > limit ? String.valueOf(page.get(limit - 1).number()) : null));
    }

    /** Sends the versions after the last that the client saw, or else the latest, and then each new one. */
    private HttpResponse events(Exchange exchange) {
        String name = exchange.path("name");
        long latest = latest(exchange).number();
        Optional<Long> resumed = new QueryParameters(Map.of(
                        "Last-Event-ID",
                        exchange.header("Last-Event-ID").stream().toList()))
                .number("Last-Event-ID");
        AtomicLong sent = new AtomicLong(resumed.or(() -> exchange.parameters().number("after"))
                .filter(seen -> seen <= latest)
                .orElse(latest - 1));
        return context.events().stream(Phylogenies.topic(name), () -> {
            List<PhylogenyStore.Entry> fresh = store.after(name, sent.get(), EVENTS_PER_READ);
            fresh.forEach(entry -> sent.set(entry.number()));
            return new EventStreams.Pending(
                    fresh.stream()
                            .map(entry -> EventStreams.event("version", entry.number(), entry.json()))
                            .toList(),
                    store.options(name).isEmpty());
        });
    }

    private PhylogenyStore.Entry latest(Exchange exchange) {
        return store.latest(exchange.path("name")).orElseThrow(Phylogenies::absent);
    }

    private PhylogenyStore.Entry version(Exchange exchange) {
        String number = exchange.path("number");
        return store.version(exchange.path("name"), number.matches("\\d{1,18}") ? Long.parseLong(number) : 0);
    }
}
