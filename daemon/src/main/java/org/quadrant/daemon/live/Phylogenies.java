package org.quadrant.daemon.live;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.quadrant.api.Arrival;
import org.quadrant.api.Correction;
import org.quadrant.api.Job;
import org.quadrant.api.LivePhylogeny;
import org.quadrant.api.Result;
import org.quadrant.api.Version;
import org.quadrant.daemon.http.QueryParameters;
import org.quadrant.daemon.http.Upload;
import org.quadrant.daemon.live.PhylogenyLoader.Loaded;
import org.quadrant.daemon.live.PhylogenyStore.RequestIdentity;
import org.quadrant.daemon.live.Turns.Slot;
import org.quadrant.daemon.service.DaemonContext;
import org.quadrant.daemon.service.Problem;
import org.quadrant.daemon.service.Replies;
import org.quadrant.report.Reports;

/**
 * The live phylogenies at work. Changes to one take turns. They never wait for a job, and wait for another phylogeny only if memory is short.
 * One is read back from the store whenever it is needed and not in memory. Thread-safe.
 */
public final class Phylogenies {
    /** What work takes at most, in multiples of its phylogeny's size. A change may copy every gene, and holds two versions. */
    private static final int TO_READ = 2;

    private static final int TO_CHANGE = 4;
    private static final int TO_DRAW = 6;
    private static final int TO_SEARCH = 12;

    /** A reader's window, a record's buffers and a pipeline's tables. */
    private static final long LEAST_BYTES = 1 << 22;

    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final int NAMES_PER_READ = 256;

    final Turns turns;
    private final PhylogenyStore store;
    private final DaemonContext context;
    private final PhylogenyLoader loader;
    private final LiveMemory<Loaded> memory;

    /** A version, and whether an earlier request had already made it. */
    record SavedVersion(PhylogenyStore.Entry version, boolean replayed) {}

    /** Starts one step, which calls {@code save} with its version. */
    private interface Step {
        Job<Version> start(Slot slot, LivePhylogeny live, Consumer<Version> save);
    }

    public Phylogenies(PhylogenyStore store, DaemonContext context) {
        this.store = store;
        this.context = context;
        turns = new Turns(context.settings().mostArrivals());
        loader = new PhylogenyLoader(store, context);
        memory = new LiveMemory<>(context.settings().retention().liveMemory(), PATIENCE, Loaded::bytes);
        context.metrics()
                .gauge("quadrant_phylogenies_in_memory", "Live phylogenies that are in memory.", memory::count);
        context.metrics()
                .gauge("quadrant_live_reserved_bytes", "The estimated memory of live phylogenies and their work.", () ->
                        (double) memory.reserved());
    }

    static Problem absent() {
        return new Problem(Problem.NOT_FOUND, "there is no such phylogeny.");
    }

    static String topic(String name) {
        return "phylogeny " + name;
    }

    /** The same request again is a retry, and gets the first version. */
    SavedVersion create(String name, QueryParameters parameters, Upload upload) {
        RequestIdentity identity = new RequestIdentity(null, upload.digest(parameters.json()));
        return turns.inTurn(name, slot -> {
            Optional<PhylogenyStore.Entry> first = store.first(name);
            if (first.isPresent()) {
                return replay(
                        first.get(),
                        identity,
                        new Problem(
                                Problem.CONFLICT,
                                "a phylogeny of this name exists. Delete it, or choose another name."));
            }
            try (LiveMemory<Loaded>.Lease lease =
                    memory.reserve(name, LEAST_BYTES + upload.readingBytes(context.settings()))) {
                Loaded made = loader.create(parameters, upload, slot, lease::resize);
                Version version = made.live().current();
                ObjectNode facts = VersionFacts.of(name, version, "created", null)
                        .setAll(made.progress().takeWarnings());
                synchronized (slot.storage) {
                    SavedVersion saved =
                            announce(name, "created", store.create(name, parameters, version, identity, facts));
                    memory.put(name, made);
                    return saved;
                }
            }
        });
    }

