package org.quadrant.engine.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.objective.Kernels;
import org.quadrant.engine.objective.Objective;
import org.quadrant.engine.objective.Processor;
import org.quadrant.engine.objective.QuartetCount;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.space.Clusters;
import org.quadrant.engine.space.GuideTree;
import org.quadrant.engine.tree.Decomposition;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;
import org.quadrant.engine.weight.WeightStream;

/**
 * DACTAL's rounds (Nelesen et al. 2012; for species trees, Bayzid, Hunt and Warnow 2014): cut the best tree into padded subsets, search each, and join their trees into a
 * supertree. That alone can make a tree worse, so each round ends with the recursion on the real genes, over the clusters of all those trees. Near regrafts finish.
 */
final class Dactal {
    private static final int MOST_SPECIES = 50;
    private static final int PADDING = 5;

    private final Objective objective;
    private final Optimiser optimiser;
    private final SearchSettings settings;
    private final Kernels kernels;
    private final ComputeThreads threads;
    private final Monitor monitor;
    /** A subset that comes again keeps its tree. */
    private final Map<BitSet, int[]> solved = new ConcurrentHashMap<>();

    Dactal(
            Objective objective,
            Optimiser optimiser,
            SearchSettings settings,
            Kernels kernels,
            ComputeThreads threads,
            Monitor monitor) {
        this.objective = objective;
        this.optimiser = optimiser;
        this.settings = settings;
        this.kernels = kernels;
        this.threads = threads;
        this.monitor = monitor;
    }

    /** Starts from the optimiser's best tree, and returns how many subsets each round had. */
    List<Integer> run() {
        List<Integer> counts = new ArrayList<>();
        long before;
        do {
            before = optimiser.best().score();
            GuideTree guide = optimiser.guide(optimiser.best().tree());
            List<int[]> subsets = Decomposition.of(guide.tree().code(), MOST_SPECIES, PADDING);
            counts.add(subsets.size());
            monitor.note("DACTAL round " + counts.size() + ": " + Phrases.count(subsets.size(), "subset"));
            List<int[]> trees = threads.map(subsets.size(), i -> solve(subsets.get(i)));
            List<int[]> completed =
                    threads.map(trees.size(), i -> TreeCompletion.byNearest(trees.get(i), guide.tree()));
            Clusters clusters = new Clusters(guide);
            clusters.addTrees(completed, threads);
            clusters.addTrees(List.of(supertree(trees, clusters).code()), threads);
            optimiser.solve(clusters, "subset trees");
        } while (optimiser.best().score() > before);
        new HillClimber(Coverage.of(objective.orthologs()), optimiser, threads)
                .climb(optimiser.best().tree(), List.of());
        return counts;
    }

    private int[] solve(int[] subset) {
        BitSet members = Postorder.taxa(subset);
        if (!solved.containsKey(members)) {
            int[] species = members.stream().toArray();
            int[] places = Postorder.places(species, objective.forest().speciesCount());
            Forest genes =
                    objective.forest().restrict(places, species.length, threads).withQuartets();
            int[] found = subset;
            if (genes.geneCount() > 0) {
                Objective part = Objective.of(genes, objective.weighting(), threads);
                SearchSettings around = new SearchSettings(
                        SearchSettings.Mode.AROUND,
                        settings.effort(),
                        settings.seed(),
                        List.of(),
                        List.of(Postorder.restrict(subset, places, null)));
                found = Postorder.restrict(
                        new Search(part, around, kernels, stream(part), threads, Monitor.SILENT)
                                .run()
                                .tree()
                                .code(),
                        species,
                        null);
            }
            solved.put(members, found);
        }
        return requireNonNull(solved.get(members));
    }

    /** The subset trees may contradict each other, so they serve as genes and not as constraints. */
    private Tree supertree(List<int[]> trees, Clusters clusters) {
        Objective count = new QuartetCount(new Forest(clusters.guide().speciesCount(), trees));
        Optimiser own = new Optimiser(stream(count), count.scale(), settings.seed(), threads, Monitor.SILENT);
        return new HillClimber(Coverage.of(count.forest()), own, threads)
                .climb(own.solve(clusters, "").tree(), List.of());
    }

    private WeightStream stream(Objective part) {
        return WeightStream.direct(part.scorer(Processor.of(kernels, threads)));
    }
}
