package org.quadrant.api;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.apache.pekko.actor.typed.ActorSystem;
import org.jspecify.annotations.Nullable;
import org.quadrant.actors.Hardware;
import org.quadrant.actors.Pipeline;
import org.quadrant.actors.cluster.Endpoint;
import org.quadrant.actors.cluster.Worker;
import org.quadrant.engine.distance.Astrid;
import org.quadrant.engine.forest.Dataset;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.forest.QuartetScore;
import org.quadrant.engine.io.ParsedTree;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.io.TreeReader;
import org.quadrant.engine.run.Cancellation;
import org.quadrant.engine.run.Draws;
import org.quadrant.engine.run.Memory;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.run.Workers;
import org.quadrant.engine.search.Search;
import org.quadrant.engine.search.Settings;
import org.quadrant.engine.search.Solution;
import org.quadrant.engine.support.Support;
import org.quadrant.engine.tree.Tree;
import org.quadrant.engine.weight.Kernels;

/** The steps of one job, on its own thread. */
final class Analysis {
    private final Options options;
    private final Workers workers;
    private final Cancellation searchStop;
    private final Supplier<CompletionStage<ActorSystem<?>>> system;
    private final Timekeeper monitor;
    private Map<String, Long> weightsByScorer = Map.of();
    private String backend = Kernels.JAVA.name();
    private boolean finished = true;

    Analysis(
            Options options,
            Workers workers,
            Cancellation searchStop,
            Supplier<CompletionStage<ActorSystem<?>>> system) {
        this.options = options;
        this.workers = workers;
        this.searchStop = searchStop;
        this.system = system;
        monitor = new Timekeeper(options.listener);
    }

    GeneTrees readGenes(List<Input> inputs) {
        if (inputs.isEmpty()) {
            throw new Refusal("no gene trees were given.");
        }
        monitor.phase("read");
        List<Source> sources =
                inputs.stream().flatMap(input -> input.sources().stream()).toList();
        Dataset data = Dataset.read(sources, options.map == null ? null : options.map.single(), workers, monitor);
        return new GeneTrees(data, requireNonNull(monitor.lap().get("read")));
    }

    List<SpeciesTree> readTrees(Input input) {
        List<SpeciesTree> trees = new ArrayList<>();
        for (Source source : input.sources()) {
            TreeReader reader = new TreeReader(workers, true);
            List<ParsedTree> parsed = reader.read(source);
            List<String> names = reader.labels();
            for (int i = 0; i < parsed.size(); i++) {
                String origin = Phrases.printable(source.name()) + (parsed.size() > 1 ? ", tree " + (i + 1) : "");
                trees.add(new SpeciesTree(new Tree(parsed.get(i).code()), names, origin));
            }
        }
        return List.copyOf(trees);
    }

    Result infer(Dataset data) {
        Forest forest = data.forest();
        BitSet outgroup = Matching.outgroup(options.outgroup, data);
        Settings settings = new Settings(
                Settings.Mode.valueOf(options.search.name()),
                options.effort,
                options.seed,
                options.samples,
                Matching.forSpace(options.extraTrees, data, monitor));
        Search.checkSize(forest, options.search == SearchMode.FASTRAL);
        Solution solution = search(forest, settings, Backends.forSearch(options, forest, monitor));
        return result(data, arrange(solution.tree(), outgroup, data), solution.score());
    }

    Result score(Dataset data, SpeciesTree given) {
        BitSet outgroup = Matching.outgroup(options.outgroup, data);
        checkBackend();
        Tree tree = Matching.forScoring(given, data, monitor);
        Tree rooted = outgroup.isEmpty() ? tree : Matching.root(tree, outgroup, data, monitor);
        return result(data, rooted, sharedQuartets(data.forest(), tree));
    }

    SpeciesTree astrid(Dataset data) {
        Forest forest = data.forest();
        BitSet outgroup = Matching.outgroup(options.outgroup, data);
        Memory.require(
                Astrid.bytesPerTree(forest.speciesCount(), true),
                "a distance tree of " + forest.speciesCount() + " species");
        Kernels kernels = Backends.choose(options, false, monitor).kernels();
        monitor.phase("distances");
        Astrid astrid = new Astrid(forest, Draws.identity(forest.geneCount()), kernels.paths(), workers);
        monitor.phase("joining");
        return new SpeciesTree(arrange(new Tree(astrid.tree(true)), outgroup, data), data.species(), "the ASTRID tree");
    }

    void work(String address, @Nullable Path config, Duration limit) {
        new Worker(Endpoint.parse(address), Backends.choose(options, true, monitor), workers, monitor)
                .run(config, limit);
    }

    private Solution search(Forest forest, Settings settings, Hardware hardware) {
        backend = hardware.name();
        Workers searchers = workers.under(searchStop);
        Pipeline pipeline = new Pipeline(system.get(), hardware.recruits(forest, searchers), searchStop, monitor);
        try (pipeline) {
            if (options.pool != null) {
                options.pool.hub.serve(pipeline, forest);
            }
            return solve(
                    new Search(forest, settings, hardware.kernels().paths(), pipeline, searchers, monitor), forest);
        } finally {
            weightsByScorer = pipeline.weightsByScorer();
            if (!hardware.devices().isEmpty()) {
                pipeline.awaitStop(); // Drivers may crash a process that ends while they work.
            }
        }
    }

    private Solution solve(Search search, Forest forest) {
        try {
            return search.run();
        } catch (CancellationException stopped) {
            workers.cancellation().check();
            Tree tree = search.soFar().orElseThrow(() -> stopped);
            finished = false;
            return new Solution(tree, sharedQuartets(forest, tree));
        }
    }

    private long sharedQuartets(Forest forest, Tree tree) {
        monitor.phase("score");
        return LongStream.of(QuartetScore.shared(forest, tree, workers)).sum();
    }

    /** One way to write each shape: rooted at the outgroup or the first species, with children in name order. */
    private Tree arrange(Tree tree, BitSet outgroup, Dataset data) {
        Tree sorted = tree.canonical();
        return outgroup.isEmpty()
                ? sorted
                : Matching.root(sorted, outgroup, data, monitor).sorted();
    }

    private Result result(Dataset data, Tree tree, long score) {
        monitor.phase("support");
        long quartets = LongStream.of(QuartetScore.resolved(data.forest(), tree, workers))
                .sum();
        Support support = options.support ? new Support(data.forest(), tree, workers) : null;
        return new Result(
                new SpeciesTree(tree, data.species(), "the species tree"),
                support,
                score,
                quartets,
                new RunFacts(
                        finished,
                        options.seed,
                        options.threads,
                        backend,
                        monitor.lap(),
                        Collections.unmodifiableMap(weightsByScorer)));
    }

    /** Some jobs need no kernel, but asking for a missing one is an error everywhere. */
    private void checkBackend() {
        if (options.backend != Backend.AUTO || !options.devices.isEmpty()) {
            var unused = Backends.choose(options, false, monitor);
        }
    }
}