    SavedVersion arrive(String name, Arrival arrival, long uploadBytes, RequestIdentity identity) {
        long every = store.options(name)
                .flatMap(options -> options.number("reoptimise-every"))
                .orElse(0L);
        boolean searches = every > 0
                && (store.latest(name).orElseThrow(Phylogenies::absent).arrivals() + 1) % every == 0;
        return step(
                name,
                "arrival",
                searches ? TO_SEARCH : TO_CHANGE,
                uploadBytes,
                identity,
                Replies.object(),
                (slot, live, save) -> live.submit(arrival, save));
    }

    SavedVersion reoptimise(String name, RequestIdentity identity) {
        return step(
                name,
                "reoptimised",
                TO_SEARCH,
                0,
                identity,
                Replies.object(),
                (slot, live, save) -> live.reoptimise(save));
    }

    /** The facts say what was asked for. */
    SavedVersion correct(String name, Correction correction, ObjectNode facts, RequestIdentity identity) {
        return step(
                name,
                "correction",
                TO_CHANGE,
                0,
                identity,
                facts,
                (slot, live, save) -> live.correct(correction, save));
    }

    SavedVersion rollBack(String name, long number, RequestIdentity identity) {
        return step(
                name,
                "rollback",
                TO_CHANGE,
                0,
                identity,
                Replies.object().put("restores", number),
                (slot, live, save) -> {
                    synchronized (slot.storage) {
                        return live.rollBack(
                                number == live.current().number() ? live.current() : loader.earlier(name, number),
                                save);
                    }
                });
    }

    /** Returns what an arrival would answer, and changes nothing. */
    ObjectNode preview(String name, Arrival arrival, long uploadBytes, int resamplings) {
        return turns.inTurn(
                name,
                slot -> withLoaded(slot, bytes(slot, TO_CHANGE) + uploadBytes, loaded -> {
                    loaded.progress().takeWarnings();
                    Version version = slot.await(loaded.live().preview(arrival, resamplings));
                    return VersionFacts.of(name, version, "arrival", null)
                            .put("dryRun", true)
                            .put("tree", version.tree().newick())
                            .setAll(loaded.progress().takeWarnings());
                }));
    }

    /** Makes something of the latest version. It does not wait for a change. */
    <T> T read(String name, Function<Version, T> reader) {
        return turns.inUse(
                name,
                slot -> withLoaded(
                        slot,
                        bytes(slot, TO_READ),
                        loaded -> reader.apply(loaded.live().current())));
    }

    /** As {@link #read}, with the branch statistics. */
    String draw(String name, Function<Result, String> drawing) {
        return turns.inUse(
                name,
                slot -> inDrawing(
                        slot,
                        loaded -> drawing.apply(annotated(name, loaded.live().current()))));
    }

    /** Every page that follows a phylogeny asks for this with each version, so it is drawn once for them all. */
    String figure(String name) {
        return turns.inUse(
                name,
                slot -> inDrawing(slot, loaded -> {
                    Version version = loaded.live().current();
                    PhylogenyLoader.Figure figure =
                            requireNonNull(loaded.figure().get());
                    if (figure.version() != version.number()) {
                        figure = new PhylogenyLoader.Figure(version.number(), Reports.figure(annotated(name, version)));
                        loaded.figure().set(figure);
                    }
                    return figure.svg();
                }));
    }

    /** Stops any change that is in progress. */
    void delete(String name) {
        boolean deleted = turns.inUse(
                name,
                slot -> slot.interruptFor(() -> {
                    synchronized (slot.storage) {
                        memory.drop(name);
                        return store.delete(name);
                    }
                }));
        if (!deleted) {
            throw absent();
        }
        context.events().fire(topic(name));
    }

    /** Lets the phylogenies that have not been used since a time leave memory. */
    public void dropUnusedSince(Instant time) {
        memory.dropUnusedSince(time);
    }

