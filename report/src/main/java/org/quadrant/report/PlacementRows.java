package org.quadrant.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.quadrant.api.Placement;
import org.quadrant.api.Result;

/** Placements as a table and as JSON. */
final class PlacementRows {
    static final List<String> HEADER = List.of(
            "query",
            "status",
            "genes",
            "ties",
            "rank",
            "first",
            "last",
            "size",
            "backbone_edge",
            "backbone_name",
            "loss",
            "share");

    private PlacementRows() {}

    static List<List<String>> of(Result result) {
        boolean resampled = !result.settings().getOrDefault("resamplings", "0").equals("0");
        List<List<String>> rows = new ArrayList<>();
        for (Placement placement : result.placements()) {
            List<Object> start = List.of(placement.query(), status(placement), placement.genes(), placement.ties());
            if (!placement.isPlaced()) {
                rows.add(row(start, Collections.nCopies(HEADER.size() - start.size(), Text.MISSING)));
            }
            int rank = 0;
            for (Placement.Candidate edge : placement.candidates()) {
                String name = result.backbone()
                        .orElseThrow()
                        .clades()
                        .get(edge.backboneEdge())
                        .name();
                rows.add(row(
                        start,
                        List.of(
                                ++rank,
                                edge.first(),
                                edge.last(),
                                edge.size(),
                                edge.backboneEdge(),
                                name,
                                Text.weightedOr(edge.weightedLoss(), edge.loss()),
                                resampled ? Text.rounded(edge.share(), 4) : Text.MISSING)));
            }
        }
        return rows;
    }

    static void write(JsonGenerator json, List<Placement> placements) throws IOException {
        json.writeStartArray();
        for (Placement placement : placements) {
            json.writeStartObject();
            json.writeStringField("query", placement.query());
            json.writeStringField("status", status(placement));
            json.writeNumberField("genes", placement.genes());
            json.writeNumberField("ties", placement.ties());
            json.writeArrayFieldStart("candidates");
            boolean resampled = placement.candidates().stream().anyMatch(edge -> edge.share() > 0);
            for (Placement.Candidate edge : placement.candidates()) {
                json.writeStartObject();
                json.writeStringField("first", edge.first());
                json.writeStringField("last", edge.last());
                json.writeNumberField("size", edge.size());
                json.writeNumberField("loss", edge.loss());
                if (edge.weightedLoss().isPresent()) {
                    json.writeNumberField("weightedLoss", edge.weightedLoss().getAsDouble());
                }
                if (resampled) {
                    json.writeNumberField("share", edge.share());
                }
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static String status(Placement placement) {
        return !placement.isPlaced() ? "unplaced" : placement.ties() > 1 ? "tied" : "placed";
    }

    private static List<String> row(List<?> start, List<?> rest) {
        return Stream.concat(start.stream(), rest.stream()).map(String::valueOf).toList();
    }
}
