package org.quadrant.engine.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.quadrant.engine.BruteForce;
import org.quadrant.engine.RandomTrees;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.objective.Kernels;
import org.quadrant.engine.objective.Processor;
import org.quadrant.engine.objective.QuartetCount;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Steps;
import org.quadrant.engine.space.GuideTree;
import org.quadrant.engine.space.RankRuns;
import org.quadrant.engine.tree.Bipartitions;
import org.quadrant.engine.tree.CentredTree;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;
import org.quadrant.engine.vote.BalancedVote;
import org.quadrant.engine.weight.WeightRequest;

class RegionTest {
    @AutoClose
    private final ComputeThreads threads = new ComputeThreads(2);

    private final Processor processor = Processor.of(Kernels.JAVA, threads);

    /** The forests have missing species, polytomies and individuals, as the seed decides. */
    @Test
    void aNewShapeGainsOnTheBundlesWhatItGainsOnTheGenes() {
        for (int seed = 0; seed < 48; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int species = 8 + random.nextInt(12);
            Forest forest = RandomTrees.forest(species, 3, seed);
            Tiling tiling = Tiling.of(RandomTrees.tree(species, 0, random), 5);
            HeldGenes genes = HeldGenes.of(forest, processor);
            genes.answer(new Question.Cut(tiling.cuts(false)));
            List<int[]> shapes = new ArrayList<>();
            long gain = 0;
            for (Region region : tiling.regions()) {
                Tree shape = RandomTrees.tree(region.units().length, 0, random);
                gain += weight(genes, shapes.size(), shape) - weight(genes, shapes.size(), new Tree(region.shape()));
                shapes.add(shape.code());
            }
            assertThat(gain)
                    .as("seed %d", seed)
                    .isEqualTo(BruteForce.score(forest, tiling.next(shapes).tree())
                            - BruteForce.score(forest, tiling.tree()));
        }
    }

    @Test
    void everyInnerEdgeComesToLieInsideSomeRegion() {
        for (int seed = 0; seed < 20; seed++) {
            Tree tree = seed == 0
                    ? new Tree(RandomTrees.ladder(900))
                    : RandomTrees.tree(45 * seed, 0, new SplittableRandom(seed));
            Tiling tiling = Tiling.of(tree, 64);
            BitSet inside = new BitSet();
            for (int pass = 0; !tiling.regions().isEmpty(); pass++) {
                assertThat(pass).isLessThan(10);
                BitSet members = new BitSet();
                for (Region region : tiling.regions()) {
                    assertThat(region.units()).hasSizeBetween(4, 66);
                    assertThat(Arrays.stream(region.members())).noneMatch(members::get);
                    Arrays.stream(region.members()).forEach(members::set);
                    Arrays.stream(region.members())
                            .filter(node -> node != region.units()[0])
                            .forEach(inside::set);
                }
                tiling =
                        tiling.next(tiling.regions().stream().map(Region::shape).toList());
            }
            assertThat(inside.cardinality()).isEqualTo(tree.leafCount() - 3);
        }
    }

    @Test
    void countsAreThoseOfTheWholeTreesMethodsHoweverTheTreeIsWritten() {
        for (int seed = 0; seed < 32; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Forest forest = RandomTrees.forest(14, 5, seed);
            Tree tree = RandomTrees.tree(seed % 3 == 0 ? 11 : 14, seed % 5 == 0 ? 0.3 : 0, random);
            TreeCounts counts = TreeCounts.of(tree, forest, processor);
            QuartetCount whole = new QuartetCount(forest);
            assertThat(counts.shared().stream()
                            .mapToLong(BigInteger::longValueExact)
                            .toArray())
                    .isEqualTo(whole.shared(tree, processor));
            assertThat(counts.resolved().stream()
                            .mapToLong(BigInteger::longValueExact)
                            .toArray())
                    .isEqualTo(whole.resolved(tree, processor));
            Tree rewritten = new CentredTree(
                            tree.rootedAbove(random.nextInt(tree.root())).sorted())
                    .tree();
            assertThat(counts.frequencies(rewritten, processor))
                    .containsExactly(whole.frequencies(rewritten, processor), within(1e-12));
        }
    }

