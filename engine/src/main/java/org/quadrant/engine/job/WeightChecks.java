package org.quadrant.engine.job;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quadrant.engine.forest.Dataset;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.input.Outgroup;
import org.quadrant.engine.lengths.LengthChecks;
import org.quadrant.engine.objective.Objective;
import org.quadrant.engine.objective.ScoreScale;
import org.quadrant.engine.objective.WeightedQuartets;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.weighted.Weighting;

/** Makes sure that the genes have what the chosen weights need, and names the cure where they do not. */
public final class WeightChecks {
    /** In substitutions a site, a branch this long would be past saturation. */
    private static final double IMPLAUSIBLE_LENGTH = 1;

    /** The integers by which one gene must be able to prefer one place near a tip to the next. */
    private static final int LEAST_STEP = 64;

    private WeightChecks() {}

    /** Returns the job's objective on the genes that the user gave. */
    public static Objective objective(Dataset data, JobContext job) {
        Forest forest = data.forest();
        Weighting weights = job.settings().weights;
        job.settings().check();
        if (job.settings().needsValues() && !data.keepsValues()) {
            throw new Refusal(
                    "the genes were read without their lengths and supports. Read them with the options that ask for "
                            + (job.settings().accurate ? "the accurate estimate." : "weights."));
        }
        if (job.settings().paralogs != forest.isFamilies()) {
            throw new Refusal("the trees were " + (forest.isFamilies() ? "" : "not ")
                    + "read as gene families. Give the same choice of paralogs to the reading and to the job.");
        }
        if (weights.usesSupports()) {
            checkSupports(forest, weights, job.monitor());
        }
        if (weights.usesLengths()) {
            checkLengths(forest, weights, job.monitor());
        }
        if (job.settings().substitutions) {
            LengthChecks.before(data, Outgroup.of(job.settings().outgroup, data), job.monitor());
        }
        Objective objective = job.objective(forest);
        if (objective instanceof WeightedQuartets weighted) {
            if (weighted.weighsNothing()) {
                throw new Refusal(
                        "under --weights " + weights.text()
                                + " every quartet of the gene trees weighs nothing: no branch has any support, or the branches are far too long. Check --support-scale, or use other weights or --accurate.");
            }
            checkResolution(forest, weighted.scale(), job.monitor());
            List<String> lost = Arrays.stream(weighted.weightlessSpecies())
                    .mapToObj(data.species()::get)
                    .toList();
            if (!lost.isEmpty()) {
                job.monitor()
                        .warn("the genes that hold " + lost.size()
                                + " species weigh next to nothing, so their places are arbitrary: "
                                + Phrases.some(lost));
            }
        }
        return objective;
    }

    /** For a job that has only the plain count: refuses the options that weigh, and warns of weights in the files. */
    public static void plainOnly(Forest forest, String what, JobContext job) {
        job.settings().requirePlain(what);
        if (forest.isFamilies()) {
            throw new Refusal("gene families cannot be used for " + what + ".");
        }
        if (forest.hasGeneWeights()) {
            warnOfUnusedWeights(what, job.monitor());
        }
    }

    public static void warnOfUnusedWeights(String what, Monitor monitor) {
        monitor.warn("gene weights are not used for " + what + ". Each tree counts as one whole gene.");
    }

    /** Weights are in fixed point, on a scale that must hold all quartets. A move beside a tip changes only one for each leaf. */
    private static void checkResolution(Forest forest, ScoreScale scale, Monitor monitor) {
        double allGenes = scale.perQuartet() * (double) forest.leafCount();
        if (forest.hasNarrowScores() || allGenes >= (double) scale.tolerance()) {
            return;
        }
        String cause = "with weights, the scores of such large genes are too coarse ";
        if (allGenes < (double) LEAST_STEP * forest.geneCount()) {
            throw new Refusal(cause + "to tell the places near a tip apart. Leave out --weights and gene weights.");
        }
        monitor.warn(cause + "for a search to notice its last few gains near the tips. Plain counts are exact.");
    }

    private static void checkSupports(Forest forest, Weighting weights, Monitor monitor) {
        long bare = forest.count(gene -> gene.supports() == null);
        if (bare == forest.geneCount()) {
            throw new Refusal("the gene trees have no support values, so under --weights " + weights.text()
                    + " they would all weigh nothing. Use "
                    + (forest.count(gene -> gene.lengths() != null) > 0 ? "--weights length, or " : "")
                    + "--accurate, which needs none.");
        }
        if (bare > 0) {
            monitor.warn("under these weights a gene without support values counts for nothing: " + bare + " of "
                    + forest.geneCount() + ". --accurate uses them all.");
        }
    }

    private static void checkLengths(Forest forest, Weighting weights, Monitor monitor) {
        long bare = forest.count(gene -> gene.lengths() == null);
        if (bare == forest.geneCount() && weights == Weighting.LENGTH) {
            throw new Refusal(
                    "the gene trees have no branch lengths, so --weights length has nothing to weigh by. Leave it out, or use --accurate.");
        } else if (bare == forest.geneCount()) {
            monitor.note("The gene trees have no branch lengths, so they are weighted by support alone.");
        } else if (bare > 0) {
            monitor.warn("under these weights a gene without branch lengths outweighs the others: " + bare + " of "
                    + forest.geneCount() + ".");
        }
        long tooLong = IntStream.range(0, forest.geneCount())
                .filter(gene -> forest.values(gene).meanLength(forest.gene(gene)) > IMPLAUSIBLE_LENGTH)
                .count();
        if (2 * tooLong > forest.geneCount()) {
            monitor.warn(
                    "weights by length expect substitutions a site, but most genes' branches average above 1, so a few short paths decide the tree. --weights support and --accurate take any unit.");
        }
    }
}
