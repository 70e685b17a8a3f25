package org.quadrant.engine.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.agrona.collections.IntArrayList;
import org.quadrant.engine.run.Phrases;

/** Reads a gene from a jplace file (Matsen et al. 2012): its reference tree, with each query on its best edge. */
final class JplaceReader {
    /** A quoted name, to pass over, or an edge's length and number. */
    private static final Pattern EDGE =
            Pattern.compile("'[^']*+'|(?::[^,(){}\\[\\];:]*+)?(?:\\[[^\\]]*+](?=\\{))?[{\\[](\\d{1,9})[}\\]]");

    private static final int LONGEST_TREE = 1 << 28;

    private final Source source;
    private final Reading reading;
    private final List<Query> queries = new ArrayList<>();
    private final List<String> fields = new ArrayList<>();
    private String tree = "";

    private record Query(int line, List<String> names, List<double[]> rows) {}

    private JplaceReader(Source source, Reading reading) {
        this.source = source;
        this.reading = reading;
    }

    /** Returns a gene for each of the objects that the text holds, which are several if files were joined. */
    static List<ParsedTree> read(Source source, InputStream in, Reading reading) throws IOException {
        List<ParsedTree> genes = new ArrayList<>();
        try (JsonParser json = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(LONGEST_TREE)
                        .build())
                .build()
                .createParser(in)) {
            try {
                while (json.nextToken() != null) {
                    JplaceReader file = new JplaceReader(source, reading);
                    file.parse(json);
                    genes.add(file.graft());
                }
            } catch (JsonProcessingException e) {
                throw source.refusal(
                        json.currentLocation().getLineNr(),
                        json.currentLocation().getColumnNr(),
                        "this is not a whole jplace file: "
                                + Phrases.printable(
                                        String.valueOf(e.getOriginalMessage()).replaceAll(" \\(.*", "")) + ".");
            }
        }
        return genes;
    }

    /** A value of another kind would end a loop early, and lose what follows it. */
    private static void expect(JsonParser json, JsonToken wanted) throws JsonParseException {
        if (!json.hasToken(wanted)) {
            throw new JsonParseException(json, "expected '" + wanted.asString() + "'");
        }
    }

    private void parse(JsonParser json) throws IOException {
        expect(json, JsonToken.START_OBJECT);
        Set<String> keys = new HashSet<>();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            if (!keys.add(key) && (key.equals("tree") || key.equals("fields"))) {
                throw new JsonParseException(json, "it has \"" + key + "\" twice");
            }
            json.nextToken();
            switch (key) {
                case "tree" -> tree = json.getText();
                case "fields" -> strings(json, fields);
                case "placements" -> {
                    expect(json, JsonToken.START_ARRAY);
                    while (json.nextToken() == JsonToken.START_OBJECT) {
                        queries.add(query(json));
                    }
                    expect(json, JsonToken.END_ARRAY);
                }
                default -> json.skipChildren();
            }
        }
        if (!tree.isEmpty() && !keys.contains("placements")) {
            throw new JsonParseException(json, "it has no \"placements\"");
        }
    }

    private static Query query(JsonParser json) throws IOException {
        Query query = new Query(json.currentLocation().getLineNr(), new ArrayList<>(), new ArrayList<>());
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            json.nextToken();
            if (key.equals("n") || key.equals("nm")) {
                strings(json, query.names);
            } else if (key.equals("p")) {
                while (json.nextToken() == JsonToken.START_ARRAY) {
                    DoubleStream.Builder row = DoubleStream.builder();
                    for (JsonToken token = json.nextToken();
                            token != null && token.isScalarValue();
                            token = json.nextToken()) {
                        row.add(json.getValueAsDouble(Double.NaN));
                    }
                    expect(json, JsonToken.END_ARRAY);
                    query.rows.add(row.build().toArray());
                }
                expect(json, JsonToken.END_ARRAY);
            } else {
                json.skipChildren();
            }
        }
        return query;
    }

    /** Gathers the strings of one value, however it nests them. */
    private static void strings(JsonParser json, List<String> into) throws IOException {
        int depth = 0;
        for (JsonToken token = json.currentToken(); token != null; token = depth > 0 ? json.nextToken() : null) {
            depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
            if (token == JsonToken.VALUE_STRING) {
                into.add(Names.visible(json.getText()));
            }
        }
    }

    /** Queries on one edge form a polytomy, since nothing says how they are related. */
    private ParsedTree graft() {
        if (tree.isEmpty() || !fields.contains("edge_num")) {
            throw source.refusal(
                    "this is JSON, but not jplace: it needs a \"tree\", and \"fields\" that include \"edge_num\".");
        }
        Map<Double, List<Query>> byEdge = new LinkedHashMap<>();
        queries.forEach(query -> byEdge.computeIfAbsent(bestEdge(query), edge -> new ArrayList<>())
                .add(query));
        ParsedTree reference = reference();
        IntArrayList code = new IntArrayList();
        Set<Double> found = new HashSet<>();
        IntArrayList oldNodes = new IntArrayList();
        for (int node = 0; node < reference.code().length; node++) {
            // A node with one child only parts two edges, each with its own number.
            if (reference.code()[node] != -1) {
                code.addInt(reference.code()[node]);
            }
            oldNodes.addInt(code.size() - 1);
            double edge = reference.lengths() == null ? Double.NaN : reference.lengths()[node];
            List<Query> here = byEdge.get(edge);
            if (here != null && !Double.isNaN(edge) && !found.add(edge)) {
                throw source.refusal("the tree has two edges with the number " + (long) edge + ".");
            }
            int[] leaves = here == null
                    ? new int[0]
                    : here.stream()
                            .flatMap(query -> query.names.stream())
                            .mapToInt(reading.labels()::number)
                            .toArray();
            if (leaves.length > 0) {
                Arrays.stream(leaves).forEach(code::addInt);
                code.addInt(-1 - leaves.length);
            }
        }
        byEdge.keySet().removeAll(found);
        byEdge.forEach((edge, lost) -> {
            throw source.refusal(
                    lost.get(0).line, 1, "this placement is on edge " + edge.longValue() + ", which the tree lacks.");
        });
        float[] supports = new float[code.size()];
        Arrays.fill(supports, Float.NaN);
        for (int node = 0; reference.supports() != null && node < oldNodes.size(); node++) {
            if (code.getInt(oldNodes.getInt(node)) < 0 && !Float.isNaN(reference.supports()[node])) {
                supports[oldNodes.getInt(node)] = reference.supports()[node];
            }
        }
        int[] whole = code.toIntArray();
        return new ParsedTree(
                "",
                () -> whole,
                null,
                reference.supports() == null ? null : supports,
                reference.severalSupports(),
                null,
                Double.NaN);
    }

    /** Returns the tree with each edge's number as its length. */
    private ParsedTree reference() {
        byte[] bytes = EDGE.matcher(tree)
                .replaceAll(match -> match.group(1) == null ? "$0" : ":$1")
                .getBytes(UTF_8);
        List<ParsedTree> trees = new ArrayList<>();
        Source inner = new Source(source.name() + ", in \"tree\"", source.opener());
        new NewickParser(new TextWindow(inner, bytes, bytes.length, 1, 1), reading, true)
                .parse(0, bytes.length, "", Double.NaN, trees);
        if (trees.size() != 1) {
            throw inner.refusal("expected one Newick tree.");
        }
        return trees.get(0);
    }

    private double bestEdge(Query query) {
        int merit = fields.contains("like_weight_ratio")
                ? fields.indexOf("like_weight_ratio")
                : fields.indexOf("likelihood");
        if (query.rows.stream().anyMatch(row -> row.length != fields.size())) {
            throw source.refusal(
                    query.line,
                    1,
                    "a row of this placement does not have one value for each of the " + fields.size() + " fields.");
        }
        if (query.names.isEmpty()
                || query.names.stream()
                        .anyMatch(name -> name.isBlank()
                                || name.length() > Lexer.LONGEST_NAME
                                || name.lines().count() > 1)) {
            throw source.refusal(
                    query.line,
                    1,
                    "this placement needs a name of one line and at most " + Lexer.LONGEST_NAME + " characters.");
        }
        if (query.rows.isEmpty()) {
            throw source.refusal(
                    query.line,
                    1,
                    "the placement of " + Phrases.some(query.names) + " has no edge. Remove it, or place it again.");
        }
        double[] best = query.rows.get(0);
        for (double[] row : query.rows) {
            best = merit >= 0 && (row[merit] > best[merit] || Double.isNaN(best[merit])) ? row : best;
        }
        return best[fields.indexOf("edge_num")];
    }
}
