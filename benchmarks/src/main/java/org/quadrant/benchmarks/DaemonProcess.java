package org.quadrant.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.quadrant.daemon.store.Database;
import org.quadrant.engine.run.Refusal;

/** A daemon in a process of its own, on a free port of this machine. Closing it is SIGKILL. */
final class DaemonProcess implements AutoCloseable {
    private final Process process;

    /** The program is started with {@code serve} and its flags. */
    DaemonProcess(ProcessBuilder program, Path data) throws IOException {
        List<String> line = new ArrayList<>(program.command());
        line.addAll(List.of("serve", "--port", "0", "--data", data.toString()));
        ProcessBuilder builder = new ProcessBuilder(line).redirectErrorStream(true);
        builder.environment().putAll(program.environment());
        builder.environment().keySet().removeAll(Set.of("QUADRANT_TOKEN", "QUADRANT_READ_TOKEN"));
        process = builder.start();
    }

    static ProcessBuilder launcher() {
        return new ProcessBuilder(Program.LAUNCHER.toAbsolutePath().toString());
    }

    /** Waits until it listens. What it says after that is passed on. */
    DaemonClient connect() throws IOException {
        BufferedReader log = process.inputReader(UTF_8);
        StringBuilder said = new StringBuilder();
        for (String line = log.readLine(); line != null; line = log.readLine()) {
            if (line.contains("Listening on ")) {
                var unused = CompletableFuture.runAsync(
                        () -> log.lines().forEach(System.err::println), task -> new Thread(task).start());
                return new DaemonClient(URI.create(line.substring(line.lastIndexOf(' ') + 1)));
            }
            said.append('\n').append(line);
        }
        throw new Refusal("the daemon did not start:" + said);
    }

    boolean isAlive() {
        return process.isAlive();
    }

    void kill() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }

    /** Returns a number from the store of a daemon that has stopped. */
    static long ask(Path data, String query) {
        try (Connection store = DriverManager.getConnection("jdbc:sqlite:" + data.resolve(Database.FILE));
                Statement statement = store.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            return rows.next() ? rows.getLong(1) : 0;
        } catch (SQLException e) {
            throw new Refusal(data + ": " + e.getMessage());
        }
    }
}