    @Test
    void onlyRegionsWithTooManyQuartetsAreThinned() {
        Tree tree = RandomTrees.tree(30_000, 0, new SplittableRandom(1));
        Forest forest = new Forest(30_000, Collections.nCopies(400, tree.code()));
        assertThat(forest.hasNarrowScores()).isFalse();
        Tiling tiling = Tiling.of(tree, 256);
        Thinning thinning = new Thinning(forest, tiling.tree());
        List<Region> thinned = tiling.regions().stream()
                .filter(region -> Arrays.stream(thinning.kept(region)).anyMatch(share -> share < 1))
                .toList();
        Region top = tiling.regions().get(tiling.regions().size() - 1);
        assertThat(thinned).contains(top).hasSizeLessThan(tiling.regions().size() / 20);

        // All 400 genes would give the thinned region a weight that still fits.
        HeldGenes one = HeldGenes.of(forest.select(new int[] {0}), processor);
        one.answer(new Question.Cut(tiling.cuts(false)));

        assertThat(400.0 * weight(one, tiling.regions().size() - 1, new Tree(top.shape()), thinning.kept(top)))
                .isBetween(0x1p50, 0x1p62);
    }

    @Test
    void aVoteByRegionsJudgesEachBranchNearlyAsOneOnTheWholeTree() {
        SplittableRandom random = new SplittableRandom(3);
        Tree tree = new CentredTree(RandomTrees.tree(300, 0, random)).tree();
        Forest forest = RandomTrees.around(tree, 30, 10, 0.1, random);
        assertThat(new RegionVote(forest, 40).frequencies(tree, processor))
                .containsExactly(new BalancedVote(forest, processor).frequencies(tree, processor), within(3.0));
    }

    @Test
    void aVoteByRegionsMendsInterchangesEverywhereOnAnyThreads() {
        SplittableRandom random = new SplittableRandom(4);
        Tree truth = RandomTrees.tree(120, 0, random);
        Forest forest = RandomTrees.around(truth, 20, 1, 0.1, random);
        Tiling tiling = Tiling.of(truth, 6);
        Tree start = tiling.next(tiling.regions().stream()
                        .map(region -> RandomTrees.tree(region.units().length, 0, random)
                                .code())
                        .toList())
                .tree();
        assertThat(Bipartitions.missed(truth, start)).isGreaterThan(0.3);
        Tree voted = new RegionVote(forest, 32)
                .run(start, 1, processor, Steps.none(), Monitor.SILENT)
                .tree();
        assertThat(Bipartitions.missed(truth, voted)).isZero();
        try (ComputeThreads one = new ComputeThreads(1)) {
            assertThat(new RegionVote(forest, 32)
                            .run(start, 1, Processor.of(Kernels.JAVA, one), Steps.none(), Monitor.SILENT)
                            .tree()
                            .code())
                    .isEqualTo(voted.code());
        }
    }

    private static long weight(HeldGenes genes, int region, Tree shape) {
        double[] kept = new double[shape.leafCount()];
        Arrays.fill(kept, 1);
        return weight(genes, region, shape, kept);
    }

    private static long weight(HeldGenes genes, int region, Tree shape, double[] kept) {
        GuideTree guide = new GuideTree(shape, Postorder.indexOf(shape.code(), 0), word -> 0);
        Tree tree = guide.tree();
        List<WeightRequest> requests = IntStream.range(0, tree.size())
                .filter(node -> !tree.isLeaf(node))
                .mapToObj(node -> new WeightRequest(
                        guide.order(),
                        guide.scope(node),
                        List.of(
                                RankRuns.of(tree.firstRank(node), tree.firstRank(node - 1)),
                                RankRuns.of(tree.firstRank(node - 1), tree.endRank(node)))))
                .toList();
        return LongStream.of(genes.answer(new Question.Weights(region, kept, true, requests))
                        .sums())
                .sum();
    }
}
