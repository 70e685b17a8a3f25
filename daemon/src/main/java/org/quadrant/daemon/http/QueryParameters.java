package org.quadrant.daemon.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.quadrant.api.Annotation;
import org.quadrant.api.Options;
import org.quadrant.api.QuadrantException;
import org.quadrant.daemon.service.Problem;
import org.quadrant.daemon.service.Replies;

/** A request's query, which has the names of the command line's options. None of them names a file. */
public record QueryParameters(Map<String, List<String>> values) {
    public static QueryParameters parse(String json) {
        Map<String, List<String>> values = new TreeMap<>();
        Replies.parse(json)
                .properties()
                .forEach(entry -> values.put(
                        entry.getKey(),
                        entry.getValue().valueStream().map(JsonNode::asText).toList()));
        return new QueryParameters(values);
    }

    public String json() {
        ObjectNode json = Replies.object();
        new TreeMap<>(values).forEach((name, all) -> all.forEach(json.putArray(name)::add));
        return json.toString();
    }

    public Optional<String> text(String name) {
        List<String> all = all(name);
        if (all.size() > 1) {
            throw new Problem(Problem.BAD_REQUEST, "the parameter '" + name + "' is given more than once.");
        }
        return all.stream().findFirst();
    }

    <T> Optional<T> get(String name, String expected, Function<String, T> parse) {
        try {
            return text(name).map(parse);
        } catch (IllegalArgumentException e) {
            throw new Problem(
                    Problem.BAD_REQUEST,
                    "the parameter '" + name + "' must be " + expected + ", not '"
                            + text(name).orElse("") + "'.");
        }
    }

    public Optional<Long> number(String name) {
        return get(name, "a whole number", Long::valueOf);
    }

    public <T extends Enum<T>> Optional<T> choice(String name, Class<T> type) {
        return get(
                name,
                "one of " + EnumSet.allOf(type).toString().toLowerCase(Locale.ROOT),
                text -> Enum.valueOf(type, text.toUpperCase(Locale.ROOT)));
    }

    public boolean flag(String name) {
        return get(name, "true or false", QueryOption::truth).orElse(false);
    }

    /** Returns the size of a page of a list. */
    public int limit() {
        return (int) Math.max(1, Math.min(1000, number("limit").orElse(50L)));
    }

    public Annotation annotation() {
        return choice("annotate", Annotation.class).orElse(Annotation.PP);
    }

    public Options options(Options base) {
        try {
            return QueryOption.apply(this, base);
        } catch (QuadrantException e) {
            throw new Problem(Problem.BAD_REQUEST, e.getMessage());
        }
    }

    public List<String> all(String name) {
        return values.getOrDefault(name, List.of());
    }
}
