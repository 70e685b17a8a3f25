package org.quadrant.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.quadrant.daemon.Client;
import org.quadrant.engine.Places;
import org.quadrant.engine.RandomTrees;

/** The real process, and what a client sees of it. */
class DaemonProcessTest {
    private static final String LIVE = "/v1/phylogenies/live";
    private static final int KILLS = 20;

    @TempDir
    Path folder;

    private final Map<String, Integer> jobs = new ConcurrentHashMap<>();
    private final Map<Integer, JsonNode> arrivals = new ConcurrentHashMap<>();

    @Test
    @Timeout(480)
    @Tag("endurance")
    void whatWasAcknowledgedSurvivesTwentyKills() throws Exception {
        // The kills come so fast that a job may be blamed for many of them.
        Files.writeString(folder.resolve("daemon.conf"), "quadrant.daemon { max-attempts = 100, max-queued = 8 }");
        SplittableRandom random = new SplittableRandom(1);
        ExecutorService clients = Executors.newCachedThreadPool();
        for (int kill = 0; kill < KILLS; kill++) {
            try (Child daemon = serve()) {
                Client client = connect(daemon);
                assertThat(client.send("PUT", LIVE, "((A,B),(C,D),E);").status())
                        .isEqualTo(kill == 0 ? 201 : 200);
                List<Future<?>> work = Stream.<Runnable>of(
                                () -> submit(client), () -> arrive(client), () -> uploadSlowly(client))
                        .<Future<?>>map(step -> clients.submit(() -> repeat(step)))
                        .toList();
                Thread.sleep(random.nextInt(1500));
                daemon.process.destroyForcibly().waitFor();
                for (Future<?> one : work) {
                    one.get();
                }
            }
        }
        clients.shutdown();
        try (Child daemon = serve()) {
            Client client = connect(daemon);
            arrive(client);
            assertThat(jobs).hasSizeGreaterThan(KILLS / 2);
            Map<Integer, String> expected = new HashMap<>();
            jobs.forEach((job, seed) -> {
                client.await(job);
                assertThat(client.get(job + "/tree").text(200))
                        .isEqualTo(expected.computeIfAbsent(
                                seed,
                                key -> Run.withInput(genes(key), "infer", "-").tree()));
            });
            assertThat(arrivals).hasSizeGreaterThan(KILLS / 2);
            arrivals.forEach((index, answer) -> assertThat(
                            client.get(LIVE + "/versions/" + (index + 2)).json(200))
                    .isEqualTo(answer));
            JsonNode latest = client.get(LIVE).json(200);
            assertThat(List.of(
                            latest.path("version").asInt() - 1,
                            latest.path("genes").asInt() - 1,
                            latest.path("species").asInt() - 5))
                    .containsOnly(arrivals.size());
        }
    }

    @Test
    @Tag("endurance")
    void aLargeJobGoesOnFromItsCheckpointWhichThenGoes() throws Exception {
        Files.writeString(folder.resolve("daemon.conf"), "");
        String genes = RandomTrees.newick(RandomTrees.around(
                RandomTrees.tree(3100, 0, new SplittableRandom(1)), 4, 5, 0, new SplittableRandom(2)));
        Path inputs = folder.resolve("data/inputs");
        String job;
        try (Child daemon = serve("--threads", 1)) {
            Client client = connect(daemon);
            job = client.submit("", genes);
            client.await(job, "\"phase\":\"search\"");
            daemon.process.destroyForcibly().waitFor();
        }
        assertThat(inputs).isDirectoryContaining("glob:**.checkpoint");
        try (Child daemon = serve()) {
            Client client = connect(daemon);
            client.await(job);
            assertThat(client.get(job + "/tree").text(200))
                    .isEqualTo(Run.withInput(genes, "infer", "-").tree());
            assertThat(inputs).isEmptyDirectory();
        }
    }

