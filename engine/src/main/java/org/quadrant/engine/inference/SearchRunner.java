package org.quadrant.engine.inference;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.quadrant.engine.forest.Dataset;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.input.TreeMatching;
import org.quadrant.engine.job.AnalysisSettings;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.job.ScorerSession;
import org.quadrant.engine.objective.Objective;
import org.quadrant.engine.objective.ScoreScale;
import org.quadrant.engine.region.RegionSearch;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.run.Steps;
import org.quadrant.engine.search.Search;
import org.quadrant.engine.search.SearchSettings;
import org.quadrant.engine.search.Solution;
import org.quadrant.engine.search.WrongScore;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.weight.RecordedWeights;
import org.quadrant.engine.weight.TreeScore;
import org.quadrant.engine.weighted.Weighting;

/** Runs one search on scorers of its own. */
public final class SearchRunner {
    /**
     * Gene leaves times species, from which a search runs for long enough that starting a GPU, about a second, is a
     * small part of it. The wide spaces weigh far more splits for the same input.
     */
    private static final double GPU_WORK = 1e10;

    private static final double GPU_WORK_OF_WIDE_SPACES = 1e8;

    private SearchRunner() {}

    public static ScoredTree run(Objective objective, SearchSettings settings, JobContext job) {
        Forest forest = objective.forest();
        boolean wide = settings.mode() == SearchSettings.Mode.ASTRAL || settings.mode() == SearchSettings.Mode.EXACT;
        double work = (double) forest.leafCount() * forest.speciesCount() * settings.effort();
        return run(objective, settings, work >= (wide ? GPU_WORK_OF_WIDE_SPACES : GPU_WORK), job);
    }

    /**
     * A search that is told to finish early yields its best tree so far. A finished one's score is confirmed on the cores.
     * If it is wrong, some scorer failed without saying so, and the search starts again on the cores alone.
     */
    public static ScoredTree run(
            Objective objective, SearchSettings settings, boolean worthStartingGpus, JobContext job) {
        Forest forest = objective.forest();
        Steps steps = job.steps(forest);
        if (RegionRunner.takes(objective, settings)) {
            return checked(
                    () -> RegionRunner.run(objective, settings, worthStartingGpus, false, steps, job),
                    () -> RegionRunner.run(objective, settings, false, true, Steps.none(), job),
                    job);
        }
        if (objective.scale().isExact()) {
            forest.requireNarrowScores(RegionRunner.obstacle(settings));
        }
        // Samples have a matrix each, whatever the mode.
        Search.checkSize(
                forest,
                settings.samples().isEmpty() || settings.mode() != SearchSettings.Mode.AUTO
                        ? settings.mode()
                        : SearchSettings.Mode.FASTRAL);

        return checked(
                () -> runOn(job.backend().open(objective, worthStartingGpus, job), objective, settings, steps, job),
                () -> runOn(job.backend().openOnCores(objective, job), objective, settings, Steps.none(), job),
                job);
    }

    private static ScoredTree checked(Supplier<ScoredTree> search, Supplier<ScoredTree> onCores, JobContext job) {
        try {
            return search.get();
        } catch (WrongScore wrong) {
            if (!job.backend().scoresOnCores()) {
                throw new Refusal(wrong.getMessage() + " No tree was written. Use another device or back end.");
            }
            job.monitor().warn(wrong.getMessage() + " Searching again on the cores alone.");
            try {
                return onCores.get();
            } catch (WrongScore again) {
                throw new Refusal(again.getMessage() + " No tree was written. Try --backend java, and report this.");
            }
        }
    }

    private static ScoredTree runOn(
            ScorerSession session, Objective objective, SearchSettings settings, Steps steps, JobContext job) {

        try (ScorerSession scorers = session;
                RegionSearch looks = RegionRunner.looks(objective.orthologs(), settings, steps, job)) {
            Search search = new Search(
                    objective,
                    settings,
                    job.kernels(),
                    RecordedWeights.around(scorers, steps),
                    job.searchThreads(),
                    job.monitor());
            if (looks != null) {
                search.lookLocally(looks);
            }
            try {
                Solution solution = search.run();
                long confirmed = TreeScore.of(solution.tree(), scorers.onCores(), job.searchThreads());
                ScoreScale scale = objective.scale();
                if (scale.beats(confirmed, solution.score()) || scale.beats(solution.score(), confirmed)) {
                    throw new WrongScore(scale.text(solution.score()), scale.text(confirmed))
                            .by(scorers.weightsByScorer().keySet(), "the tree");
                }
                return ScoredTree.of(solution.tree(), objective, scorers.name(), confirmed)
                        .foundBy(scorers.name(), scorers.weightsByScorer(), search.history());
            } catch (CancellationException stopped) {
                job.threads().cancellation().check();
                return ScoredTree.of(search.bestSoFar().orElseThrow(() -> stopped), objective, scorers.name(), job)
                        .foundBy(scorers.name(), scorers.weightsByScorer(), search.history())
                        .unfinished();
            }
        }
    }

    /** Estimates the memory of a search and of the vote after it, without their caches. */
    public static long leastBytes(Forest forest, AnalysisSettings options) {
        boolean byRegions = RegionSearch.suits(forest)
                && options.search == SearchSettings.Mode.AUTO
                && options.weights == Weighting.NONE
                && !forest.isFamilies()
                && !forest.hasGeneWeights()
                && options.constraints.isEmpty()
                && options.samples.isEmpty()
                && options.extraTrees.isEmpty();
        return byRegions
                ? (forest.hasValues() || options.accurate ? 3 : 1) * RegionSearch.leastBytes(forest)
                : Search.leastBytes(forest, options.search);
    }

    public static SearchSettings settings(Dataset data, JobContext job) {
        AnalysisSettings options = job.settings();
        if (!options.removedTrees.isEmpty() && options.search != SearchSettings.Mode.ASTRAL) {
            throw new Refusal("bipartitions can be removed only from ASTRAL's search space.");
        }
        List<int[]> removed = TreeMatching.forSpace(options.removedTrees, data, job.monitor());
        for (int i = 0; i < removed.size(); i++) {
            if (Postorder.leafCount(removed.get(i)) < data.species().size()) {
                throw new Refusal(options.removedTrees.get(i).origin()
                        + ": a tree whose bipartitions are removed must hold every species.");
            }
        }
        return new SearchSettings(
                options.search,
                options.effort,
                options.seed,
                options.samples,
                TreeMatching.forSpace(options.extraTrees, data, job.monitor()),
                options.shape,
                removed,
                job.constraints(data));
    }
}
