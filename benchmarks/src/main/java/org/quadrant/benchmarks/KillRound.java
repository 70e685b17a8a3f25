package org.quadrant.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quadrant.api.Quadrant;
import org.quadrant.api.Snapshot;
import org.quadrant.api.Version;
import org.quadrant.daemon.service.Replies;
import org.quadrant.daemon.store.Database;
import org.quadrant.daemon.store.StoreFormats;
import org.quadrant.engine.run.Refusal;

/**
 * Takes one store from format 1 through a run of {@link RandomSteps}, while its daemon is killed again and again. The client sends each step with a
 * key until it has an answer. Any loss, or any step that applies twice, is a {@link Refusal}.
 */
final class KillRound {
    private static final String PATH = "/v1/phylogenies/live";
    private static final String OLD_KEY = "made in format 1";
    private static final int MOST_MILLIS_ALIVE = 3000;

    /** From the opening of the store to the end of its migration takes about as long. */
    private static final int MOST_MILLIS_MIGRATING = 12;

    private final ProcessBuilder program;
    private final Path data;
    private final SplittableRandom random;
    private final RandomSteps steps;
    private final List<JsonNode> answers = new ArrayList<>();
    private RandomSteps.@Nullable Request unanswered;

    /** Kills that came with the store open and still of format 1. */
    int killsInMigration;

    /** Steps that were stored, but whose answer was lost. */
    int replays;

    KillRound(ProcessBuilder program, Path data, long seed, Quadrant quadrant) {
        this.program = program;
        this.data = data;
        random = new SplittableRandom(~seed);
        steps = new RandomSteps(seed, quadrant);
    }

    /** Returns the number of steps that were acknowledged. */
    int run(int kills) throws IOException, InterruptedException {
        writeFormatOne();
        int done = 0;
        for (boolean migrated = false; !migrated && done < (kills + 3) / 4; done++) {
            migrated = killInMigration();
        }
        for (; done < kills; done++) {
            try (DaemonProcess daemon = new DaemonProcess(program, data)) {
                DaemonClient client = daemon.connect();
                // A first step is slow. If every kill could fall in it, few would meet any other.
                if (!answers.isEmpty() || random.nextBoolean()) {
                    client.json("GET", PATH + "/genes");
                }
                var unused = CompletableFuture.runAsync(
                        daemon::kill,
                        CompletableFuture.delayedExecutor(random.nextInt(MOST_MILLIS_ALIVE), TimeUnit.MILLISECONDS));
                stepUntilKilled(client);
            }
        }
        try (DaemonProcess daemon = new DaemonProcess(program, data)) {
            DaemonClient client = daemon.connect();
            step(client);
            checkVersions(client);
            checkGenes(client);
        }
        return answers.size();
    }

    /** Tells whether the migration had ended. It looks at a copy, so that the daemon is the first to meet what the kill left. */
    private boolean killInMigration() throws IOException, InterruptedException {
        Path log = data.resolve(Database.FILE + "-wal");
        Path index = data.resolve(Database.FILE + "-shm");
        Files.deleteIfExists(index);
        try (DaemonProcess daemon = new DaemonProcess(program, data)) {
            while (!Files.exists(index) && daemon.isAlive()) {
                Thread.sleep(1);
            }
            Thread.sleep(random.nextInt(MOST_MILLIS_MIGRATING));
        }
        try (Scratch copy = new Scratch()) {
            Files.copy(data.resolve(Database.FILE), copy.folder.resolve(Database.FILE));
            Files.copy(log, copy.folder.resolve(Database.FILE + "-wal"));
            boolean migrated = DaemonProcess.ask(copy.folder, "PRAGMA user_version") > 1;
            killsInMigration += migrated ? 0 : 1;
            return migrated;
        }
    }

    private void stepUntilKilled(DaemonClient client) {
        try {
            while (true) {
                step(client);
            }
        } catch (UncheckedIOException killed) {
            // The step that had no answer is sent again to the next daemon.
        }
    }

    private void step(DaemonClient client) {
        RandomSteps.Request request = unanswered != null ? unanswered : steps.next();
        unanswered = request;
        HttpResponse<String> answer = client.call(
                "POST", PATH + request.path(), request.parts(), "Idempotency-Key", "step " + answers.size());
        unanswered = null;
        replays += answer.statusCode() == 200 ? 1 : 0;
        JsonNode version = Replies.parse(answer.body());
        answers.add(version);
        Version expected = steps.versions.get(answers.size());
        require(
                List.of(
                                version.path("version").asLong(),
                                version.path("score").asLong(),
                                version.path("tree").asText())
                        .equals(List.of(
                                expected.number(),
                                expected.score(),
                                expected.tree().newick())),
                "after " + request.path() + ", version " + expected.number() + " is not the library's");
    }

    private void checkVersions(DaemonClient client) {
        for (JsonNode answer : answers) {
            require(
                    client.json("GET", PATH + "/versions/" + answer.path("version"))
                            .equals(answer),
                    "version " + answer.path("version") + " has changed");
        }
        require(
                client.json("GET", PATH).equals(answers.get(answers.size() - 1)),
                "there is a version that nobody asked for");
        require(
                client.call("POST", PATH + "/reoptimise", List.of(), "Idempotency-Key", OLD_KEY)
                                .statusCode()
                        == 200,
                "a key of format 1 is lost");
        require(
                client.awaitJob("queued").path("state").asText().equals("done"),
                "the job that was queued in format 1 is lost");
    }

    private void checkGenes(DaemonClient client) {
        Version last = steps.versions.get(answers.size());
        String genes = client.json("GET", PATH + "/genes?limit=1000")
                .path("genes")
                .valueStream()
                .map(gene -> gene.path("text").asText())
                .collect(Collectors.joining());
        require(
                genes.equals(last.geneNames().stream()
                        .flatMap(name -> last.gene(name).stream())
                        .collect(Collectors.joining())),
                "the genes are not the library's");
        JsonNode job = client.json(
                "POST",
                "/v1/jobs",
                new DaemonClient.Part("genes", "genes", genes),
                new DaemonClient.Part("tree", "tree", last.tree().newick()));
        require(
                client.awaitJob(job.path("id").asText()).at("/summary/score").asLong() == last.score(),
                "a fresh job gives another score");
    }

    private void writeFormatOne() throws IOException {
        Snapshot first = steps.versions.get(0).snapshot();
        String genes = String.join("", first.genes().values());
        try (Database store =
                Database.open(data, Long.MAX_VALUE, StoreFormats.migrations().subList(0, 1))) {
            store.update("INSERT INTO phylogenies VALUES ('live', '{}')");
            store.update(
                    "INSERT INTO versions VALUES ('live', 1, 0, ?, 'reoptimise', '{\"version\":1,\"optimised\":true}', ?)",
                    OLD_KEY,
                    first.tree());
            first.genes().forEach((name, tree) -> store.update("INSERT INTO genes VALUES ('live', ?, ?)", name, tree));
            store.update(
                    "INSERT INTO jobs (id, command, options, parts, state, attempts, created) VALUES ('queued', 'infer', '{}', ?, 'queued', ?, '')",
                    "[{\"field\":\"genes\",\"name\":\"genes\",\"offset\":0,\"length\":" + genes.length()
                            + ",\"packed\":false}]",
                    // The kills must not be laid at this job's door.
                    Integer.MIN_VALUE);
        }
        Files.writeString(Files.createDirectories(data.resolve("inputs")).resolve("queued"), genes);
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new Refusal(otherwise + ".");
        }
    }
}