    @Test
    void aWorkerJoinsASecondDaemonIsRefusedAndSigtermDrains() throws Exception {
        Files.writeString(folder.resolve("daemon.conf"), "quadrant.daemon.drain-time = 2m");
        String job;
        try (Child daemon = serve("--listen", "127.0.0.1:0", "--threads", 1);
                Child worker = new Child(
                        "worker", "--join", daemon.await("for workers").replaceAll(".* ", ""))) {
            Client client = connect(daemon);
            assertThat(Run.of("serve", "--port", 0, "--data", folder.resolve("data"))
                            .refusal())
                    .contains("another daemon");
            worker.await("Joined");
            job = client.submit("?effort=2", RandomTrees.newick(RandomTrees.forest(50, 30, 1)));
            worker.await("Scoring.");
            daemon.signal("TERM");
            assertThat(daemon.end().status()).isZero();
        }
        try (Child daemon = serve()) {
            assertThat(connect(daemon).get(job).json(200).path("state").asText())
                    .isEqualTo("done");
        }
    }

    @Test
    void theWalkThroughInTheDocsRuns() throws Exception {
        Places.program("curl");
        String page = Files.readString(Places.project().resolve("docs/daemon.md"));
        String section = page.substring(page.indexOf("## A walk-through"), page.indexOf("## Jobs"));
        String script = Pattern.compile("(?s)```sh\n(.*?)```")
                .matcher(section)
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        Files.writeString(folder.resolve("daemon.conf"), "");
        Files.createSymbolicLink(folder.resolve("examples"), Places.example(""));
        try (Child daemon = serve()) {
            String said = Places.output(new ProcessBuilder(
                            "sh",
                            "-eu",
                            "-c",
                            script.replace(
                                    "http://127.0.0.1:7350",
                                    connect(daemon).address.toString()))
                    .directory(folder.toFile()));
            assertThat(said)
                    .contains(
                            Run.of("infer", Places.example("genes.tre"), "--outgroup", "sp1")
                                    .tree(),
                            "sp23\tplaced",
                            "\"query\":\"sp25\"",
                            "id: 2",
                            "id: 3",
                            "\"dryRun\":true",
                            "\"restores\":3",
                            "\"query\":\"sp10\"");
            assertThat(folder.resolve("report.html")).content(UTF_8).startsWith("<!DOCTYPE html>");
        }
    }

    private Child serve(Object... more) throws IOException {
        return new Child(Stream.concat(
                        Stream.of(
                                "serve",
                                "--port",
                                0,
                                "--data",
                                folder.resolve("data"),
                                "--config",
                                folder.resolve("daemon.conf")),
                        Stream.of(more))
                .toArray());
    }

    private static Client connect(Child daemon) throws IOException {
        return new Client(URI.create(daemon.await("Listening on").replaceAll(".* ", "")));
    }

    private static String genes(int seed) {
        return RandomTrees.newick(RandomTrees.forest(20, 30, seed));
    }

    /** Until the connection breaks. */
    private static void repeat(Runnable step) {
        assertThatThrownBy(() -> {
                    while (true) {
                        step.run();
                        Thread.sleep(20);
                    }
                })
                .isInstanceOf(UncheckedIOException.class);
    }

    private void submit(Client client) {
        int seed = jobs.size() % 8;
        Client.Answer answer = client.send("POST", "/v1/jobs", genes(seed));
        if (answer.status() != 429) {
            jobs.put("/v1/jobs/" + answer.json(202).path("id").asText(), seed);
        }
    }

    /** Sends the first arrival that has had no answer, as a careful client would after a crash. */
    private void arrive(Client client) {
        int index = arrivals.size();
        Client.Answer answer = client.send(
                "POST", LIVE + "/arrivals", "((A,N" + index + "),(C,E));", "Idempotency-Key", "arrival " + index);
        arrivals.put(index, answer.json(answer.status() == 200 ? 200 : 201));
    }

    /** Keeps an upload in progress at almost every moment. */
    private void uploadSlowly(Client client) {
        InputStream slow = new ByteArrayInputStream(genes(0).getBytes(UTF_8)) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                LockSupport.parkNanos(20_000_000);
                return super.read(into, offset, Math.min(length, 300));
            }
        };
        Client.Answer answer = client.send("POST", "/v1/jobs", HttpRequest.BodyPublishers.ofInputStream(() -> slow));
        if (answer.status() != 429) {
            jobs.put("/v1/jobs/" + answer.json(202).path("id").asText(), 0);
        }
    }
}
