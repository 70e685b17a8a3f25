package org.quadrant.daemon.jobs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrant.api.Quadrant;
import org.quadrant.daemon.http.QueryParameters;
import org.quadrant.daemon.http.Upload;
import org.quadrant.daemon.service.Replies;
import org.quadrant.daemon.store.Database;

/** The jobs on disk. Each change of state names the states that it may come from, so racing changes cannot both win. */
public final class JobStore {
    private static final String UNFINISHED = "state IN ('queued', 'running')";

    private final Database database;
    private final Path inputs;

    /** A job to run. */
    public record StoredJob(String id, String command, QueryParameters parameters, Upload upload, int attempts) {
        Path checkpoint() {
            return checkpointOf(upload.file());
        }
    }

    /** A job as the routes show it. Its place rises with each job. */
    record Entry(long place, JobState state, ObjectNode json) {}

    public JobStore(Database database, Path inputs) {
        this.database = database;
        this.inputs = inputs;
    }

    /** The upload's file must have the job's id as its name, and be on the disk. */
    void add(StoredJob stored) {
        database.update(
                "INSERT INTO jobs (id, command, options, parts, state, created) VALUES (?, ?, ?, ?, 'queued', ?)",
                stored.id,
                stored.command,
                stored.parameters.json(),
                stored.upload.json(),
                now());
    }

    /** Returns the unfinished jobs, oldest first, and removes every upload that none of them owns. */
    public List<StoredJob> recover() throws IOException {
        database.update("UPDATE jobs SET state = 'queued', started = NULL WHERE state = 'running'");
        List<StoredJob> unfinished = database.query(
                "SELECT id, command, options, parts, attempts FROM jobs WHERE " + UNFINISHED + " ORDER BY place",
                row -> new StoredJob(
                        row.getString(1),
                        row.getString(2),
                        QueryParameters.parse(row.getString(3)),
                        Upload.parse(inputs.resolve(row.getString(1)), row.getString(4)),
                        row.getInt(5)));
        Set<Path> owned = unfinished.stream()
                .flatMap(stored -> Stream.of(stored.upload.file(), stored.checkpoint()))
                .collect(Collectors.toSet());
        try (Stream<Path> files = Files.list(Files.createDirectories(inputs))) {
            files.filter(file -> !owned.contains(file)).forEach(Upload::discard);
        }
        return unfinished;
    }

    /** Counts an attempt, and tells whether the job is still wanted. */
    boolean start(String id) {
        return database.update(
                        "UPDATE jobs SET state = 'running', attempts = attempts + 1, started = ? WHERE id = ? AND "
                                + UNFINISHED,
                        now(),
                        id)
                > 0;
    }

    /** Puts a running job back in the queue, through no fault of its own. */
    boolean release(String id) {
        return database.update(
                        "UPDATE jobs SET state = 'queued', attempts = attempts - 1, started = NULL WHERE id = ? AND state = 'running'",
                        id)
                > 0;
    }

    /** Tells whether the job was still unfinished. */
    boolean end(String id, JobState state, ObjectNode outcome, Map<JobOutput, String> outputs) {
        boolean ended = database.atomically(() -> {
            if (database.update(
                            "UPDATE jobs SET state = ?, ended = ?, outcome = ? WHERE id = ? AND " + UNFINISHED,
                            state.text(),
                            now(),
                            outcome.toString(),
                            id)
                    == 0) {
                return false;
            }
            outputs.forEach(
                    (output, body) -> database.update("INSERT INTO outputs VALUES (?, ?, ?)", id, output.path(), body));
            return true;
        });
        if (ended) {
            discardFiles(id);
        }
        return ended;
    }

    boolean delete(String id) {
        boolean deleted = database.update("DELETE FROM jobs WHERE id = ?", id) > 0;
        if (deleted) {
            discardFiles(id);
        }
        return deleted;
    }

    /** Removes the jobs that ended before a time, with their outputs. */
    public void expire(Instant before) {
        database.query("SELECT id FROM jobs WHERE ended < ?", row -> row.getString(1), before.toString())
                .forEach(this::delete);
    }

    Optional<Entry> find(String id) {
        return database.first("SELECT * FROM jobs WHERE id = ?", JobStore::entry, id);
    }

    /** Returns jobs from before a place, newest first. */
    List<Entry> page(long before, @Nullable JobState state, int limit) {
        return database.query(
                "SELECT * FROM jobs WHERE place < ? AND state LIKE ? ORDER BY place DESC LIMIT ?",
                JobStore::entry,
                before,
                state == null ? "%" : state.text(),
                limit);
    }

    Optional<String> output(String id, JobOutput output) {
        return database.first(
                "SELECT body FROM outputs WHERE job = ? AND name = ?", row -> row.getString(1), id, output.path());
    }

    private static Entry entry(ResultSet row) throws SQLException {
        ObjectNode json = Replies.object();
        for (String column : List.of("id", "command", "state", "created", "started", "ended")) {
            json.put(column, row.getString(column));
        }
        JsonNode files = Replies.parse(row.getString("parts"));
        json.put(
                "name",
                files.path(0).path("name").asText() + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : ""));
        json.set("options", Replies.parse(row.getString("options")));
        json.setAll((ObjectNode) Replies.parse(Objects.requireNonNullElse(row.getString("outcome"), "{}")));
        return new Entry(row.getLong("place"), JobState.of(row.getString("state")), json);
    }

    private static String now() {
        return Instant.ofEpochMilli(System.currentTimeMillis()).toString();
    }

    private void discardFiles(String id) {
        Upload.discard(inputs.resolve(id));
        Upload.discard(checkpointOf(inputs.resolve(id)));
    }

    /** Another release would refuse the file, so it has another name there, and this one is swept away. */
    private static Path checkpointOf(Path upload) {
        return upload.resolveSibling(upload.getFileName() + "." + Quadrant.version() + ".checkpoint");
    }
}
