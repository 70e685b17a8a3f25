package org.quadrant.daemon.http;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.pekko.http.javadsl.model.HttpEntity;
import org.apache.pekko.http.javadsl.model.HttpHeader;
import org.apache.pekko.http.javadsl.model.HttpRequest;
import org.quadrant.daemon.service.Problem;

/** One request, with what the router found in its path. The thread that handles it owns it. */
public final class Exchange {
    final HttpRequest request;
    /** Whether it has passed the check of the token. */
    boolean admitted;

    /** Whether its token is the one for viewers. */
    boolean readOnly;

    private final Map<String, String> path = new HashMap<>();
    private boolean entityTaken;

    Exchange(HttpRequest request) {
        this.request = request;
    }

    /** Tells whether the path fits a pattern such as {@code /v1/jobs/{id}}, and remembers its variables if so. */
    boolean fits(String pattern) {
        List<String> given = new ArrayList<>();
        request.getUri().pathSegments().forEach(given::add);
        List<String> wanted = Stream.of(pattern.split("/", -1))
                .filter(segment -> !segment.isEmpty())
                .toList();
        if (given.size() != wanted.size()) {
            return false;
        }
        for (int i = 0; i < wanted.size(); i++) {
            if (wanted.get(i).startsWith("{")) {
                path.put(wanted.get(i), given.get(i));
            } else if (!wanted.get(i).equals(given.get(i))) {
                return false;
            }
        }
        return true;
    }

    /** HEAD takes the routes of GET, and Pekko leaves the body out. */
    String method() {
        return isHead() ? "GET" : request.method().value();
    }

    boolean isHead() {
        return request.method().value().equals("HEAD");
    }

    public String path(String variable) {
        return requireNonNull(path.get("{" + variable + "}"));
    }

    /** They leave out a page's key, which must not be stored with a job. */
    public QueryParameters parameters() {
        Map<String, List<String>> values = query();
        values.remove(AccessGuard.KEY);
        return new QueryParameters(values);
    }

    String sessionKey() {
        return query().getOrDefault(AccessGuard.KEY, List.of("")).get(0);
    }

    private Map<String, List<String>> query() {
        try {
            // Pekko's map of values would reverse their order.
            Map<String, List<String>> values = new TreeMap<>();
            request.getUri()
                    .query()
                    .toList()
                    .forEach(pair -> values.computeIfAbsent(pair.first(), name -> new ArrayList<>())
                            .add(pair.second()));
            values.remove("");
            return values;
        } catch (RuntimeException e) {
            throw new Problem(Problem.BAD_REQUEST, "the query cannot be read: " + e.getMessage());
        }
    }

    public Optional<String> header(String name) {
        return request.getHeader(name).map(HttpHeader::value);
    }

    /** The body can be read once. */
    HttpEntity takeEntity() {
        entityTaken = true;
        return request.entity();
    }

    public boolean hasUnreadBody() {
        return !entityTaken && !request.entity().isKnownEmpty();
    }
}
