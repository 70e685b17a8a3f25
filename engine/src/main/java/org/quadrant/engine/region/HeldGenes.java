package org.quadrant.engine.region;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.objective.Processor;
import org.quadrant.engine.quartet.Halving;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.LazyLists;
import org.quadrant.engine.run.Memory;
import org.quadrant.engine.tree.Tree;
import org.quadrant.engine.weight.Block;
import org.quadrant.engine.weight.Bundles;
import org.quadrant.engine.weight.CpuScorer;
import org.quadrant.engine.weight.WeightRequest;

/** Some of a job's genes, on the machine that holds them. */
public final class HeldGenes implements GeneHolder {
    private static final int TOOL_BYTES_PER_SPECIES = 320;

    /**
     * A gene and its place among all.
     *
     * @param sampled whether it is one of those that propose trees
     * @param repeats whether it holds some species twice
     */
    public record Gene(int number, boolean sampled, boolean repeats, int[] code) {

        Gene as(int[] cut) {
            return new Gene(number, sampled, repeats, cut);
        }
    }

    private final int[] individuals;
    private final int species;
    private final List<Gene> genes;
    private final List<Gene> sample;
    private final Processor processor;
    private final BiFunction<CpuScorer<Block>, List<WeightRequest>, long[]> scorers;
    private final Map<Integer, CutGenes> regions = new ConcurrentHashMap<>();

    private static final class CutGenes {
        final int units;
        final List<Gene> genes = new ArrayList<>();

        @Nullable
        CpuScorer<Block> scorer;

        CutGenes(int units) {
            this.units = units;
        }

        synchronized void add(Gene gene) {
            genes.add(gene);
        }
    }

    /**
     * The lists may read each gene from disk when it is asked for.
     *
     * @param individuals those of each species, in all the job's genes
     * @param sample those of these genes that are sampled
     * @param scorers weigh a round on the genes of a scorer
     */
    public HeldGenes(
            int[] individuals,
            List<Gene> genes,
            List<Gene> sample,
            Processor processor,
            BiFunction<CpuScorer<Block>, List<WeightRequest>, long[]> scorers) {
        this.sample = sample;
        this.scorers = scorers;
        this.individuals = individuals;
        species = individuals.length;
        this.genes = genes;
        this.processor = processor;
    }

    /** Returns all the genes of a forest, with none sampled. */
    static HeldGenes of(Forest forest, Processor processor) {
        List<Gene> genes = LazyLists.of(
                forest.geneCount(), gene -> new Gene(gene, false, forest.hasRepeats(gene), forest.gene(gene)));
        return new HeldGenes(forest.individuals(), genes, List.of(), processor, CoreScorer::weigh);
    }

    @Override
    public Answer answer(Question question) {
        if (question instanceof Question.Neighbours asked) {
            NearLeaves near = new NearLeaves(species, asked);

            return rows(processor.threads().map(sample.size(), i -> near.in(sample.get(i))));
        } else if (question instanceof Question.Cut asked) {
            cut(asked.cuts());
        } else if (question instanceof Question.Shapes asked) {
            CutGenes cut = region(asked.region());
            return rows(cut.genes.stream()
                    .filter(Gene::sampled)
                    .map(gene -> Answer.row(gene.number, Bundles.shape(gene.code, cut.units)))
                    .toList());
        } else if (question instanceof Question.Weights asked) {
            return new Answer(weigh(asked), List.of());
        } else if (question instanceof Question.Counts asked) {
            return count(asked);
        } else if (question instanceof Question.Done asked) {
            regions.remove(asked.region());
        }
        return Answer.NOTHING;
    }

    private void cut(Cuts cuts) {
        regions.clear();
        List<CutGenes> cut = cuts.bounds().stream()
                .map(bounds -> new CutGenes(bounds.length))
                .toList();
        List<Gene> wanted = cuts.sampleOnly() ? sample : genes;
        GeneCutter.Step top = GeneCutter.Step.of(cuts, species);
        var unused = visit(
                wanted,
                () -> new GeneCutter(top, species),
                (cutter, gene) ->
                        cutter.cut(gene.code, (code, region) -> cut.get(region).add(gene.as(code))));
        for (int region = 0; region < cut.size(); region++) {
            regions.put(region, cut.get(region));
        }
    }

    private Answer count(Question.Counts asked) {
        Tree tree = new Tree(asked.tree());
        Halving halving = tree.size() == 2 * tree.leafCount() - 1 ? new Halving(tree) : null;
        return visit(genes, () -> new GeneTally(tree, halving, individuals, asked.bits()), GeneTally::add).stream()
                .map(GeneTally::answer)
                .reduce(Answer.NOTHING, Answer::plus);
    }

    /** Gives each thread a tool of its own and one gene after another, and returns the tools. */
    private <T> List<T> visit(List<Gene> some, Supplier<T> tools, BiConsumer<T, Gene> work) {
        ComputeThreads threads = processor.threads();
        AtomicInteger next = new AtomicInteger();
        int most = Math.min(threads.count(), Memory.fitting((long) TOOL_BYTES_PER_SPECIES * species));
        return threads.map(Math.max(1, Math.min(most, some.size())), thread -> {
            T tool = tools.get();
            for (int i = next.getAndIncrement(); i < some.size(); i = next.getAndIncrement()) {
                threads.cancellation().check();
                work.accept(tool, some.get(i));
            }
            return tool;
        });
    }

    private long[] weigh(Question.Weights asked) {
        CutGenes cut = region(asked.region());
        ComputeThreads threads = processor.threads();
        if (cut.scorer == null) {
            cut.scorer = Bundles.scorer(
                    cut.genes.stream().map(Gene::code).toList(),
                    asked.kept(),
                    processor.kernels().weights(),
                    threads.sparing(),
                    Memory.forCache() / threads.count());
        }
        return asked.onCores()
                ? CoreScorer.weigh(cut.scorer, asked.requests())
                : scorers.apply(cut.scorer, asked.requests());
    }

    private CutGenes region(int number) {
        return requireNonNull(regions.get(number));
    }

    private static Answer rows(List<int[]> rows) {
        return Answer.NOTHING.plus(new Answer(new long[0], rows));
    }
}
