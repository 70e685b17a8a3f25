package org.quadrant.actors.cluster;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.Terminated;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.typed.Cluster;
import org.jspecify.annotations.Nullable;
import org.quadrant.actors.Pipeline;
import org.quadrant.engine.objective.Objective;
import org.quadrant.engine.region.RemoteHolder;
import org.quadrant.engine.region.Workers;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Phrases;

/** The listening side: it knows which workers have joined, and adds each to every running job. Thread-safe. */
public final class WorkerRegistry implements AutoCloseable {
    static final String NAME = "hub";

    /** So many gene leaves double the head start. */
    private static final long LEAVES_PER_HEAD_START = 10_000_000;

    private final ActorSystem<?> system;
    private final Monitor monitor;
    private final Map<ActorRef<?>, ClusterMessage.Hello> workers = new LinkedHashMap<>();
    private final Map<Pipeline, Objective> jobs = new HashMap<>();

    public WorkerRegistry(Endpoint endpoint, @Nullable Path config, Monitor monitor) {
        this.monitor = monitor;
        system = ClusterNode.start(endpoint.numeric(), ClusterNode.settings(config, endpoint));
        ClusterNode.join(system, Cluster.get(system).selfMember().address());
        system.systemActorOf(Behaviors.setup(this::behavior), NAME, DispatcherSelector.defaultDispatcher());
    }

    /** Returns what workers join. It holds the port that was chosen, if 0 was asked for. */
    public Endpoint endpoint() {
        return new Endpoint(
                system.address().getHost().orElseThrow(),
                system.address().getPort().orElseThrow());
    }

    public synchronized int workerCount() {
        return workers.size();
    }

    /** Waits until so many workers have joined, and tells whether they did in time. */
    public synchronized boolean await(int count, Duration limit) throws InterruptedException {
        long end = System.nanoTime() + limit.toNanos();
        while (workers.size() < count && end - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
        }
        return workers.size() >= count;
    }

    /** Returns the workers that are here and those that come, for one job that shares out its genes. */
    public Workers forOneJob() {
        Set<ActorRef<?>> met = new HashSet<>();
        return individuals -> {
            synchronized (this) {
                return workers.values().stream()
                        .filter(hello -> met.add(hello.worker()))
                        .<RemoteHolder>map(hello ->
                                new RemoteShare(Phrases.printable(hello.name()), hello.worker(), individuals, system))
                        .toList();
            }
        };
    }

    /**
     * As {@link #lendWorkersTo}, but only if the pipeline still runs after a head start. Each worker must first receive and
     * cut all the genes, and a search that is over by then would only be held up.
     */
    public void lendWorkersLater(Pipeline pipeline, Objective objective) {
        Duration delay = system.settings().config().getDuration("quadrant.cluster.head-start");
        var waiting = system.scheduler()
                .scheduleOnce(
                        delay.plus(delay.multipliedBy(objective.forest().leafCount())
                                .dividedBy(LEAVES_PER_HEAD_START)),
                        () -> lendWorkersTo(pipeline, objective),
                        system.executionContext());
        var unused = pipeline.stopped().thenRun(waiting::cancel);
    }

    /** Lends a pipeline the workers that are here, and those that come before it stops. */
    public synchronized void lendWorkersTo(Pipeline pipeline, Objective objective) {
        jobs.put(pipeline, objective);
        workers.values().forEach(worker -> addScorer(worker, pipeline, objective));
        var unused = pipeline.stopped().thenRun(() -> forget(pipeline));
    }

    @Override
    public void close() {
        synchronized (this) {
            workers.values().forEach(hello -> hello.worker().tell(new ClusterMessage.Farewell("")));
        }
        ClusterNode.stop(system);
    }

    private Behavior<ClusterMessage> behavior(ActorContext<ClusterMessage> context) {
        return Behaviors.receive(ClusterMessage.class)
                .onMessage(ClusterMessage.Hello.class, hello -> onHello(hello, context))
                .onSignal(Terminated.class, gone -> onGone(gone.getRef()))
                .build();
    }

    private synchronized Behavior<ClusterMessage> onHello(
            ClusterMessage.Hello hello, ActorContext<ClusterMessage> context) {
        if (hello.protocol() != ClusterMessage.PROTOCOL) {
            String reason = "the worker speaks protocol " + hello.protocol() + " and the run speaks "
                    + ClusterMessage.PROTOCOL + ". Use the same release of Quadrant on both.";
            monitor.warn("turned away " + Phrases.printable(hello.name()) + ": " + reason);
            hello.worker().tell(new ClusterMessage.Farewell(reason));
            return Behaviors.same();
        }
        hello.worker().tell(new ClusterMessage.Welcome(context.getSelf()));
        if (workers.putIfAbsent(hello.worker(), hello) == null) {
            context.watch(hello.worker());
            monitor.note("Joined: " + Phrases.printable(hello.name()));
            jobs.forEach((pipeline, objective) -> addScorer(hello, pipeline, objective));
            notifyAll();
        }
        return Behaviors.same();
    }

    private synchronized Behavior<ClusterMessage> onGone(ActorRef<?> worker) {
        workers.remove(worker);
        return Behaviors.same();
    }

    private synchronized void forget(Pipeline pipeline) {
        jobs.remove(pipeline);
    }

    private void addScorer(ClusterMessage.Hello worker, Pipeline pipeline, Objective objective) {
        pipeline.addScorer(RemoteScorer.spec(Phrases.printable(worker.name()), worker.worker(), objective, system));
    }
}
