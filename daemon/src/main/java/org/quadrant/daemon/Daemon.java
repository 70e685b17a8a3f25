package org.quadrant.daemon;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.http.javadsl.ConnectionContext;
import org.apache.pekko.http.javadsl.Http;
import org.apache.pekko.http.javadsl.ServerBinding;
import org.apache.pekko.http.javadsl.ServerBuilder;
import org.jspecify.annotations.Nullable;
import org.quadrant.api.Listener;
import org.quadrant.api.Options;
import org.quadrant.api.Quadrant;

/** A running service on one data folder. */
public final class Daemon implements AutoCloseable {
    private static final Duration LAST_ANSWERS = Duration.ofSeconds(3);

    private final Database database;
    private final ExecutorService readers =
            Executors.newSingleThreadExecutor(task -> new Thread(task, "quadrant-events"));
    private final Shared shared;
    private final Jobs jobs;
    private final Phylogenies phylogenies;
    private final List<Route> routes = new ArrayList<>();
    private final Router router;
    private @Nullable ServerBinding binding;

    private Daemon(Setup setup, Database database, JobStore jobStore, Options options, Listener log) {
        this.database = database;
        ActorSystem<?> system = ActorSystem.create(Behaviors.empty(), "quadrant-daemon", setup.config());
        shared = new Shared(
                setup,
                system,
                Quadrant.create(system),
                options.withListener(new Listener() {}).withMaxBytes(setup.mostUnpacked()),
                log,
                new Metrics(),
                new Signals(readers),
                new AtomicBoolean());
        Receiver receiver = new Receiver(inputs(setup), Math.min(setup.mostUpload(), setup.mostUnpacked()), system);
        PhylogenyStore phylogenyStore = new PhylogenyStore(database);
        Guard guard = new Guard(setup);
        jobs = new Jobs(jobStore, shared);
        phylogenies = new Phylogenies(phylogenyStore, shared);
        routes.addAll(new JobRoutes(jobs, receiver, shared).routes());
        routes.addAll(new PhylogenyRoutes(phylogenies, phylogenyStore, receiver, shared).routes());
        routes.addAll(SiteRoutes.routes(guard, shared));
        router = new Router(routes, guard, shared);
    }

    /**
     * Opens the store, starts to listen, and takes up the unfinished jobs.
     *
     * @param flags settings of {@code quadrant.daemon} that lie over the file's
     * @param options what this machine computes with
     * @throws StartFailure with a message for the user
     */
    public static Daemon start(@Nullable Path config, Map<String, ?> flags, Options options, Listener log) {
        Setup setup = Setup.read(config, flags);
        if (!setup.host().isLoopbackAddress() && setup.tls() == null) {
            log.warning("without TLS, the token and the trees cross the network in the clear. See config/daemon.conf.");
        }
        Database database = Database.open(setup.data(), setup.mostStore(), Formats.migrations());
        JobStore jobStore = new JobStore(database, inputs(setup));
        Daemon daemon = new Daemon(setup, database, jobStore, options, log);
        try {
            List<JobStore.Order> unfinished = jobStore.recover();
            daemon.listen();
            daemon.jobs.resume(unfinished);
            return daemon;
        } catch (IOException | RuntimeException e) {
            daemon.close();
            throw e instanceof StartFailure failure ? failure : new StartFailure(setup.data() + ": " + e.getMessage());
        }
    }

    /** Returns where it listens, with the port that was chosen if 0 was asked for. */
    public URI address() {
        String host = shared.setup().host().getHostAddress();
        return URI.create(
                (shared.setup().tls() == null ? "http://" : "https://") + (host.contains(":") ? "[" + host + "]" : host)
                        + ":" + requireNonNull(binding).localAddress().getPort());
    }

    /**
     * Completes if a fatal error, such as running out of memory on one of Pekko's threads, ends the actor system. The
     * process must then exit without closing, so that its jobs run again at the next start.
     */
    public CompletionStage<?> broken() {
        CompletableFuture<Boolean> broken = new CompletableFuture<>();
        var unused = shared.system().getWhenTerminated().whenComplete((done, cause) -> {
            if (!shared.draining().get()) {
                broken.complete(true);
            }
        });
        return broken;
    }

    /** Refuses new work, and gives what is running the drain time to finish. A job that is cut short stays queued. */
    @Override
    public void close() {
        if (shared.draining().getAndSet(true)) {
            return;
        }
        Instant deadline = Instant.now().plus(shared.setup().drainTime());
        try {
            jobs.drain(deadline);
            phylogenies.drain(deadline);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        shared.quadrant().close();
        shared.signals().close();
        if (binding != null) {
            binding.terminate(LAST_ANSWERS).toCompletableFuture().join();
        }
        router.close();
        readers.shutdown();
        shared.system().terminate();
        shared.system().getWhenTerminated().toCompletableFuture().join();
        database.close();
    }

    List<Route> routes() {
        return routes;
    }

    private void listen() {
        Setup setup = shared.setup();
        ServerBuilder server =
                Http.get(shared.system()).newServerAt(setup.host().getHostAddress(), setup.port());
        try {
            binding = (setup.tls() == null ? server : server.enableHttps(ConnectionContext.httpsServer(setup.tls())))
                    .bind(router::handle)
                    .toCompletableFuture()
                    .join();
        } catch (CompletionException e) {
            throw new StartFailure("cannot listen on " + setup.host().getHostAddress() + ":" + setup.port()
                    + ". Is the port in use? Choose another with --port.");
        }
    }

    private static Path inputs(Setup setup) {
        return setup.data().resolve("inputs");
    }
}
