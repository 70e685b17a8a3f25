package org.quadrant.engine.search;

import static java.util.Objects.requireNonNull;

import java.util.OptionalLong;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.constraint.Constraints;
import org.quadrant.engine.objective.ScoreScale;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Memory;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.RandomStreams;
import org.quadrant.engine.space.Clusters;
import org.quadrant.engine.space.GuideTree;
import org.quadrant.engine.space.ListedSpace;
import org.quadrant.engine.space.Space;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;
import org.quadrant.engine.weight.WeightStream;

/** Finds the best tree in one space after another, and remembers the weights and the best tree so far. */
final class Optimiser {
    /** A rounded weight depends on the splits weighed with it, so what is remembered must not depend on the heap. */
    private static final long ROUNDED_CACHE_BYTES = 1 << 28;

    private final WeightStream stream;
    private final ComputeThreads threads;
    private final Monitor monitor;
    private final long salt;
    private final ScoreScale scale;
    private final WeightCache cache;
    private final long seed;
    private Constraints constraints = Constraints.NONE;
    private int outside = Postorder.NONE;
    private @Nullable Solution best;
    private int rounds;

    Optimiser(WeightStream stream, ScoreScale scale, long seed, ComputeThreads threads, Monitor monitor) {
        this.stream = stream;
        this.seed = seed;
        this.scale = scale;
        cache = new WeightCache(scale.isExact() ? Memory.forCache() : ROUNDED_CACHE_BYTES);
        this.threads = threads;
        this.monitor = monitor;
        salt = RandomStreams.stream(seed, "hash", 0).nextLong();
    }

    /** Forgets the best tree. From here on, every tree found displays the constraints. */
    void constrain(Constraints others) {
        constraints = others;
        best = null;
    }

    /** Roots every guide at one species, which is then in no cluster. */
    void keepOutside(int species) {
        outside = species;
    }

    /** A tree that breaks the constraints is first fitted to them. */
    GuideTree guide(Tree tree) {
        Tree fitted = constraints.areDisplayedBy(tree)
                ? tree
                : constraints
                        .tryToFit(tree, RandomStreams.stream(seed, "fit", rounds), threads.cancellation())
                        .orElseGet(() -> best().tree());
        int root = outside == Postorder.NONE ? fitted.centralLeaf() : Postorder.indexOf(fitted.code(), outside);
        return new GuideTree(fitted, root, word -> RandomStreams.mix(salt + word * 0x9E3779B97F4A7C15L));
    }

    /** Returns the best tree that the clusters hold, and keeps it if it is the best so far. */
    Solution solve(Clusters clusters, String what) {
        return solve(new ListedSpace(clusters, barredAmong(clusters), threads), what);
    }

    IntPredicate barredAmong(Clusters clusters) {
        return constraints.barredAmong(clusters);
    }

    Solution solve(Space space, String what) {
        Recursion recursion = new Recursion(space, cache, monitor);
        stream.run(new SplitLister(space, cache), recursion);
        cache.commit();
        Solution found = recursion.solution();
        rounds++;
        if (best == null || scale.beats(found.score(), best.score())) {
            best = found;
            monitor.note("Round " + rounds + ", " + what + ": " + space.splitCount() + " tripartitions, score "
                    + scale.text(found.score()));
        }
        return found;
    }

    ScoreScale scale() {
        return scale;
    }

    boolean hasBest() {
        return best != null;
    }

    Solution best() {
        return requireNonNull(best);
    }

    /** Returns a split's weight, if an earlier round left it behind. */
    OptionalLong knownWeight(Clusters clusters, int left, int right) {
        int slot = cache.find(clusters, left, right);
        return slot == WeightCache.ABSENT ? OptionalLong.empty() : OptionalLong.of(cache.weightAt(slot));
    }
}
