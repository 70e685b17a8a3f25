package org.quadrant.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.quadrant.daemon.service.Replies;

class OpenApiTest extends Served {
    private JsonNode document;

    @BeforeEach
    void read() {
        start();
        document = client.get("/openapi.json").json(200);
    }

    @Test
    void describesEveryRouteAndItsParametersAndNoOther() {
        List<String> described = new ArrayList<>();
        document.path("paths")
                .properties()
                .forEach(path -> path.getValue()
                        .properties()
                        .forEach(operation -> described.add(operation.getKey().toUpperCase(Locale.ROOT) + " "
                                + path.getKey() + " " + operation.getValue().has("security") + " "
                                + operation
                                        .getValue()
                                        .path("parameters")
                                        .valueStream()
                                        .map(this::resolved)
                                        .filter(one -> one.path("in").asText().equals("query"))
                                        .map(one -> one.path("name").asText())
                                        .toList())));
        assertThat(described)
                .containsExactlyInAnyOrderElementsOf(daemon.routes().stream()
                        .map(route -> route.method() + " " + route.pattern() + " " + route.isOpen() + " "
                                + route.parameters())
                        .toList());
    }

    @Test
    void everyAnswerToAGetIsAsDescribed() {
        String job =
                client.submit("?resamplings=5&paralogs", Client.form("genes", "g", GENES, "backbone", "b", "(A,C,E);"));
        client.await(job);
        client.await(client.submit("", "(("));
        client.send("PUT", "/v1/phylogenies/p", Client.form("genes", "g", GENES, "backbone", "b", "(A,C,E);"))
                .text(201);
        daemon.routes().stream()
                .filter(route ->
                        route.method().equals("GET") && !route.pattern().endsWith("/events"))
                .forEach(route -> {
                    Client.Answer answer = client.get(route.pattern()
                            .replace("/v1/jobs/{id}", job)
                            .replace("{name}", "p")
                            .replace("{number}", "1")
                            .replace("{gene}", "one"));
                    String body = answer.text(200);
                    JsonNode content = document.path("paths")
                            .path(route.pattern())
                            .at("/get/responses/200/content")
                            .get(answer.header("Content-Type").replaceAll(";.*", ""));
                    assertThat(content).as(route.pattern()).isNotNull();
                    if (content.has("schema")) {
                        check(Replies.parse(body), content.get("schema"));
                    }
                });
    }

    /** Generated clients take an integer without a format for 32 bits, which 200 species and 40 genes outgrow. */
    @Test
    void everyIntegerSaysItsWidthAndScoresHaveSixtyFourBits() {
        assertThat(withDescendants(document)
                        .filter(schema -> schema.path("type").asText().equals("integer")))
                .isNotEmpty()
                .allMatch(schema -> schema.has("format"));
        assertThat(List.of(
                        "schemas/Version/properties/score",
                        "schemas/Job/properties/summary/properties/score",
                        "schemas/Placement/properties/candidates/items/properties/loss",
                        "parameters/seed/schema"))
                .allSatisfy(path -> assertThat(
                                document.at("/components/" + path + "/format").asText())
                        .isEqualTo("int64"));
    }

    private static Stream<JsonNode> withDescendants(JsonNode node) {
        return Stream.concat(Stream.of(node), node.valueStream().flatMap(OpenApiTest::withDescendants));
    }

    private void check(JsonNode value, JsonNode given) {
        JsonNode schema = resolved(given);
        String type = value.isIntegralNumber()
                ? "integer"
                : value.getNodeType().name().toLowerCase(Locale.ROOT);
        assertThat(schema.path("type").toString()).as(value.toString()).contains(type);
        schema.path("required")
                .forEach(name ->
                        assertThat(value.has(name.asText())).as(name.asText()).isTrue());
        if (schema.has("enum")) {
            assertThat(schema.get("enum")).contains(value);
        } else if (schema.has("items")) {
            value.forEach(item -> check(item, schema.get("items")));
        } else if (schema.has("properties")) {
            value.properties().stream()
                    .filter(field -> !schema.has("additionalProperties")
                            || schema.get("properties").has(field.getKey()))
                    .forEach(field ->
                            check(field.getValue(), schema.get("properties").path(field.getKey())));
        }
    }

    private JsonNode resolved(JsonNode node) {
        return node.has("$ref") ? document.at(node.get("$ref").asText().substring(1)) : node;
    }
}
