package org.quadrant.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.quadrant.api.Placement;
import org.quadrant.api.Quadrant;
import org.quadrant.api.Result;

/** The JSON summary of a run. */
final class Summary {
    private Summary() {}

    /** The scores at the top are the first tree's. With several trees, each has its own under {@code trees}. */
    static String of(List<Result> results) {
        Result first = results.get(0);
        return Json.pretty(json -> {
            json.writeStartObject();
            json.writeStringField("version", Quadrant.version());
            json.writeStringField("command", first.settings().get("command"));
            json.writeBooleanField("finished", first.finished());
            scores(json, first);
            json.writeNumberField("species", first.genes().species().size());
            if (first.alignments().isPresent()) {
                json.writeNumberField("loci", first.alignments().get().loci());
                json.writeNumberField("sites", first.alignments().get().sites());
                json.writeNumberField(
                        "informativeSites", first.alignments().get().informativeSites());
            } else {
                json.writeNumberField("genes", first.genes().count());
                json.writeNumberField("leaves", first.genes().leafCount());
            }
            if (first.backbone().isPresent()) {
                long placed =
                        first.placements().stream().filter(Placement::isPlaced).count();
                json.writeNumberField("placed", placed);
                json.writeNumberField("unplaced", first.placements().size() - placed);
            }
            if (first.constraints().isPresent()) {
                json.writeNumberField("freeScore", first.constraints().get().freeScore());
                json.writeNumberField(
                        "constraintCost", first.constraints().get().cost());
            }
            if (!first.subsetsByRound().isEmpty()) {
                json.writeNumberField("rounds", first.subsetsByRound().size());
                json.writeFieldName("subsets");
                json.writeArray(
                        first.subsetsByRound().stream()
                                .mapToInt(Integer::intValue)
                                .toArray(),
                        0,
                        first.subsetsByRound().size());
            }
            json.writeNumberField("seed", first.seed());
            json.writeNumberField("threads", first.threads());
            json.writeStringField("backend", first.backend());
            object(json, "settings", first.settings());
            object(json, "weightsByScorer", first.weightsByScorer());
            object(json, "seconds", seconds(results));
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
        });
    }

    private static void scores(JsonGenerator json, Result result) throws IOException {
        if (result.alignments().isPresent()) {
            json.writeNumberField("weightedScore", result.weightedScore().orElse((double) result.score()));
            return;
        }
        json.writeNumberField("score", result.exactScore());
        json.writeNumberField("quartets", result.exactQuartets());
        json.writeNumberField("normalizedScore", result.normalizedScore());
        if (result.weightedScore().isPresent()) {
            json.writeNumberField("weightedScore", result.weightedScore().getAsDouble());
        }
    }

    private static Map<String, BigDecimal> seconds(List<Result> results) {
        Map<String, BigDecimal> phases = new LinkedHashMap<>();
        BiConsumer<String, Duration> add =
                (name, time) -> phases.merge(name, BigDecimal.valueOf(time.toMillis(), 3), BigDecimal::add);
        add.accept("read", results.get(0).genes().readTime());
        results.forEach(result -> result.phases().forEach(add));
        return phases;
    }

    private static void object(JsonGenerator json, String name, Map<String, ?> values) throws IOException {
        json.writeObjectFieldStart(name);
        for (Map.Entry<String, ?> entry : values.entrySet()) {
            json.writeObjectField(entry.getKey(), entry.getValue());
        }
        json.writeEndObject();
    }
}
