package org.quadrant.api;

import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.io.NewickWriter;
import org.quadrant.engine.support.Support;

/** A species tree with its quartet score and branch statistics. Immutable. */
public final class Result {
    private final SpeciesTree tree;
    private final @Nullable Support support;
    private final long score;
    private final long quartets;
    private final RunFacts facts;

    Result(SpeciesTree tree, @Nullable Support support, long score, long quartets, RunFacts facts) {
        this.tree = tree;
        this.support = support;
        this.score = score;
        this.quartets = quartets;
        this.facts = facts;
    }

    public SpeciesTree tree() {
        return tree;
    }

    /**
     * Returns the tree as one line of Newick.
     *
     * @throws IllegalStateException if the annotation needs support, and the job ran without
     */
    public String newick(Annotation annotation) {
        if (annotation == Annotation.NONE) {
            return tree.newick();
        }
        if (support == null) {
            throw new IllegalStateException("the job ran without branch support");
        }
        return NewickWriter.write(tree.tree, tree.names, new BranchLabels(tree.tree, support, annotation)::suffix);
    }

    /** Returns the number of gene-tree quartets that the tree shares. */
    public long score() {
        return score;
    }

    /** Returns the resolved gene-tree quartets, less those with three or four individuals of one species. */
    public long quartets() {
        return quartets;
    }

    /** Returns the score as a share of the quartets, or 0 if there are none. */
    public double normalizedScore() {
        return quartets == 0 ? 0 : (double) score / quartets;
    }

    /** Returns false if the search was told to {@link Job#finishEarly}, and this is only its best tree so far. */
    public boolean finished() {
        return facts.finished();
    }

    public long seed() {
        return facts.seed();
    }

    public int threads() {
        return facts.threads();
    }

    /** Returns the back end that ran, such as {@code native (avx2)}. */
    public String backend() {
        return facts.backend();
    }

    /** Returns the time that each phase took, in the order in which they began. */
    public Map<String, Duration> phases() {
        return facts.phases();
    }

    /** Returns how many weights each scorer computed, by its name. */
    public Map<String, Long> weightsByScorer() {
        return facts.weightsByScorer();
    }
}
