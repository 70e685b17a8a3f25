package org.quadrant.engine.input;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.quadrant.engine.io.ParsedTree;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.run.Refusal;

/**
 * Decides what the numbers on the branches of a set of trees are: supports or not, and on which scale. It takes the
 * whole set, since one small tree can look like anything. Immutable.
 */
public final class SupportValues {
    public static final int PERCENT = 100;

    /** So many consecutive numbers are no chance, whatever the other trees hold. */
    private static final int CERTAIN_RUN = 6;

    /** The third of aBayes, as wASTRAL rounds it. */
    private static final double ABAYES_LEAST = 0.333;

    private static final double BELOW_ABAYES = 0.3;
    private static final double NEAR_A_THIRD = 0.004;

    private final List<ParsedTree> given;
    private final List<Survey> surveys;
    private final boolean mostAreNumbered;
    private final long percents;
    private final long shares;
    private final SupportRange stated;

    /**
     * What one tree's values look like.
     *
     * @param indices whether they are whole, different, and no larger than the number of nodes
     */
    private record Survey(int count, float least, float most, boolean fractions, boolean indices) {
        static Survey of(ParsedTree tree) {
            float[] supports = tree.supports();
            BitSet seen = new BitSet();
            int count = 0;
            float least = Float.POSITIVE_INFINITY;
            float most = 0;
            boolean fractions = false;
            // The root has no branch, so what stands there says nothing of the rest.
            for (int node = 0; supports != null && node < supports.length - 1; node++) {
                float value = supports[node];
                if (!Float.isNaN(value)) {
                    count++;
                    least = Math.min(least, value);
                    most = Math.max(most, value);
                    fractions |= value > 0 && value < 1;
                    if (value >= 0 && value <= supports.length + 1 && value == Math.rint(value)) {
                        seen.set((int) value);
                    }
                }
            }
            return new Survey(count, least, most, fractions, count > 0 && seen.cardinality() == count);
        }

        boolean consecutive() {
            return indices && most - least == count - 1;
        }

        boolean looksNumbered() {
            return indices && most > 1 && (count > 2 || (count == 2 && consecutive()));
        }

        boolean all(int value) {
            return count > 0 && least == value && most == value;
        }
    }

    public SupportValues(List<ParsedTree> trees, SupportRange stated, ComputeThreads threads) {
        this.stated = stated;
        given = trees;
        surveys = threads.map(trees.size(), i -> Survey.of(trees.get(i)));
        mostAreNumbered = 2 * surveys.stream().filter(Survey::looksNumbered).count()
                > surveys.stream().filter(one -> one.count > 1).count();
        percents =
                surveys.stream().filter(one -> !isNumbered(one) && one.most > 1).count();
        shares = surveys.stream().filter(one -> one.most <= 1 && one.fractions).count();
    }

    /** Returns a tree, without its values if they are node numbers or placeholders. */
    public ParsedTree tree(int index) {
        return hasSupports(surveys.get(index))
                ? given.get(index)
                : given.get(index).withoutSupports();
    }

    /** Returns 100 if one of the tree's values passes 1, and 1 if one lies below. The rest follow the majority. */
    public int scale(int index) {
        Survey survey = surveys.get(index);
        return stated != SupportRange.AUTO
                ? usualScale()
                : survey.most > 1 ? PERCENT : survey.fractions ? 1 : usualScale();
    }

    public int usualScale() {
        return stated == SupportRange.PERCENT || (stated == SupportRange.AUTO && percents > shares) ? PERCENT : 1;
    }

    /**
     * Returns the value that means no support on the scale up to 1. aBayes gives a third to a branch that it cannot
     * resolve, and less only in a tree that is not the best, so its values are seldom lower and often pile up there.
     */
    public double leastShare() {
        if (stated != SupportRange.AUTO) {
            return stated == SupportRange.ABAYES ? ABAYES_LEAST : 0;
        }
        long below = 0;
        long atAThird = 0;
        for (int i = 0; i < given.size(); i++) {
            float[] supports = scale(i) == 1 ? tree(i).supports() : null;
            for (int node = 0; supports != null && node < supports.length - 1; node++) {
                below += supports[node] < BELOW_ABAYES ? 1 : 0;
                atAThird += Math.abs(supports[node] - ABAYES_LEAST) < NEAR_A_THIRD ? 1 : 0;
            }
        }
        return shares > 0 && below <= atAThird ? ABAYES_LEAST : 0;
    }

    /** Returns the number of trees that have no supports. */
    public long bare() {
        return surveys.stream().filter(one -> !hasSupports(one)).count();
    }

    public boolean mostHaveSupports() {
        return 2 * bare() < given.size();
    }

    /** Says what was decided, and refuses a stated scale that the values cannot be on. */
    public void report(Monitor monitor) {
        if (stated != SupportRange.AUTO && usualScale() == 1 && percents > 0) {
            throw new Refusal("support values pass 1 in " + Phrases.count(percents, "tree")
                    + ", so they are not on the scale that --support-scale "
                    + stated.name().toLowerCase(Locale.ROOT) + " states.");
        }
        if (stated == SupportRange.PERCENT && percents == 0 && shares > 0) {
            monitor.warn(
                    "no support value passes 1, yet they were taken as percentages, the scale that was set (--support-scale).");
        }
        long numbered = surveys.stream().filter(this::isNumbered).count();
        if (numbered > 0) {
            monitor.warn("the labels of " + Phrases.count(numbered, "tree")
                    + " number the nodes, and were not taken for support values.");
        }
        long placeholders = surveys.stream().filter(this::isPlaceholder).count();
        if (placeholders > 0) {
            monitor.warn("every support is 1 in " + Phrases.count(placeholders, "tree")
                    + ", while others are on 0-100. That is what ETE writes for no support, and it was taken so.");
        }
        long zeros = surveys.stream().filter(one -> one.all(0)).count();
        if (zeros > 0) {
            monitor.warn("every support is 0 in " + Phrases.count(zeros, "tree")
                    + ". If that is a placeholder, remove it, or those trees count for nothing.");
        }
        if (percents + shares + zeros == 0 && surveys.stream().anyMatch(one -> one.all(1))) {
            monitor.warn("the support values are all 1, or 1 and 0. ETE writes 1 where a tree has no support.");
        }
        if (percents > 0 && shares > 0 && stated == SupportRange.AUTO) {
            monitor.warn(Phrases.count(percents, "tree") + " on a scale of 0-100 and " + shares
                    + " on 0-1 were each judged on their own scale.");
        }
        if (IntStream.range(0, given.size()).anyMatch(i -> tree(i).severalSupports())) {
            monitor.note(
                    "Where a branch has several values, as in 95.2/100, the last was used. IQ-TREE puts the bootstrap there.");
        }
        if (surveys.stream().anyMatch(one -> hasSupports(one) && one.most > PERCENT)) {
            monitor.warn(
                    "some support values are above 100, and were taken as percentages all the same. If they are counts of replicates, they need rescaling.");
        }
    }

    private boolean hasSupports(Survey survey) {
        return survey.count > 0 && !isNumbered(survey) && !isPlaceholder(survey);
    }

    private boolean isNumbered(Survey survey) {
        return mostAreNumbered ? survey.indices : survey.consecutive() && survey.count >= CERTAIN_RUN;
    }

    private boolean isPlaceholder(Survey survey) {
        return survey.all(1) && usualScale() == PERCENT;
    }
}
