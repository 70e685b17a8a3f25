package org.quadrant.api;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.apache.pekko.actor.typed.ActorSystem;
import org.quadrant.actors.CpuScorerActor;
import org.quadrant.actors.Pipeline;
import org.quadrant.actors.Recruit;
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
import org.quadrant.engine.weight.CpuScorer;
import org.quadrant.engine.weight.Cuts;
import org.quadrant.engine.weight.Kernels;
import org.quadrant.jni.NativeKernels;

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

    Analysis(Options options, Workers workers, Cancellation searchStop, Supplier<CompletionStage<ActorSystem<?>>> system) {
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
        List<Source> sources = inputs.stream().flatMap(input -> input.sources().stream()).toList();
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
        Settings settings = new Settings(Settings.Mode.valueOf(options.search.name()), options.effort, options.seed,
                options.samples, Matching.forSpace(options.extraTrees, data, monitor));
        Search.checkSize(forest, options.search == SearchMode.FASTRAL);
        Kernels kernels = kernels();
        Workers searchers = workers.under(searchStop);
        Cuts cuts = new Cuts(forest, searchers, Memory.forCache());
        List<Recruit> scorers = CpuScorerActor.recruits(kernels.name(), new CpuScorer(cuts, kernels.weights(), searchers), searchers);
        Solution solution;
        try (Pipeline pipeline = new Pipeline(system.get(), scorers, searchStop, monitor)) {
            solution = solve(new Search(forest, settings, kernels.paths(), pipeline, searchers, monitor), forest);
            weightsByScorer = pipeline.weightsByScorer();
        }
        return result(data, arrange(solution.tree(), outgroup, data), solution.score());
    }

    Result score(Dataset data, SpeciesTree given) {
        BitSet outgroup = Matching.outgroup(options.outgroup, data);
        if (options.backend != Backend.AUTO) {
            kernels(); // Scoring one tree needs no kernel, but asking for a missing one is an error everywhere.
            backend = Kernels.JAVA.name();
        }
        Tree tree = Matching.forScoring(given, data, monitor);
        Tree rooted = outgroup.isEmpty() ? tree : Matching.root(tree, outgroup, data, monitor);
        return result(data, rooted, sharedQuartets(data.forest(), tree));
    }

    SpeciesTree astrid(Dataset data) {
        Forest forest = data.forest();
        BitSet outgroup = Matching.outgroup(options.outgroup, data);
        Memory.require(Astrid.bytesPerTree(forest.speciesCount(), true), "a distance tree of " + forest.speciesCount() + " species");
        Kernels kernels = kernels();
        monitor.phase("distances");
        Astrid astrid = new Astrid(forest, Draws.identity(forest.geneCount()), kernels.paths(), workers);
        monitor.phase("joining");
        return new SpeciesTree(arrange(new Tree(astrid.tree(true)), outgroup, data), data.species(), "the ASTRID tree");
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
        return outgroup.isEmpty() ? sorted : Matching.root(sorted, outgroup, data, monitor).sorted();
    }

    private Result result(Dataset data, Tree tree, long score) {
        monitor.phase("support");
        long quartets = LongStream.of(QuartetScore.resolved(data.forest(), tree, workers)).sum();
        Support support = options.support ? new Support(data.forest(), tree, workers) : null;
        return new Result(new SpeciesTree(tree, data.species(), "the species tree"), support, score, quartets,
                new RunFacts(finished, options.seed, options.threads, backend, monitor.lap(), Collections.unmodifiableMap(weightsByScorer)));
    }

    /** The one place that picks the CPU back end. */
    private Kernels kernels() {
        Optional<String> fault = options.backend == Backend.AUTO ? NativeKernels.fault() : Optional.empty();
        fault.ifPresent(why -> monitor.warn("using the slower Java scorer, because " + why + "."));
        Kernels kernels = options.backend == Backend.JAVA || fault.isPresent() ? Kernels.JAVA : NativeKernels.fastest();
        backend = kernels.name();
        return kernels;
    }
}
