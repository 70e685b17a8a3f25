package org.quadrant.engine.region;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadrant.engine.RandomTrees;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.objective.Kernels;
import org.quadrant.engine.objective.Processor;
import org.quadrant.engine.run.Checkpoint;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Fingerprint;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Steps;
import org.quadrant.engine.tree.Bipartitions;
import org.quadrant.engine.tree.CentredTree;
import org.quadrant.engine.tree.Tree;

class RegionSearchTest {
    private static final int SPECIES = 160;
    private static final Tree TRUTH = RandomTrees.tree(SPECIES, 0, new SplittableRandom(1));

    /** So noisy that the tree depends on the search's every step. */
    private static final Forest NOISY = RandomTrees.around(TRUTH, 100, 25, 0.9, new SplittableRandom(2));

    private static final String EXPECTED = search(NOISY, 1, null, Steps.none(), Monitor.SILENT);

    @TempDir
    Path folder;

    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final Monitor monitor = new Monitor() {
        @Override
        public void warn(String message) {
            warnings.add(message);
        }
    };

    @Test
    void findsBushesAndLaddersFromGenesWithRoguesAndGaps() {
        for (Tree truth : List.of(TRUTH, new Tree(RandomTrees.ladder(SPECIES)))) {
            Forest forest = RandomTrees.around(truth, 25, 2, 0.2, new SplittableRandom(3));
            assertThat(search(forest, 2, null, Steps.none(), monitor))
                    .startsWith(Arrays.toString(truth.canonical().code()));
        }
    }

    @Test
    void joinsGroupsOfGenesThatShareNoSpecies() {
        List<int[]> genes = IntStream.range(0, 30)
                .mapToObj(group -> RandomTrees.code(
                        IntStream.range(5 * group, 5 * group + 5).toArray(), 0, new SplittableRandom(group)))
                .toList();
        assertThat(search(new Forest(150, genes), 2, null, Steps.none(), monitor))
                .contains(Collections.nCopies(30, 5).toString());
    }

    @Test
    void proposesToASearchOfTheWholeTreeThatASpeciesJumpOverADip() {
        // Three genes in five have species 0 at the far end of a ladder, and the others where the tree has it.
        int[] tree = RandomTrees.ladder(12);
        int[] moved = Arrays.stream(tree)
                .map(item -> item < 0 ? item : (item + 1) % 12)
                .toArray();
        Forest forest = new Forest(12, List.of(tree, tree, moved, moved, moved));
        try (ComputeThreads threads = new ComputeThreads(1);
                RegionSearch search = new RegionSearch(
                        forest,
                        new RegionSearch.Settings(1, 1),
                        Processor.of(Kernels.JAVA, threads),
                        new CoreScorer("java", monitor),
                        null,
                        Steps.none(),
                        monitor)) {
            assertThat(search.farRegrafts(new Tree(tree)))
                    .anyMatch(code -> Bipartitions.missed(new Tree(moved), new Tree(code)) == 0);
        }
    }

    @Test
    void theThreadsChangeNothing() {
        assertThat(search(NOISY, 3, null, Steps.none(), monitor)).isEqualTo(EXPECTED);
    }

    @Test
    void workersThatComeLateOrFailChangeNothing() {
        List<StandIn> workers = List.of(
                new StandIn(1, Integer.MAX_VALUE),
                new StandIn(2, 150),
                new StandIn(1, 0),
                new StandIn(1, Integer.MAX_VALUE));
        AtomicInteger calls = new AtomicInteger();
        Workers pool = individuals -> switch (calls.getAndIncrement()) {
            case 0 -> List.of(workers.get(0));
            case 3 -> List.of(workers.get(1), workers.get(2));
            case 9 -> List.of(workers.get(3));
            default -> List.of();
        };
        assertThat(search(NOISY, 2, pool, Steps.none(), monitor)).isEqualTo(EXPECTED);
        assertThat(warnings).hasSize(2).allMatch(warning -> warning.startsWith("going on without"));
        assertThat(workers).allMatch(worker -> worker.closed && worker.most <= 65);
        assertThat(List.of(workers.get(0).genes.size(), workers.get(3).genes.size()))
                .containsOnly(25);
    }

    @Test
    void aCheckpointCutAnywhereLeadsToTheSameTreeAndIsWrittenOnce() throws IOException {
        Path file = folder.resolve("steps");
        assertThat(resume(file)).isEqualTo(EXPECTED);
        byte[] whole = Files.readAllBytes(file);
        for (int length : new int[] {7, whole.length / 3, whole.length - 900, whole.length}) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertThat(resume(file)).isEqualTo(EXPECTED);
            assertThat(file).hasSize(whole.length);
        }
    }

    private String resume(Path file) {
        try (Checkpoint checkpoint = Checkpoint.open(file, 1, Monitor.SILENT)) {
            return search(NOISY, 2, null, new Steps(checkpoint, Fingerprint.of("")), monitor);
        }
    }

    /** Returns the tree, each gene's score and the frequencies. */
    private static String search(Forest forest, int count, Workers workers, Steps steps, Monitor monitor) {
        try (ComputeThreads threads = new ComputeThreads(count);
                RegionSearch search = new RegionSearch(
                        forest,
                        new RegionSearch.Settings(1, 1, 40),
                        Processor.of(Kernels.JAVA, threads),
                        new CoreScorer("java", monitor),
                        workers,
                        steps,
                        monitor)) {
            Tree tree = search.improve(search.start()).canonical();
            TreeCounts counts = search.count(tree);
            return Arrays.toString(tree.code())
                    + counts.shared()
                    + Arrays.toString(counts.frequencies(new CentredTree(tree).tree(), null));
        }
    }

    /** A worker in this process, which fails after so many questions. */
    private static final class StandIn implements RemoteHolder {
        final List<HeldGenes.Gene> genes = new ArrayList<>();
        final int threads;
        final AtomicInteger left;
        HeldGenes held;
        int most;
        volatile boolean closed;

        StandIn(int threads, int questions) {
            this.threads = threads;
            left = new AtomicInteger(questions);
        }

        @Override
        public String name() {
            return "stand-in";
        }

        @Override
        public CompletableFuture<Integer> threads() {
            return CompletableFuture.completedFuture(threads);
        }

        @Override
        public void hold(int kept, List<HeldGenes.Gene> more) {
            genes.subList(kept, genes.size()).clear();
            genes.addAll(more);
            most = Math.max(most, genes.size());
            held = new HeldGenes(
                    NOISY.individuals(),
                    genes,
                    genes.stream().filter(HeldGenes.Gene::sampled).toList(),
                    Processor.of(Kernels.JAVA, new ComputeThreads(1)),
                    CoreScorer::weigh);
        }

        @Override
        public CompletableFuture<Answer> ask(Question question) {
            return left.getAndDecrement() <= 0
                    ? CompletableFuture.failedFuture(new IOException())
                    : CompletableFuture.completedFuture(held.answer(question));
        }

        @Override
        public void close() {
            closed = true;
        }
    }
}
