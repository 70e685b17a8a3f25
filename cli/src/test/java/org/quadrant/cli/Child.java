package org.quadrant.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.stream.Stream;
import org.quadrant.engine.Places;

/** One command, run as a process of its own. */
final class Child implements AutoCloseable {
    final Process process;
    private final BufferedReader errors;
    private final StringBuilder log = new StringBuilder();

    Child(Object... args) throws IOException {
        process = Places.java(Main.class, Stream.of(args).map(String::valueOf).toArray(String[]::new))
                .start();
        errors = process.errorReader(UTF_8);
    }

    /** Reads standard error up to the first line that holds the text, and returns that line. */
    String await(String text) throws IOException {
        for (String line = errors.readLine(); line != null; line = errors.readLine()) {
            log.append(line).append('\n');
            if (line.contains(text)) {
                return line;
            }
        }
        throw new AssertionError("never saw '" + text + "' in:\n" + log);
    }

    void signal(String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    Run end() throws IOException, InterruptedException {
        errors.lines().forEach(line -> log.append(line).append('\n'));
        return new Run(process.waitFor(), new String(process.getInputStream().readAllBytes(), UTF_8), log.toString());
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
