package org.quadrant.engine.inference;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.objective.Objective;
import org.quadrant.engine.objective.QuartetCount;
import org.quadrant.engine.region.RegionSearch;
import org.quadrant.engine.region.TreeCounts;
import org.quadrant.engine.run.LazyLists;
import org.quadrant.engine.tree.Tree;

/** For each gene, the quartets that it resolves on a tree's species, and those that the tree shares. Each counts once. */
final class GeneQuartets {
    private final Objective objective;
    private final Tree tree;
    private final JobContext job;
    final @Nullable TreeCounts counts;

    /** Large trees are counted in one pass, unless they have been. */
    GeneQuartets(Objective objective, Tree tree, @Nullable TreeCounts known, JobContext job) {
        this.objective = objective;
        this.tree = tree;
        this.job = job;
        boolean large = objective.counts() instanceof QuartetCount && RegionSearch.suits(objective.forest());
        counts = known == null && large ? TreeCounts.of(tree, objective.forest(), job) : known;
    }

    List<BigInteger> resolved() {
        return counts == null ? widened(objective.counts().resolved(tree, job)) : counts.resolved();
    }

    List<BigInteger> shared() {
        return counts == null ? widened(objective.counts().shared(tree, job)) : counts.shared();
    }

    static BigInteger sum(List<BigInteger> counts) {
        return counts.stream().reduce(BigInteger.ZERO, BigInteger::add);
    }

    private static List<BigInteger> widened(long[] counts) {
        return LazyLists.of(counts.length, gene -> BigInteger.valueOf(counts[gene]));
    }
}
