package org.quadrant.engine.inference;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.quadrant.engine.constraint.Constraints;
import org.quadrant.engine.distance.Astrid;
import org.quadrant.engine.forest.Dataset;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.input.Outgroup;
import org.quadrant.engine.input.TreeMatching;
import org.quadrant.engine.job.AnalysisSettings;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.job.WeightChecks;
import org.quadrant.engine.objective.Kernels;
import org.quadrant.engine.objective.Objective;
import org.quadrant.engine.objective.QuartetCount;
import org.quadrant.engine.run.Memory;
import org.quadrant.engine.run.PhaseTimer;
import org.quadrant.engine.search.Search;
import org.quadrant.engine.search.SearchSettings;
import org.quadrant.engine.space.Clusters;
import org.quadrant.engine.tree.NamedTree;
import org.quadrant.engine.tree.Tree;
import org.quadrant.engine.weight.WeightStream;

/** The jobs on one set of genes that need no backbone. */
public final class Inference {
    private final JobContext job;
    private final AnalysisSettings options;
    private final PhaseTimer monitor;

    public Inference(JobContext job) {
        this.job = job;
        options = job.settings();
        monitor = job.monitor();
    }

    public AnnotatedTree infer(Dataset data) {
        return infer(data, SearchRunner.settings(data, job));
    }

    public AnnotatedTree infer(Dataset data, SearchSettings settings) {
        AnnotatedTree result = AnnotatedTree.of(data, search(data, settings), Map.of(), job);
        if (result.quartets().signum() == 0) {
            monitor.warn("no gene tree resolves any quartet, so this tree is arbitrary.");
        }
        result.warn(monitor);
        return result;
    }

    /** Returns the best tree, arranged for writing. */
    public ScoredTree search(Dataset data, SearchSettings settings) {
        BitSet outgroup = Outgroup.of(options.outgroup, data);

        ScoredTree found = SearchRunner.run(WeightChecks.objective(data, job), settings, job);
        ScoredTree result =
                finish(found, settings.constraints(), tree -> Outgroup.arrange(tree, outgroup, data, monitor));
        AccurateEstimate.log(result, data.species(), monitor);
        return result;
    }

    /** Takes a search's tree through the vote, if the settings ask for it, and arranges it for writing. */
    public ScoredTree finish(ScoredTree found, Constraints constraints, UnaryOperator<Tree> arrange) {
        return options.accurate && found.finished()
                ? AccurateEstimate.from(found, constraints, arrange, job)
                : found.writtenAs(arrange.apply(found.tree()));
    }

    /** Species that only the tree or only the genes hold are left out, with a warning. */
    public AnnotatedTree score(Dataset data, NamedTree given) {
        options.requireUnconstrained("scoring a given tree");
        BitSet outgroup = Outgroup.of(options.outgroup, data);

        Tree tree = TreeMatching.forScoring(given, data, monitor);
        Tree rooted = outgroup.isEmpty() ? tree : Outgroup.root(tree, outgroup, data, monitor);
        Objective objective = WeightChecks.objective(data, job);
        String backend = (objective instanceof QuartetCount && !options.accurate ? Kernels.JAVA : job.kernels()).name();
        ScoredTree scored = ScoredTree.of(rooted, objective, backend, job);
        AnnotatedTree result = AnnotatedTree.of(
                data,
                options.accurate ? AccurateEstimate.judged(scored, job) : scored,
                TreeMatching.nodeNames(given, data, rooted),
                job);
        result.warn(monitor);
        return result;
    }

    public NamedTree astrid(Dataset data) {
        WeightChecks.plainOnly(data.forest(), "a distance tree", job);
        Forest forest = data.forest();
        BitSet outgroup = Outgroup.of(options.outgroup, data);
        Memory.require(
                Astrid.bytesPerTree(forest.speciesCount(), true),
                "a distance tree of " + forest.speciesCount() + " species");
        Kernels kernels = job.kernels();
        monitor.phase("distances");
        Astrid astrid = new Astrid(forest, kernels.paths(), job.threads());
        monitor.phase("joining");
        return new NamedTree(
                Outgroup.arrange(new Tree(astrid.tree(true)), outgroup, data, monitor), data.species(), Map.of());
    }

    /** Builds ASTRAL-III's space, and adds the completed genes to the list. */
    public Clusters astralSpace(Dataset data, List<int[]> completed) {
        options.requireUnconstrained("listing a search space");
        Search.checkSize(data.forest(), SearchSettings.Mode.ASTRAL);
        Kernels kernels = job.kernels();

        WeightStream nothingIsWeighed = (source, sink) -> {};
        return new Search(
                        new QuartetCount(data.forest()),
                        SearchRunner.settings(data, job),
                        kernels,
                        nothingIsWeighed,
                        job.threads(),
                        monitor)
                .astralSpace(completed::addAll);
    }
}
