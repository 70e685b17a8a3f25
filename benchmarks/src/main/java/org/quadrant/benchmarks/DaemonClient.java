package org.quadrant.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quadrant.daemon.service.Replies;
import org.quadrant.engine.run.Refusal;

/** A client of one daemon. A broken connection is an {@link UncheckedIOException}. Thread-safe. */
final class DaemonClient {
    private static final String BOUNDARY = "quadrant-benchmark";

    private final URI address;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .executor(Runnable::run)
            .build();

    /** One file of a multipart body. */
    record Part(String field, String name, String text) {}

    DaemonClient(URI address) {
        this.address = address;
    }

    /** Takes each header's name and then its value. */
    HttpResponse<String> send(String method, String path, byte[] body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(address.resolve(path))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        try {
            return http.send(
                    (headers.length == 0 ? request : request.headers(headers)).build(),
                    HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException("no answer from " + address + ": " + e, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    /** Refuses any answer but a success. */
    HttpResponse<String> call(String method, String path, List<Part> parts, String... headers) {
        String body = parts.stream()
                .map(part -> "--" + BOUNDARY + "\r\nContent-Disposition: form-data; name=\"" + part.field
                        + "\"; filename=\"" + part.name + "\"\r\n\r\n" + part.text + "\r\n")
                .collect(Collectors.joining("", "", parts.isEmpty() ? "" : "--" + BOUNDARY + "--\r\n"));
        Stream<String> type =
                Stream.of("Content-Type", parts.isEmpty() ? "text/plain" : "multipart/form-data; boundary=" + BOUNDARY);
        HttpResponse<String> answer = send(
                method,
                path,
                body.getBytes(UTF_8),
                Stream.concat(type, Stream.of(headers)).toArray(String[]::new));
        if (answer.statusCode() / 100 != 2) {
            throw new Refusal(method + " " + path + " got " + answer.body().strip());
        }
        return answer;
    }

    JsonNode json(String method, String path, Part... parts) {
        return Replies.parse(call(method, path, List.of(parts)).body());
    }

    /** Returns a job once it has ended. */
    JsonNode awaitJob(String id) {
        call("GET", "/v1/jobs/" + id + "/events", List.of());
        return json("GET", "/v1/jobs/" + id);
    }

    double metric(String name) {
        return Double.parseDouble(
                call("GET", "/metrics", List.of()).body().replaceFirst("(?s).*\n" + name + " (\\S+).*", "$1"));
    }
}
