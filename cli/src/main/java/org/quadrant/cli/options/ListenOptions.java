package org.quadrant.cli.options;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quadrant.api.Options;
import org.quadrant.api.WorkerPool;
import org.quadrant.cli.console.CommandFailure;
import org.quadrant.cli.console.Session;
import picocli.CommandLine.Option;

/** The options that let other machines help. */
public final class ListenOptions {
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            description = "Let 'quadrant worker' processes join here. A port alone is on loopback.")
    @Nullable
    String address;

    @Option(
            names = "--workers",
            paramLabel = "N",
            description = "Wait up to ten minutes for so many workers before starting. Default: 0.")
    int workers;

    @Option(names = "--config", paramLabel = "FILE", description = "Settings, such as TLS. See the samples in config/.")
    @Nullable
    public Path config;

    /** Runs the work with the pool in its options, if one was asked for. */
    public <T> T around(Options options, Session session, Function<Options, T> work) {
        return around(options, session, shared -> shared, (same, shared) -> work.apply(shared));
    }

    /** As above, and reads the input while the workers join. */
    public <I, T> T around(
            Options options, Session session, Function<Options, I> read, BiFunction<I, Options, T> work) {
        if (address == null) {
            if (workers > 0) {
                throw new CommandFailure("--workers needs --listen.");
            }
            return work.apply(read.apply(options), options);
        }
        try (WorkerPool pool = WorkerPool.listen(address, config, session.log())) {
            session.log().note("Listening for workers on " + pool.address());
            Options shared = options.withWorkers(pool);
            I input = read.apply(shared);
            if (!pool.await(workers, PATIENCE)) {
                session.log().warning("starting with " + pool.size() + " of " + workers + " workers.");
            }
            return work.apply(input, shared);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
