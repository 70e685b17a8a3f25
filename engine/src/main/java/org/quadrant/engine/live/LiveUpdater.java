package org.quadrant.engine.live;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.quadrant.engine.job.AnalysisSettings;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.placement.QueryPlacement;
import org.quadrant.engine.run.Refusal;

/** Makes the next version of a live phylogeny from one that it leaves as it is. It serves one step. */
public final class LiveUpdater {
    /** So many genes show which of the species meet. */
    private static final int GLANCE = 8;

    private final LiveVersion before;
    private final JobContext job;
    private final Draft draft;
    private final LiveStep step;

    public LiveUpdater(LiveVersion before, JobContext job) {
        this.before = before;
        this.job = job;
        draft = new Draft(before.held());
        step = new LiveStep(draft, job);
    }

    /** Refuses options that do not suit a version that was stored. */
    public static void requireFit(LiveVersion version, AnalysisSettings settings) {
        LiveMethod.check(settings);
        version.held().method().requireFit(settings);
    }

    /** With {@code mayReoptimise}, every so many arrivals end with a search. */
    public LiveVersion apply(ArrivalFiles files, boolean mayReoptimise) {
        job.monitor().phase("read");
        files.requireFit(draft.method);
        ArrivedLabels labels = new ArrivedLabels(draft, job);
        List<QueryPlacement> placements =
                draft.method.isSites() ? takeSequences(files, labels) : takeTrees(files, labels);
        int every = job.settings().reoptimiseEvery;
        boolean due = mayReoptimise && every > 0 && (before.arrivals() + 1) % every == 0;
        if (due) {
            step.reoptimise();
        }
        return next(due ? step.finishPrepared() : step.finish(), Cause.ARRIVAL, labels.individuals, placements, due);
    }

    public LiveVersion correct(Corrections corrections) {
        corrections.applyTo(draft, job);
        draft.dropPhantoms(job.monitor());
        List<QueryPlacement> placements = step.place();
        return next(step.finishPrepared(), Cause.CORRECTION, Map.of(), placements, false);
    }

    public LiveVersion reoptimise() {
        draft.dropPhantoms(job.monitor());
        step.reoptimise();
        return next(step.finishPrepared(), Cause.SEARCH, Map.of(), List.of(), true);
    }

    /** Returns a new version with all that an earlier one held. The count of arrivals goes on. */
    public LiveVersion rollBack(LiveVersion earlier) {
        LiveGenes held = earlier.held();
        if (earlier.number() > before.number() || !held.method().hasOriginOf(draft.method)) {
            throw new Refusal("version " + earlier.number() + " is not an earlier one of this phylogeny.");
        }
        Set<String> changed = new HashSet<>(held.genes().keySet());
        changed.removeIf(name -> draft.genes.containsKey(name)
                && requireNonNull(held.genes().get(name)).hasDataOf(draft.genes.get(name)));
        LiveVersion.Change change = new LiveVersion.Change(
                changed,
                replaced(changed),
                removed(held),
                Map.of(),
                List.of(),
                List.of(),
                false,
                TreeChanges.byName(before.held().tree(), held),
                true);
        return new LiveVersion(before.number() + 1, before.arrivals(), held, change);
    }

    private List<QueryPlacement> takeSequences(ArrivalFiles files, ArrivedLabels labels) {
        ArrivedSequences sequences = ArrivedSequences.read(files, draft.method, job);
        List<String> unknown =
                sequences.putIn(draft, labels.number(sequences.labels(), sequences.stated(), files.map()));
        if (!unknown.isEmpty()) {
            throw sequences.unknown(unknown.get(0), draft);
        }
        labels.warnOfLookalikes(changedCodes(GLANCE));
        draft.dropPhantoms(job.monitor());
        return step.place();
    }

    private List<QueryPlacement> takeTrees(ArrivalFiles files, ArrivedLabels labels) {
        ArrivedGenes trees = files.trees().isEmpty() ? null : new ArrivedGenes(files.trees(), draft, job);
        ArrivedLeaves leaves = new ArrivedLeaves(files.leaves(), job.monitor());
        Set<String> used = new HashSet<>(leaves.labels());
        used.addAll(trees == null ? Set.of() : trees.labels());
        Map<String, Integer> speciesOf = labels.number(used, Map.of(), files.map());
        if (trees != null) {
            trees.putIn(speciesOf, before.number() + 1);
        }
        leaves.putIn(draft, speciesOf, job);
        labels.warnOfLookalikes(changedCodes(trees == null ? GLANCE : Integer.MAX_VALUE));
        draft.dropPhantoms(job.monitor());
        Set<Integer> species = Set.copyOf(speciesOf.values());
        Optional<QueryPlacement> quick = trees == null && species.size() == 1 && leaves.isOneEach()
                ? new OneGenome(job).place(species.iterator().next(), before.held(), draft)
                : Optional.empty();
        return quick.map(first -> Stream.concat(
                                Stream.of(first),
                                step.placeWaiting().stream().filter(other -> other.query() != first.query()))
                        .toList())
                .orElseGet(step::place);
    }

    private List<int[]> changedCodes(int most) {
        return draft.changed.stream()
                .limit(most)
                .map(name -> requireNonNull(draft.genes.get(name)).code())
                .toList();
    }

    private LiveVersion next(
            LiveGenes held,
            Cause cause,
            Map<String, String> individuals,
            List<QueryPlacement> placements,
            boolean optimised) {

        TreeChanges tree = TreeChanges.of(before.held().tree(), held.tree(), optimised);
        LiveVersion.Change change = new LiveVersion.Change(
                Set.copyOf(draft.changed),
                replaced(draft.changed),
                removed(held),
                individuals,
                placements,
                held.species(),
                optimised,
                tree,
                cause == Cause.CORRECTION);
        return new LiveVersion(before.number() + 1, before.arrivals() + (cause == Cause.ARRIVAL ? 1 : 0), held, change);
    }

    private int replaced(Set<String> changed) {
        return (int) changed.stream().filter(before.held().genes()::containsKey).count();
    }

    private List<String> removed(LiveGenes held) {
        return before.held().genes().keySet().stream()
                .filter(name -> !held.genes().containsKey(name))
                .toList();
    }

    private enum Cause {
        ARRIVAL,
        CORRECTION,
        SEARCH
    }
}
