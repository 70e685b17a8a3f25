package org.quadrant.engine.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.quadrant.engine.constraint.Constraint;
import org.quadrant.engine.constraint.Constraints;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.forest.Subsets;
import org.quadrant.engine.objective.FrequencySource;
import org.quadrant.engine.objective.FrequencySums;
import org.quadrant.engine.objective.Processor;
import org.quadrant.engine.run.Checkpoint;
import org.quadrant.engine.run.Fingerprint;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.run.RandomStreams;
import org.quadrant.engine.run.Steps;
import org.quadrant.engine.tree.Tree;
import org.quadrant.engine.vote.BalancedVote;
import org.quadrant.engine.vote.VoteSearch;

/**
 * The balanced vote on a large tree. The species near a branch have nearly all the say, so each region is voted on by itself,
 * with the genes cut down to it and its {@link Surroundings}.
 */
public record RegionVote(Forest forest, int mostUnits) implements FrequencySource {
    /** Votes are drawn by chance, so later passes would never run out of changes. */
    private static final int PASSES = 3;

    /** A region's result holds whether distances had a say and how many trees were drawn, and then its shape. */
    private static final int FACTS = 2;

    /** The start is binary, and holds all the species. The outcome's draws are those of the median region. */
    public VoteSearch.Outcome run(Tree start, long seed, Processor processor, Steps steps, Monitor monitor) {
        Tiling tiling = Tiling.of(start, mostUnits);
        List<int[]> all = new ArrayList<>();
        for (int pass = 1; pass <= PASSES && !tiling.regions().isEmpty(); pass++) {
            monitor.note("Vote " + pass + ": " + Phrases.count(tiling.regions().size(), "region"));
            List<int[]> results = pass(tiling, RandomStreams.mix(seed + pass), processor, steps, monitor);
            all.addAll(results);
            tiling = tiling.next(results.stream()
                    .map(result -> Arrays.copyOfRange(result, FACTS, result.length))
                    .toList());
        }
        return new VoteSearch.Outcome(
                tiling.tree(),
                all.stream().anyMatch(result -> result[0] != 0),
                all.stream()
                        .mapToInt(result -> result[1])
                        .sorted()
                        .skip(all.size() / 2)
                        .findFirst()
                        .orElse(0));
    }

    /** The tree is binary, and rooted at its central leaf. It may lack species. */
    @Override
    public double[] frequencies(Tree tree, Processor processor) {
        List<Region> regions = Tiling.covering(tree, mostUnits);
        Surroundings around = new Surroundings(tree, forest);
        List<Surroundings.Excerpt> excerpts = processor.threads().map(regions.size(), i -> around.of(regions.get(i)));
        double[] sums = FrequencySums.ofTips(forest, tree, processor.threads());
        Processor sparing =
                Processor.of(processor.kernels(), processor.threads().sparing());
        Subsets.forEach(
                forest,
                excerpts.stream().map(Surroundings.Excerpt::species).toList(),
                processor.threads(),
                (genes, i) -> {
                    Surroundings.Excerpt excerpt = excerpts.get(i);
                    double[] own = genes.geneCount() == 0
                            ? new double[WIDTH * excerpt.nodes().length]
                            : new BalancedVote(genes, sparing).frequencies(excerpt.tree(), sparing);
                    for (int node : regions.get(i).members()) {
                        System.arraycopy(
                                own, WIDTH * Arrays.binarySearch(excerpt.nodes(), node), sums, WIDTH * node, WIDTH);
                    }
                });
        return sums;
    }

    private List<int[]> pass(Tiling tiling, long seed, Processor processor, Steps steps, Monitor monitor) {
        List<Region> regions = tiling.regions();
        Fingerprint pass = steps.next().with("vote").with(tiling.tree().code());
        Checkpoint checkpoint = steps.checkpoint();
        int[][] results = new int[regions.size()][];
        Arrays.setAll(
                results,
                i -> checkpoint.has(pass.with(i).value())
                        ? checkpoint.read(pass.with(i).value())
                        : new int[0]);
        if (Arrays.stream(results).allMatch(result -> result.length > 0)) {
            return List.of(results);
        }
        Surroundings around = new Surroundings(tiling.tree(), forest);
        List<Surroundings.Excerpt> excerpts = processor.threads().map(regions.size(), i -> around.of(regions.get(i)));
        Processor sparing =
                Processor.of(processor.kernels(), processor.threads().sparing());
        AtomicInteger done = new AtomicInteger();
        // Lengths are rounded at each cut, so even the regions that are known stay in the list that sets the cuts.
        Subsets.forEach(
                forest,
                excerpts.stream().map(Surroundings.Excerpt::species).toList(),
                processor.threads(),
                (genes, i) -> {
                    if (results[i].length == 0) {
                        results[i] = vote(regions.get(i), excerpts.get(i), genes, RandomStreams.mix(seed + i), sparing);
                        checkpoint.write(pass.with(i).value(), results[i]);
                    }
                    monitor.progress((double) done.incrementAndGet() / results.length);
                });
        return List.of(results);
    }

    private static int[] vote(
            Region region, Surroundings.Excerpt excerpt, Forest genes, long seed, Processor processor) {
        VoteSearch.Outcome found = genes.geneCount() == 0
                ? new VoteSearch.Outcome(excerpt.tree(), false, 0)
                : VoteSearch.run(
                        new BalancedVote(genes, processor),
                        excerpt.tree(),
                        Constraints.of(
                                List.of(new Constraint("", excerpt.rim(region))), List.of(), processor.threads()),
                        seed,
                        processor.threads(),
                        Monitor.SILENT);
        return IntStream.concat(
                        IntStream.of(found.usedDistances() ? 1 : 0, found.draws()),
                        Arrays.stream(excerpt.shape(region, found.tree())))
                .toArray();
    }
}