    /** Expires every phylogeny's versions from before a time. */
    public void expire(Instant before) {
        for (List<String> names = store.names("", NAMES_PER_READ);
                !names.isEmpty();
                names = store.names(names.get(names.size() - 1), NAMES_PER_READ)) {
            names.forEach(name -> turns.inUse(name, slot -> {
                try {
                    synchronized (slot.storage) {
                        store.expire(name, before);
                    }
                } catch (Problem fault) {
                    context.log().warning("the versions of " + name + " could not expire: " + fault.getMessage());
                }
                return name;
            }));
        }
    }

    /** Waits until no change is in progress, or until a time. */
    public void drain(Instant deadline) throws InterruptedException {
        turns.drain(deadline);
    }

    private SavedVersion step(
            String name,
            String cause,
            int sizes,
            long moreBytes,
            RequestIdentity identity,
            ObjectNode moreFacts,
            Step step) {
        return turns.inTurn(name, slot -> {
            Optional<PhylogenyStore.Entry> earlier = store.withKey(name, identity.key());
            if (earlier.isPresent()) {
                return replay(
                        earlier.get(),
                        identity,
                        new Problem(
                                Problem.BAD_INPUT,
                                "this idempotency key was used for another request, which made version "
                                        + earlier.get().number() + "."));
            }
            return withLoaded(slot, bytes(slot, sizes) + moreBytes, loaded -> {
                loaded.progress().takeWarnings();
                Version before = loaded.live().current();
                CompletableFuture<PhylogenyStore.Entry> saved = new CompletableFuture<>();
                slot.await(step.start(slot, loaded.live(), version -> {
                    ObjectNode facts = VersionFacts.of(name, version, cause, identity.key());
                    facts.setAll(moreFacts);
                    facts.setAll(loaded.progress().takeWarnings());
                    synchronized (slot.storage) {
                        // If the write fails, only the store knows whether it took.
                        memory.drop(name);
                        saved.complete(store.add(name, before, version, identity, facts));
                        memory.put(name, loaded);
                    }
                }));
                return announce(name, cause, saved.join());
            });
        });
    }

    /** One drawing of a phylogeny at a time. It reserves at most half of the memory, to leave room for a change. */
    private String inDrawing(Slot slot, Function<Loaded, String> work) {
        synchronized (slot.drawing) {
            return withLoaded(
                    slot,
                    Math.min(
                            bytes(slot, TO_DRAW), context.settings().retention().liveMemory() / 2),
                    work);
        }
    }

    private Result annotated(String name, Version version) {
        return context.quadrant()
                .annotate(version, loader.options(name).withGeneScores(true))
                .await();
    }

    private long bytes(Slot slot, int sizes) {
        return LEAST_BYTES + sizes * store.heapBytes(slot.name).orElseThrow(Phylogenies::absent);
    }

    private <T> T withLoaded(Slot slot, long bytes, Function<Loaded, T> work) {
        LiveMemory<Loaded>.Lease lease = memory.reserve(slot.name, bytes);
        try (lease) {
            Loaded loaded;
            synchronized (slot.storage) {
                loaded = memory.get(slot.name).orElseGet(() -> loader.latest(slot.name));
                memory.put(slot.name, loaded);
            }
            return work.apply(loaded);
        }
    }

    private SavedVersion announce(String name, String cause, PhylogenyStore.Entry entry) {
        context.metrics().version(cause);
        context.events().fire(topic(name));
        return new SavedVersion(entry, false);
    }

    private static SavedVersion replay(PhylogenyStore.Entry earlier, RequestIdentity identity, Problem otherwise) {
        if (!earlier.digest().equals(identity.digest())) {
            throw otherwise;
        }
        // The first version is kept whole, for scripts that repeat their PUT at each start.
        if (earlier.expired() && earlier.number() > 1) {
            throw new Problem(
                    Problem.GONE,
                    "this request has already made version " + earlier.number() + ", which has since expired.");
        }
        return new SavedVersion(earlier, true);
    }
}
