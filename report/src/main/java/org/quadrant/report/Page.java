package org.quadrant.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.quadrant.api.Clade;
import org.quadrant.api.Result;

/**
 * Builds the HTML report. All of the user's text goes in as JSON, and the script puts it on the page as text. The
 * page's policy lets nothing else run, and nothing load.
 */
final class Page {
    private static final List<String> SCRIPTS = List.of("model.js", "drawing.js", "panels.js", "controls.js");
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    /** A row begins with the branch's id, its name and its four groups. */
    private static final int NAMED_COLUMNS = 6;

    private Page() {}

    static String of(Result result) {
        String style = resource("report.css");
        String script = SCRIPTS.stream().map(Page::resource).collect(Collectors.joining("\n", "'use strict';\n", ""));
        Map<String, String> parts = Map.of(
                "policy",
                "default-src 'none'; img-src data:; style-src " + hash(style) + "; script-src " + hash(script),
                "style",
                style,
                "script",
                script,
                "data",
                Json.compact(json -> data(json, result)).replace("<", "\\u003c"));
        return SLOT.matcher(resource("report.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(parts.get(slot.group(1)))));
    }

    private static void data(JsonGenerator json, Result result) throws IOException {
        json.writeStartObject();
        json.writeStringField(
                "headline",
                result.alignments()
                                .map(alignments -> SiteMethods.headline(result, alignments))
                                .orElseGet(() -> headline(result))
                        + (result.constraints().isPresent() ? " " + Methods.constraintCost(result) : "")
                        + (result.finished() ? "" : " The run was stopped early."));
        json.writeNumberField("genes", result.genes().count());
        json.writeStringField(
                "sites", result.alignments().isPresent() ? result.settings().get("method") : "");
        json.writeNumberField("fewGenes", BranchRows.FEW_GENES);
        json.writeBooleanField("toScale", Layout.hasTipLengths(result));
        json.writeBooleanField("substitutions", BranchRows.hasSubstitutions(result));
        json.writeBooleanField("rooted", result.settings().containsKey("outgroup"));
        String methods = Methods.paragraph(result);
        json.writeStringField("methods", methods);
        json.writeFieldName("references");
        Json.strings(json, Methods.references(methods));
        json.writeFieldName("columns");
        Json.strings(
                json, BranchRows.header(result).stream().skip(NAMED_COLUMNS).toList());
        nodes(json, result);
        json.writeFieldName("placements");
        PlacementRows.write(json, result.placements());
        json.writeArrayFieldStart("outliers");
        for (List<String> gene : GeneRows.of(result)) {
            if (gene.get(GeneRows.HEADER.indexOf("flags")).equals(GeneRows.OUTLIER)) {
                Json.strings(json, List.of(gene.get(0), gene.get(GeneRows.HEADER.indexOf("agreement"))));
            }
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static String headline(Result result) {
        return Text.grouped(result.tree().leaves().size()) + " species, "
                + Text.grouped(result.genes().count()) + " gene trees. The tree shares "
                + Text.rounded(100 * result.normalizedScore(), 1) + "% of their quartets (score "
                + Text.grouped(result.exactScore()) + ")."
                + (result.weightedScore().isPresent()
                        ? " Its weighted score is " + Text.weightedOr(result.weightedScore(), 0) + "."
                        : "")
                + (result.start().isPresent() ? " It is the balanced vote's estimate." : "");
    }

    /** One array for each fact, by node, so that a million species fit a browser. The script names the groups itself. */
    private static void nodes(JsonGenerator json, Result result) throws IOException {
        List<Clade> clades = result.tree().clades();
        String[] rows = BranchRows.lines(
                result, cells -> cells.get(0) + "," + String.join(",", cells.subList(NAMED_COLUMNS, cells.size())));
        json.writeFieldName("rows");
        Json.strings(json, List.of(rows));
        json.writeFieldName("names");
        Json.strings(json, clades.stream().map(Clade::name).toList());
        numbers(json, "childCounts", clades, clade -> clade.children().size());
        numbers(
                json,
                "occupancy",
                clades,
                clade -> clade.isLeaf() ? result.genes().occupancy(clade.name()) : 0);
        numbers(
                json,
                "sisters",
                clades,
                clade -> rows[clade.index()].isEmpty()
                        ? -1
                        : result.branch(clade)
                                .map(branch -> branch.sister().index())
                                .orElse(-1));
        json.writeObjectFieldStart("lengths");
        numbers(json, "length", clades, clade -> result.length(clade).orElse(0));
        if (BranchRows.hasSubstitutions(result)) {
            numbers(
                    json,
                    "substitutions",
                    clades,
                    clade -> result.substitutions(clade).orElse(0));
        }
        json.writeEndObject();
    }

    private static void numbers(JsonGenerator json, String name, List<Clade> clades, ToDoubleFunction<Clade> fact)
            throws IOException {
        json.writeArrayFieldStart(name);
        for (Clade clade : clades) {
            double value = fact.applyAsDouble(clade);
            if (value == (int) value) {
                json.writeNumber((int) value);
            } else {
                json.writeNumber((float) value);
            }
        }
        json.writeEndArray();
    }

    /** A browser hashes the text with plain line ends, however the file was checked out. */
    static String resource(String name) {
        try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String hash(String text) {
        try {
            return "'sha256-"
                    + Base64.getEncoder()
                            .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)))
                    + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError(e);
        }
    }
}
