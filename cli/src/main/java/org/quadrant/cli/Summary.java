package org.quadrant.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quadrant.api.GeneTrees;
import org.quadrant.api.Result;

/** The JSON that {@code --summary} writes. */
final class Summary {
    private Summary() {}

    /** The scores at the top are the first tree's. With several trees, each has its own under {@code trees}. */
    static String of(String command, GeneTrees genes, List<Result> results) {
        Result first = results.get(0);
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            json.writeStringField("version", Main.Version.number());
            json.writeStringField("command", command);
            json.writeBooleanField("finished", first.finished());
            scores(json, first);
            json.writeNumberField("species", genes.species().size());
            json.writeNumberField("genes", genes.count());
            json.writeNumberField("leaves", genes.leafCount());
            json.writeNumberField("seed", first.seed());
            json.writeNumberField("threads", first.threads());
            json.writeStringField("backend", first.backend());
            json.writeObjectFieldStart("weightsByScorer");
            for (Map.Entry<String, Long> scorer : first.weightsByScorer().entrySet()) {
                json.writeNumberField(scorer.getKey(), scorer.getValue());
            }
            json.writeEndObject();
            seconds(json, genes, results);
            if (results.size() > 1) {
                json.writeArrayFieldStart("trees");
                for (Result result : results) {
                    json.writeStartObject();
                    scores(json, result);
                    json.writeEndObject();
                }
                json.writeEndArray();
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    private static void scores(JsonGenerator json, Result result) throws IOException {
        json.writeNumberField("score", result.score());
        json.writeNumberField("quartets", result.quartets());
        json.writeNumberField("normalizedScore", result.normalizedScore());
    }

    private static void seconds(JsonGenerator json, GeneTrees genes, List<Result> results) throws IOException {
        Map<String, Duration> phases = new LinkedHashMap<>(Map.of("read", genes.readTime()));
        results.forEach(result -> result.phases().forEach((name, time) -> phases.merge(name, time, Duration::plus)));
        json.writeObjectFieldStart("seconds");
        for (Map.Entry<String, Duration> phase : phases.entrySet()) {
            json.writeNumberField(
                    phase.getKey(), BigDecimal.valueOf(phase.getValue().toMillis(), 3));
        }
        json.writeEndObject();
    }
}
