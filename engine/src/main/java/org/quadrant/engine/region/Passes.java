package org.quadrant.engine.region;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.run.Checkpoint;
import org.quadrant.engine.run.Fingerprint;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Steps;
import org.quadrant.engine.tree.Postorder;

/**
 * Runs passes over a tree: it has the genes cut, solves the regions side by side, and joins their shapes.
 *
 * @param mostAtOnce how many regions the heap has room for
 */
record Passes(SharedGenes genes, int mostAtOnce, Steps steps, Monitor monitor) {
    /** Finds a region's new shape. */
    interface Solver {
        /** @param shapes the sampled genes, with one leaf a unit */
        int[] solve(int region, Forest shapes);
    }

    Tiling run(Tiling tiling, boolean sampleOnly, Solver solver) {
        return tiling.next(solveAll(tiling, sampleOnly, solver));
    }

    List<int[]> solveAll(Tiling tiling, boolean sampleOnly, Solver solver) {
        List<Region> regions = tiling.regions();
        Fingerprint pass = steps.next()
                .with(sampleOnly ? "propose" : "weigh")
                .with(tiling.tree().code());
        Checkpoint checkpoint = steps.checkpoint();
        if (!IntStream.range(0, regions.size())
                .allMatch(region -> checkpoint.has(pass.with(region).value()))) {
            genes.answer(new Question.Cut(tiling.cuts(sampleOnly)));
        }
        int[][] shapes = new int[regions.size()][];
        AtomicInteger left = new AtomicInteger(shapes.length);
        AtomicInteger done = new AtomicInteger();
        // The last regions lie highest in the tree and take longest, so they go first.
        genes.sideBySide(Math.min(shapes.length, mostAtOnce), () -> {
            for (int next = left.decrementAndGet(); next >= 0; next = left.decrementAndGet()) {
                int region = next;
                try {
                    shapes[region] = checkpoint.step(
                            pass.with(region).value(), () -> solve(region, regions.get(region), solver));
                } catch (RuntimeException | Error e) {
                    left.set(0);
                    throw e;
                }
                monitor.progress((double) done.incrementAndGet() / shapes.length);
            }
        });
        return List.of(shapes);
    }

    private int[] solve(int number, Region region, Solver solver) {
        Forest shapes = new Forest(
                region.units().length,
                genes.answer(new Question.Shapes(number)).rows().stream()
                        .map(row -> Arrays.copyOfRange(row, 1, row.length))
                        .filter(code -> Postorder.leafCount(code) >= Forest.FEWEST_LEAVES)
                        .toList());
        int[] shape = solver.solve(number, shapes);
        genes.answer(new Question.Done(number));
        return shape;
    }
}
