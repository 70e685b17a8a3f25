package org.quadrant.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.quadrant.api.Input;
import org.quadrant.api.Job;
import org.quadrant.api.Quadrant;

/** What a command runs in: the library, the three streams, and the way out when the user interrupts. */
final class Session {
    private final Quadrant quadrant;
    private final InputStream in;
    private final OutputStream out;
    private final Log log;
    private final CompletableFuture<Integer> status = new CompletableFuture<>();
    private volatile @Nullable Runnable onInterrupt;

    Session(Quadrant quadrant, InputStream in, OutputStream out, Log log) {
        this.quadrant = quadrant;
        this.in = in;
        this.out = out;
        this.log = log;
    }

    /** Java cannot ask whether standard error is a terminal, so the launcher says. */
    static Session ofProcess(Quadrant quadrant) {
        Log log = new Log(new FileOutputStream(FileDescriptor.err), Boolean.getBoolean("quadrant.terminal"));
        Session session = new Session(quadrant, System.in, new FileOutputStream(FileDescriptor.out), log);
        Runtime.getRuntime().addShutdownHook(new Thread(session::interrupted, "quadrant-interrupt"));
        return session;
    }

    Quadrant quadrant() {
        return quadrant;
    }

    OutputStream out() {
        return out;
    }

    Log log() {
        return log;
    }

    /** A file or folder, or standard input for {@code -}. */
    Input input(Path path) {
        return path.toString().equals("-") ? Input.of("standard input", in) : Input.of(path);
    }

    /** Waits for a search. From here on, Ctrl-C or SIGTERM ends it early and lets the command write what it has. */
    <T> T awaitSearch(Job<T> job) {
        onInterrupt("Interrupted. Finishing with the best tree so far.", job::finishEarly);
        return job.await();
    }

    /** From here on, Ctrl-C or SIGTERM runs the action and waits for the command to end. */
    void onInterrupt(String message, Runnable action) {
        onInterrupt = () -> {
            log.note(message);
            action.run();
        };
    }

    void exit(int code) {
        status.complete(code);
        System.exit(code);
    }

    /** The JVM ends when this hook returns, with 128 plus the signal's number as its status. */
    private void interrupted() {
        Runnable action = onInterrupt;
        if (action != null && !status.isDone()) {
            action.run();
            status.join();
        }
    }
}
