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
import org.apache.pekko.http.javadsl.settings.ServerSettings;
import org.jspecify.annotations.Nullable;
import org.quadrant.api.Listener;
import org.quadrant.api.Options;
import org.quadrant.api.Quadrant;
import org.quadrant.daemon.http.AccessGuard;
import org.quadrant.daemon.http.Route;
import org.quadrant.daemon.http.Router;
import org.quadrant.daemon.http.SiteRoutes;
import org.quadrant.daemon.http.UploadReceiver;
import org.quadrant.daemon.jobs.JobRoutes;
import org.quadrant.daemon.jobs.JobStore;
import org.quadrant.daemon.jobs.Jobs;
import org.quadrant.daemon.live.ChangeRoutes;
import org.quadrant.daemon.live.Phylogenies;
import org.quadrant.daemon.live.PhylogenyRoutes;
import org.quadrant.daemon.live.PhylogenyStore;
import org.quadrant.daemon.service.DaemonContext;
import org.quadrant.daemon.service.DaemonSettings;
import org.quadrant.daemon.service.EventStreams;
import org.quadrant.daemon.service.Metrics;
import org.quadrant.daemon.service.StartFailure;
import org.quadrant.daemon.store.Database;
import org.quadrant.daemon.store.StorageFaults;
import org.quadrant.daemon.store.StoreFormats;

/** A running service on one data folder. */
public final class Daemon implements AutoCloseable {
    private static final Duration LAST_ANSWERS = Duration.ofSeconds(3);

    private final Database database;
    private final ExecutorService readers =
            Executors.newSingleThreadExecutor(task -> new Thread(task, "quadrant-events"));
    private final DaemonContext context;
    private final Jobs jobs;
    private final Phylogenies phylogenies;
    private final Housekeeping housekeeping;
    private final List<Route> routes = new ArrayList<>();
    private final Router router;
    private @Nullable ServerBinding binding;

    private Daemon(DaemonSettings settings, Database database, JobStore jobStore, Options options, Listener log) {
        this.database = database;
        ActorSystem<?> system = ActorSystem.create(Behaviors.empty(), "quadrant-daemon", settings.config());
        context = new DaemonContext(
                settings,
                system,
                Quadrant.create(system),
                options.withListener(new Listener() {}).withMaxBytes(settings.mostUnpacked()),
                log,
                new Metrics(),
                new EventStreams(readers, settings.connectionLimits().followers(), settings.idleTimeout()),
                new AtomicBoolean());
        UploadReceiver receiver = new UploadReceiver(inputs(settings), settings.mostReceived(), system);
        PhylogenyStore phylogenyStore = new PhylogenyStore(database);
        AccessGuard guard = new AccessGuard(settings);
        jobs = new Jobs(jobStore, context);
        phylogenies = new Phylogenies(phylogenyStore, context);
        housekeeping = new Housekeeping(jobStore, phylogenies, context);
        routes.addAll(new JobRoutes(jobs, receiver, context).routes());
        routes.addAll(new ChangeRoutes(phylogenies, phylogenyStore, receiver, context).routes());
        routes.addAll(new PhylogenyRoutes(phylogenies, phylogenyStore, context).routes());
        routes.addAll(SiteRoutes.routes(guard, context));
        router = new Router(routes, guard, context);
    }

    /**
     * Opens the store, starts to listen, and takes up the unfinished jobs.
     *
     * @param flags settings of {@code quadrant.daemon} that lie over the file's
     * @param options what this machine computes with
     * @throws StartFailure with a message for the user
     */
    public static Daemon start(@Nullable Path config, Map<String, ?> flags, Options options, Listener log) {
        DaemonSettings settings = DaemonSettings.read(config, flags);
        if (!settings.host().isLoopbackAddress() && settings.tls() == null) {
            log.warning("without TLS, the token and the trees cross the network in the clear. See config/daemon.conf.");
        }
        Database database = Database.open(settings.data(), settings.mostStore(), StoreFormats.migrations());
        JobStore jobStore = new JobStore(database, inputs(settings));
        Daemon daemon = new Daemon(settings, database, jobStore, options, log);
        try {
            List<JobStore.StoredJob> unfinished = jobStore.recover();
            daemon.listen();
            daemon.jobs.resume(unfinished);
            daemon.housekeeping.start();
            return daemon;
        } catch (IOException | RuntimeException e) {
            daemon.close();
            throw e instanceof StartFailure failure
                    ? failure
                    : new StartFailure(settings.data() + ": "
                            + (e instanceof IOException fault ? StorageFaults.reason(fault) : e.getMessage()));
        }
    }

    /** Returns where it listens, with the port that was chosen if 0 was asked for. */
    public URI address() {
        String host = context.settings().host().getHostAddress();
        return URI.create((context.settings().tls() == null ? "http://" : "https://")
                + (host.contains(":") ? "[" + host + "]" : host) + ":"
                + requireNonNull(binding).localAddress().getPort());
    }

    /**
     * Completes if a fatal error, such as running out of memory on one of Pekko's threads, ends the actor system. The
     * process must then exit without closing, so that its jobs run again at the next start.
     */
    public CompletionStage<?> broken() {
        CompletableFuture<Boolean> broken = new CompletableFuture<>();
        var unused = context.system().getWhenTerminated().whenComplete((done, cause) -> {
            if (!context.draining().get()) {
                broken.complete(true);
            }
        });
        return broken;
    }

    /** Refuses new work, and gives what is running the drain time to finish. A job that is cut short stays queued. */
    @Override
    public void close() {
        if (context.draining().getAndSet(true)) {
            return;
        }
        Instant deadline = Instant.now().plus(context.settings().drainTime());
        try {
            jobs.drain(deadline);
            phylogenies.drain(deadline);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        housekeeping.close();
        context.quadrant().close();
        context.events().close();
        if (binding != null) {
            binding.terminate(LAST_ANSWERS).toCompletableFuture().join();
        }
        router.close();
        readers.shutdown();
        context.system().terminate();
        context.system().getWhenTerminated().toCompletableFuture().join();
        database.close();
    }

    List<Route> routes() {
        return routes;
    }

    private void listen() {
        DaemonSettings settings = context.settings();
        ServerSettings given = ServerSettings.create(settings.config());
        // A client chooses its chunks, and may send its whole body as one.
        int mostChunk = (int) Math.max(1, Math.min(Integer.MAX_VALUE, settings.mostReceived()));
        ServerBuilder server = Http.get(context.system())
                .newServerAt(settings.host().getHostAddress(), settings.port())
                .withSettings(
                        given.withMaxConnections(settings.connectionLimits().connections())
                                .withParserSettings(given.getParserSettings().withMaxChunkSize(mostChunk)));
        try {
            binding = (settings.tls() == null
                            ? server
                            : server.enableHttps(ConnectionContext.httpsServer(settings.tls())))
                    .bind(router::handle)
                    .toCompletableFuture()
                    .join();
        } catch (CompletionException e) {
            throw new StartFailure("cannot listen on " + settings.host().getHostAddress() + ":" + settings.port() + ": "
                    + String.valueOf(requireNonNull(e.getCause()).getMessage()).replaceFirst(".*[\\]:] ", "")
                    + ". Choose another --port or --host.");
        }
    }

    private static Path inputs(DaemonSettings settings) {
        return settings.data().resolve("inputs");
    }
}
