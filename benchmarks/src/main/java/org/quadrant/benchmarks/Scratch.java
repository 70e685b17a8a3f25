package org.quadrant.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder, which is removed with all that it holds. */
final class Scratch implements AutoCloseable {
    final Path folder;

    Scratch() throws IOException {
        folder = Files.createTempDirectory("quadrant-benchmark");
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
