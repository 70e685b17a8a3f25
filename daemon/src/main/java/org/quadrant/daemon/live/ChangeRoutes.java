package org.quadrant.daemon.live;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.jspecify.annotations.Nullable;
import org.quadrant.api.Arrival;
import org.quadrant.api.Correction;
import org.quadrant.api.Input;
import org.quadrant.daemon.http.Exchange;
import org.quadrant.daemon.http.QueryOption;
import org.quadrant.daemon.http.QueryParameters;
import org.quadrant.daemon.http.Route;
import org.quadrant.daemon.http.Upload;
import org.quadrant.daemon.http.UploadReceiver;
import org.quadrant.daemon.live.PhylogenyStore.RequestIdentity;
import org.quadrant.daemon.service.DaemonContext;
import org.quadrant.daemon.service.Problem;
import org.quadrant.daemon.service.Replies;

/** The routes that make, change and delete live phylogenies. */
public final class ChangeRoutes {
    static final String ONE = "/v1/phylogenies/{name}";

    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,99}");
    private static final Pattern KEY = Pattern.compile("[ -~]{1,255}");
    private static final int USUAL_RESAMPLINGS = 100;

    private final Phylogenies phylogenies;
    private final PhylogenyStore store;
    private final UploadReceiver receiver;
    private final DaemonContext context;

    public ChangeRoutes(Phylogenies phylogenies, PhylogenyStore store, UploadReceiver receiver, DaemonContext context) {
        this.phylogenies = phylogenies;
        this.store = store;
        this.receiver = receiver;
        this.context = context;
    }

    public List<Route> routes() {
        return List.of(
                new Route("PUT", ONE, QueryOption.namesFor(QueryOption.Use.LIVE), this::create),
                new Route("DELETE", ONE, this::delete),
                new Route("POST", ONE + "/arrivals", List.of("gene", "dry-run", "resamplings"), this::arrive),
                new Route("POST", ONE + "/reoptimise", this::reoptimise),
                new Route(
                        "POST",
                        ONE + "/corrections",
                        List.of("remove-gene", "remove-label", "remove-species", "rename", "to"),
                        this::correct),
                new Route("POST", ONE + "/rollback", List.of("version"), this::rollBack));
    }

    private HttpResponse create(Exchange exchange) {
        String name = exchange.path("name");
        if (!NAME.matcher(name).matches()) {
            throw new Problem(
                    Problem.BAD_REQUEST,
                    "a phylogeny's name is up to 100 letters, digits, '.', '_' and '-', and starts with a letter or a digit.");
        }
        exchange.parameters().options(context.options());
        return withUpload(
                exchange,
                List.of("genes", "gene", "map", "backbone", "alignments", "constraint", "gene-weights"),
                upload -> reply(exchange, phylogenies.create(name, exchange.parameters(), upload)));
    }

    private HttpResponse arrive(Exchange exchange) {
        String name = exchange.path("name");
        if (store.options(name).isEmpty()) {
            throw Phylogenies.absent();
        }
        String key = key(exchange);
        QueryParameters parameters = exchange.parameters();
        parameters.options(context.options());
        boolean dry = parameters.flag("dry-run");
        Optional<Long> resamplings = parameters.number("resamplings");
        if (resamplings.isPresent() && !dry) {
            throw new Problem(Problem.BAD_REQUEST, "'resamplings' needs 'dry-run'.");
        }
        return withUpload(exchange, List.of("genes", "gene", "map", "leaves", "alignments", "genome"), upload -> {
            Arrival arrival = arrival(upload, parameters.text("gene"));
            long bytes = upload.readingBytes(context.settings());
            return dry
                    ? Replies.json(phylogenies.preview(
                            name,
                            arrival,
                            bytes,
                            resamplings.map(Long::intValue).orElse(USUAL_RESAMPLINGS)))
                    : reply(
                            exchange,
                            phylogenies.arrive(
                                    name, arrival, bytes, new RequestIdentity(key, upload.digest(parameters.json()))));
        });
    }

    private static Arrival arrival(Upload upload, Optional<String> gene) {
        if (gene.isPresent() && upload.genes().isEmpty()) {
            throw new Problem(Problem.BAD_REQUEST, "'gene' names a whole tree, and this arrival has none.");
        }
        Arrival arrival = upload.single("map").map(Arrival.empty()::withMap).orElse(Arrival.empty());
        for (Input input : upload.genes()) {
            arrival = arrival.withGenes(gene.map(input::asGene).orElse(input));
        }
        for (Input input : upload.all("leaves")) {
            arrival = arrival.withLeaves(input);
        }
        for (Input input : upload.all("alignments")) {
            arrival = arrival.withAlignments(input);
        }
        for (Input input : upload.all("genome")) {
            arrival = arrival.withGenome(input);
        }
        return arrival;
    }

    private HttpResponse reoptimise(Exchange exchange) {
        return change(exchange, "reoptimise", identity -> phylogenies.reoptimise(exchange.path("name"), identity));
    }

    private HttpResponse correct(Exchange exchange) {
        refuseBody(exchange);
        QueryParameters parameters = exchange.parameters();
        List<String> from = parameters.all("rename");
        List<String> to = parameters.all("to");
        if (from.size() != to.size()) {
            throw new Problem(Problem.BAD_REQUEST, "each 'rename' needs one 'to'.");
        }
        Correction correction = Correction.empty();
        for (String gene : parameters.all("remove-gene")) {
            correction = correction.withoutGene(gene);
        }
        for (String label : parameters.all("remove-label")) {
            correction = correction.withoutLabel(label);
        }
        for (String species : parameters.all("remove-species")) {
            correction = correction.withoutSpecies(species);
        }
        ObjectNode facts = Replies.object();
        for (int i = 0; i < from.size(); i++) {
            correction = correction.withRename(from.get(i), to.get(i));
            facts.withArrayProperty("renames")
                    .addObject()
                    .put("from", from.get(i))
                    .put("to", to.get(i));
        }
        Correction whole = correction;
        return change(
                exchange,
                "correct " + parameters.json(),
                identity -> phylogenies.correct(exchange.path("name"), whole, facts, identity));
    }

    private HttpResponse rollBack(Exchange exchange) {
        refuseBody(exchange);
        long number = exchange.parameters()
                .number("version")
                .orElseThrow(
                        () -> new Problem(Problem.BAD_REQUEST, "say which version to go back to, as in ?version=3."));
        return change(
                exchange,
                "roll back " + number,
                identity -> phylogenies.rollBack(exchange.path("name"), number, identity));
    }

    private HttpResponse delete(Exchange exchange) {
        phylogenies.delete(exchange.path("name"));
        return Replies.empty();
    }

    private HttpResponse change(
            Exchange exchange, String digest, Function<RequestIdentity, Phylogenies.SavedVersion> work) {
        RequestIdentity identity = new RequestIdentity(key(exchange), digest);
        return reply(exchange, phylogenies.turns.withPlace(() -> work.apply(identity)));
    }

    private HttpResponse withUpload(Exchange exchange, List<String> fields, Function<Upload, HttpResponse> work) {
        return phylogenies.turns.withPlace(() -> {
            Upload upload = receiver.receive(exchange, fields, false);
            try {
                return work.apply(upload);
            } finally {
                Upload.discard(upload.file());
            }
        });
    }

    private static HttpResponse reply(Exchange exchange, Phylogenies.SavedVersion saved) {
        return Replies.located(
                Replies.json(saved.version().json()),
                saved.replayed() ? 200 : 201,
                "/v1/phylogenies/" + exchange.path("name") + "/versions/"
                        + saved.version().number());
    }

    private static void refuseBody(Exchange exchange) {
        if (exchange.hasUnreadBody()) {
            throw new Problem(Problem.BAD_REQUEST, "this request takes no body. Its parameters go in the query.");
        }
    }

    private static @Nullable String key(Exchange exchange) {
        Optional<String> key = exchange.header("Idempotency-Key");
        if (key.isPresent() && !KEY.matcher(key.get()).matches()) {
            throw new Problem(Problem.BAD_REQUEST, "an idempotency key is from 1 to 255 printable ASCII characters.");
        }
        return key.orElse(null);
    }
}
