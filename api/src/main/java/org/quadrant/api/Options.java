package org.quadrant.api;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.search.Settings;

/** How to run a job. Immutable: each {@code with} method returns a changed copy. A job reads the options it needs. */
public final class Options {
    private static final int MOST_THREADS = 4096;
    private static final int MOST_EFFORT = 1000;
    private static final int MOST_SAMPLES = 100_000;

    // Set only on a fresh copy, before anyone else can see it.
    int threads = Runtime.getRuntime().availableProcessors();
    Backend backend = Backend.AUTO;
    List<Integer> devices = List.of();

    @Nullable
    WorkerPool pool;

    long seed = 1;
    Listener listener = new Listener() {};

    @Nullable
    Input map;

    SearchMode search = SearchMode.AUTO;
    int effort = 1;
    List<Settings.Samples> samples = List.of();
    List<SpeciesTree> extraTrees = List.of();
    List<String> outgroup = List.of();
    boolean support = true;

    private Options() {}

    /** All cores, the automatic back end and search, seed 1, and branch support. */
    public static Options defaults() {
        return new Options();
    }

    /** The most cores to use. The result does not depend on it. */
    public Options withThreads(int count) {
        require(count >= 1 && count <= MOST_THREADS, "threads must be from 1 to " + MOST_THREADS + ", not " + count);
        return with(copy -> copy.threads = count);
    }

    public Options withBackend(Backend value) {
        return with(copy -> copy.backend = requireNonNull(value));
    }

    /** The OpenCL devices to score on, by {@link DeviceInfo#number}. With none, the back end chooses. */
    public Options withDevices(List<Integer> numbers) {
        return with(copy -> copy.devices = List.copyOf(numbers));
    }

    /** Other machines to score on, besides this one. */
    public Options withWorkers(WorkerPool value) {
        return with(copy -> copy.pool = requireNonNull(value));
    }

    /** The result depends on the input, the options that shape the search, and this alone. */
    public Options withSeed(long value) {
        return with(copy -> copy.seed = value);
    }

    public Options withListener(Listener value) {
        return with(copy -> copy.listener = requireNonNull(value));
    }

    /** For reading: the species of each leaf label. Without it, each label is a species. */
    public Options withMap(Input value) {
        return with(copy -> copy.map = requireNonNull(value));
    }

    public Options withSearch(SearchMode value) {
        return with(copy -> copy.search = requireNonNull(value));
    }

    /** From 1, the default, up: how much longer the automatic search goes on. */
    public Options withEffort(int value) {
        require(value >= 1 && value <= MOST_EFFORT, "effort must be from 1 to " + MOST_EFFORT + ", not " + value);
        return with(copy -> copy.effort = value);
    }

    /**
     * Adds gene samples whose ASTRID trees start the search. The first call replaces the default samples.
     *
     * @param share of the genes in each sample, above 0 and at most 1
     */
    public Options withSamples(int count, double share) {
        require(
                count >= 1 && count <= MOST_SAMPLES,
                "a sample count must be from 1 to " + MOST_SAMPLES + ", not " + count);
        require(share > 0 && share <= 1, "a sample must hold more than 0% and at most 100% of the genes");
        return with(copy ->
                copy.samples = Stream.concat(samples.stream(), Stream.of(new Settings.Samples(count, share)))
                        .toList());
    }

    /** Trees whose bipartitions join the search space. The result scores no lower than any of them. */
    public Options withExtraTrees(List<SpeciesTree> trees) {
        return with(copy -> copy.extraTrees = List.copyOf(trees));
    }

    /** Species to root the result on. The job warns if they form no clade. */
    public Options withOutgroup(List<String> species) {
        return with(copy -> copy.outgroup = List.copyOf(species));
    }

    /** Whether to compute branch statistics, which every {@link Annotation} but {@code NONE} needs. */
    public Options withSupport(boolean value) {
        return with(copy -> copy.support = value);
    }

    private Options with(Consumer<Options> change) {
        Options copy = new Options();
        copy.threads = threads;
        copy.backend = backend;
        copy.devices = devices;
        copy.pool = pool;
        copy.seed = seed;
        copy.listener = listener;
        copy.map = map;
        copy.search = search;
        copy.effort = effort;
        copy.samples = samples;
        copy.extraTrees = extraTrees;
        copy.outgroup = outgroup;
        copy.support = support;
        change.accept(copy);
        VarHandle.releaseFence(); // As final fields would, so that the copy may be shared without a lock.
        return copy;
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new QuadrantException(message + ".");
        }
    }
}
