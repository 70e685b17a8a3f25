package org.quadrant.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes files whole or not at all, and finds out before the work whether it will be able to. */
final class OutputFiles {
    private OutputFiles() {}

    /** Refuses outputs that cannot be written, or that would replace an input or each other. */
    static void check(List<@Nullable Path> outputs, List<@Nullable Path> inputs) {
        Set<Path> taken = new HashSet<>();
        for (Path input : inputs) {
            if (input != null) {
                taken.add(resolved(input));
            }
        }
        for (Path output : outputs) {
            if (output == null || isStream(output)) {
                continue;
            }
            Path file = resolved(output);
            Path folder = file.getParent();
            if (folder == null || Files.isDirectory(file)) {
                throw new CommandFailure(output + ": this is a folder. Name a file to write.");
            }
            if (!Files.isDirectory(folder)) {
                throw new CommandFailure(output + ": the folder " + folder + " does not exist.");
            }
            if (!Files.isWritable(folder) || (Files.exists(file) && !Files.isWritable(file))) {
                throw new CommandFailure(output + ": no permission to write there.");
            }
            if (!taken.add(file)) {
                throw new CommandFailure(
                        output + ": this file is already an input or another output. Choose another name.");
            }
        }
    }

    /** Writes to the file, or to standard output if there is none or it is {@code -}. */
    static void write(@Nullable Path output, String text, Session session) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        try {
            if (output == null || output.toString().equals("-")) {
                session.log().clear();
                session.out().write(bytes);
                session.out().flush();
            } else if (isStream(output)) {
                Files.write(output, bytes, StandardOpenOption.APPEND);
            } else {
                replace(resolved(output), bytes);
            }
        } catch (IOException e) {
            String reason = e instanceof FileSystemException fault && fault.getReason() != null
                    ? fault.getReason()
                    : e.getMessage();
            throw new CommandFailure((output == null ? "standard output" : output) + ": cannot write: " + reason);
        }
    }

    /** A failure to write the tree's file must not lose hours of work, so the tree then goes to standard output. */
    static void writeTrees(@Nullable Path output, String text, Session session) {
        try {
            write(output, text, session);
        } catch (CommandFailure e) {
            if (output == null) {
                throw e;
            }
            write(null, text, session);
            throw new CommandFailure(e.getMessage() + ". The tree went to standard output instead.");
        }
    }

    private static void replace(Path file, byte[] bytes) throws IOException {
        Path draft = file.resolveSibling(".quadrant-" + Long.toHexString(System.nanoTime()) + ".tmp");
        try {
            try (FileChannel channel =
                    FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                for (ByteBuffer buffer = ByteBuffer.wrap(bytes); buffer.hasRemaining(); ) {
                    channel.write(buffer);
                }
                channel.force(false);
            }
            if (Files.exists(file)
                    && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Pipes and devices cannot be replaced. Nor may {@code /dev/stdout} be, even when a file lies behind it. */
    private static boolean isStream(Path path) {
        return path.toString().equals("-")
                || path.startsWith("/dev/stdout")
                || path.startsWith("/dev/stderr")
                || path.startsWith("/dev/fd")
                || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
    }

    /** Follows links, so that writing replaces the file and keeps the link. */
    private static Path resolved(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException absent) {
            return path.toAbsolutePath().normalize();
        }
    }
}
