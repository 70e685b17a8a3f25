package org.quadrant.engine.inference;

import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.objective.Objective;
import org.quadrant.engine.objective.Processor;
import org.quadrant.engine.objective.QuartetCount;
import org.quadrant.engine.region.CoreScorer;
import org.quadrant.engine.region.RegionSearch;
import org.quadrant.engine.region.RoundScorer;
import org.quadrant.engine.region.SharedGenes;
import org.quadrant.engine.region.Workers;
import org.quadrant.engine.run.Memory;
import org.quadrant.engine.run.Steps;
import org.quadrant.engine.search.Search;
import org.quadrant.engine.search.SearchHistory;
import org.quadrant.engine.search.SearchSettings;
import org.quadrant.engine.search.WrongScore;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;

/** Runs a search by regions, or its looks for a search of the whole tree. */
final class RegionRunner {
    private static final SearchHistory HISTORY = SearchHistory.NONE.with(SearchHistory.Reach.REGIONS);

    private RegionRunner() {}

    /** Tells whether a search needs nothing that only one of the whole tree has. */
    static boolean takes(Objective objective, SearchSettings settings) {
        return objective instanceof QuartetCount
                && RegionSearch.suits(objective.forest())
                && obstacle(settings).isEmpty();
    }

    /** Names the option that calls for a search of the whole tree, if any does. */
    static String obstacle(SearchSettings settings) {
        boolean around = settings.mode() == SearchSettings.Mode.AROUND;
        if (!around && settings.mode() != SearchSettings.Mode.AUTO) {
            return "--search " + settings.mode().name().toLowerCase(Locale.ROOT);
        }
        if (!settings.constraints().isEmpty()) {
            return "--constraint";
        }
        return !settings.samples().isEmpty()
                ? "--samples"
                : around || settings.extraTrees().isEmpty() ? "" : "--extra-trees";
    }

    /** @param alone whether to leave out devices and workers */
    static ScoredTree run(
            Objective objective,
            SearchSettings settings,
            boolean worthStartingGpus,
            boolean alone,
            Steps steps,
            JobContext job) {
        Forest forest = objective.forest();
        Workers workers = alone ? null : job.backend().workers();
        if (workers == null || !SharedGenes.pays(forest)) {
            Memory.require(
                    RegionSearch.leastBytes(forest),
                    "a tree of " + forest.speciesCount() + " species from " + forest.geneCount() + " genes");
        }
        try (RoundScorer scorer = alone ? onCores(job) : job.backend().openForRegions(worthStartingGpus, job);
                RegionSearch search = open(forest, settings, scorer, workers, steps, job)) {
            boolean finished = false;
            try {
                Tree tree = search.improve(
                        settings.mode() == SearchSettings.Mode.AROUND
                                ? new Tree(
                                        Postorder.resolve(settings.extraTrees().get(0)))
                                : search.start());
                finished = true;
                job.monitor().phase("support");
                return ScoredTree.of(tree, objective, scorer.name(), search.count(tree))
                        .foundBy(scorer.name(), search.weightsByScorer(), HISTORY);
            } catch (CancellationException stopped) {
                job.threads().cancellation().check();
                ScoredTree best = ScoredTree.of(
                                search.bestSoFar().orElseThrow(() -> stopped), objective, scorer.name(), job)
                        .foundBy(scorer.name(), search.weightsByScorer(), HISTORY);
                return finished ? best : best.unfinished();
            } catch (WrongScore wrong) {
                throw wrong.by(search.weightsByScorer().keySet(), "a region");
            }
        }
    }

    /** Returns what helps a search of the whole tree, if that has too many species for a matrix. */
    static @Nullable RegionSearch looks(Forest forest, SearchSettings settings, Steps steps, JobContext job) {
        return forest.speciesCount() > Search.MOST_MATRIX_SPECIES
                ? open(forest, settings, onCores(job), null, steps, job)
                : null;
    }

    private static RoundScorer onCores(JobContext job) {
        return new CoreScorer(job.kernels().name(), job.monitor());
    }

    private static RegionSearch open(
            Forest forest,
            SearchSettings settings,
            RoundScorer scorer,
            @Nullable Workers workers,
            Steps steps,
            JobContext job) {
        return new RegionSearch(
                forest,
                new RegionSearch.Settings(settings.effort(), settings.seed()),
                Processor.of(job.kernels(), job.searchThreads()),
                scorer,
                workers,
                steps,
                job.monitor());
    }
}
