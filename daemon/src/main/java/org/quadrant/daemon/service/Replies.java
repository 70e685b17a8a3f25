package org.quadrant.daemon.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import org.apache.pekko.http.javadsl.model.ContentTypes;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.StatusCodes;
import org.apache.pekko.http.javadsl.model.headers.RawHeader;

/** Makes responses, and the JSON in them. */
public final class Replies {
    public static final String NEWICK = "text/plain; charset=UTF-8";
    public static final String HTML = "text/html; charset=UTF-8";
    public static final String SVG = "image/svg+xml";
    public static final String TSV = "text/tab-separated-values; charset=UTF-8";
    public static final String JSON = "application/json";

    private static final ObjectMapper MAPPER = new ObjectMapper();

    private Replies() {}

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    public static JsonNode parse(String json) {
        try {
            return MAPPER.readTree(json);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static HttpResponse json(JsonNode body) {
        return text(JSON, body + "\n");
    }

    public static HttpResponse text(String type, String body) {
        return HttpResponse.create().withEntity(ContentTypes.parse(type), body.getBytes(UTF_8));
    }

    public static HttpResponse empty() {
        return HttpResponse.create().withStatus(StatusCodes.NO_CONTENT);
    }

    public static HttpResponse located(HttpResponse response, int status, String path) {
        return response.withStatus(status).addHeader(RawHeader.create("Location", path));
    }
}
