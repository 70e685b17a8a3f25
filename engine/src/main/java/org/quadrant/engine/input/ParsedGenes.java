package org.quadrant.engine.input;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.forest.GeneValues;
import org.quadrant.engine.forest.SupportBounds;
import org.quadrant.engine.io.ParsedTree;
import org.quadrant.engine.io.Remarks;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.io.TreeReader;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.tree.CodeFile;
import org.quadrant.engine.tree.Postorder;

/**
 * Gene trees as read and filtered, before their labels become species.
 *
 * @param codes over the numbers of {@code labels}
 * @param values for each tree, or none if the filter asks for none and no tree has a weight
 * @param hasSupports whether the trees have support values, kept or not
 * @param keepsValues whether the values have the lengths and supports
 * @param supportBounds the scale of the supports that the values have
 * @param names what stood before each tree in its file, or nothing
 * @param fallbackNames each tree's file or place among the trees read, for those without a name
 * @param dropped the number of trees with too few leaves or no weight
 * @param used the labels that the trees hold
 */
public record ParsedGenes(
        List<int[]> codes,
        List<GeneValues> values,
        boolean hasSupports,
        boolean keepsValues,
        SupportBounds supportBounds,
        List<String> names,
        List<String> fallbackNames,
        int dropped,
        List<String> labels,
        Set<String> used) {
    /** So many trees show whether there are supports, where none are asked for. */
    private static final int GLANCE = 20;

    /**
     * What to do to the trees.
     *
     * @param collapseBelow the least support to keep, or 0 to keep all
     * @param mostBytes the most that the files may unpack to between them
     * @param keepValues whether to keep the lengths and supports
     * @param keepLengths whether to keep the lengths, even if not the supports
     * @param mostLabelsInMemory the genes are kept on disk if they have more labels
     * @param leastSupport what means no support on the scale up to 1, if earlier genes have settled it
     */
    public record Filter(
            double collapseBelow,
            int minLeaves,
            long mostBytes,
            boolean keepValues,
            boolean keepLengths,
            SupportRange scale,
            @Nullable Source geneWeights,
            @Nullable AsterConventions aster,
            int mostLabelsInMemory,
            OptionalDouble leastSupport) {
        public static final Filter NONE = new Filter(0, Forest.FEWEST_LEAVES, TreeReader.MOST_BYTES);

        public Filter(double collapseBelow, int minLeaves, long mostBytes) {
            this(
                    collapseBelow,
                    minLeaves,
                    mostBytes,
                    false,
                    false,
                    SupportRange.AUTO,
                    null,
                    null,
                    Integer.MAX_VALUE,
                    OptionalDouble.empty());
        }

        /** Returns the filter for genes that join others in memory. A file of gene weights was for those others. */
        public Filter forLater(SupportBounds earlier) {
            return new Filter(
                    collapseBelow,
                    minLeaves,
                    mostBytes,
                    keepValues,
                    keepLengths,
                    earlier.most() == SupportValues.PERCENT ? SupportRange.PERCENT : scale,
                    null,
                    aster,
                    Integer.MAX_VALUE,
                    earlier.equals(SupportBounds.UNKNOWN)
                            ? OptionalDouble.empty()
                            : OptionalDouble.of(earlier.least()));
        }

        boolean readsSupports() {
            return collapseBelow > 0 || keepValues;
        }

        boolean asWastral() {
            return aster != null && aster.weighted();
        }
    }

    public static ParsedGenes read(List<Source> sources, Filter filter, ComputeThreads threads, Monitor monitor) {
        return read(sources, filter, false, threads, monitor);
    }

    /** In gene families a name may repeat, or occur only in a dropped tree, without remark. */
    public static ParsedGenes read(
            List<Source> sources, Filter filter, boolean families, ComputeThreads threads, Monitor monitor) {
        OneTreeEach.checkNames(sources, monitor);
        Remarks remarks = new Remarks();
        TreeReader reader =
                new TreeReader(threads, false, filter.readsSupports(), filter.asWastral(), filter.mostBytes, remarks);
        reader.storeAbove(filter.mostLabelsInMemory);
        List<List<ParsedTree>> files = threads.map(sources.size(), i -> reader.read(sources.get(i)));
        remarks.report(monitor);
        OneTreeEach.checkTrees(sources, files, monitor);
        ChosenTrees chosen = new ChosenTrees(sources, files, filter, monitor);
        List<ParsedTree> kept = chosen.kept;
        List<int[]> codes =
                CodeFile.Codes.of(kept.stream().map(ParsedTree::kept).toList());
        SupportValues supports = new SupportValues(
                filter.readsSupports() ? kept : kept.subList(0, Math.min(kept.size(), GLANCE)), filter.scale, threads);
        if (filter.readsSupports() && !filter.asWastral()) {
            supports.report(monitor);
        }
        double[] weights = chosen.weights();
        boolean weighted = Arrays.stream(weights).anyMatch(weight -> weight != 1);
        AsterConventions wastral = filter.keepValues && filter.asWastral() ? filter.aster : null;
        List<GeneValues> values = List.of();
        SupportBounds bounds = SupportBounds.UNKNOWN;
        if (wastral != null) {
            values = AsterValues.of(kept, wastral, weights, threads, monitor);
        } else if (filter.keepValues) {
            double least = filter.leastSupport.orElseGet(supports::leastShare);
            bounds = supports.bare() < kept.size() ? new SupportBounds(least, supports.usualScale()) : bounds;
            values = BranchValues.of(supports, least, weights, threads, monitor);
        } else if (filter.keepLengths) {
            values = BranchValues.lengthsAlone(kept, weights, threads);
        } else if (weighted) {
            values = Arrays.stream(weights)
                    .mapToObj(weight -> new GeneValues(null, null, weight))
                    .toList();
        }
        boolean hasSupports = wastral == null
                ? supports.mostHaveSupports()
                : values.stream().anyMatch(gene -> gene.supports() != null);
        if (filter.collapseBelow > 0) {
            List<WeakBranches.Collapsed> collapsed = WeakBranches.collapse(
                    filter.collapseBelow,
                    supports,
                    values.isEmpty() ? Collections.nCopies(kept.size(), GeneValues.BARE) : values,
                    chosen.origin,
                    threads,
                    monitor);
            codes = collapsed.stream().map(WeakBranches.Collapsed::code).toList();
            values = values.isEmpty()
                    ? values
                    : collapsed.stream().map(WeakBranches.Collapsed::values).toList();
        }
        List<String> labels = reader.labels();
        LabelCounts counts = LabelCounts.of(labels.size(), codes, threads);
        InputWarnings.warnOfBlanks(labels, counts, monitor);
        if (!families) {
            InputWarnings.warnOfRepeats(labels, counts, monitor);
            LabelCounts dropped = LabelCounts.of(labels.size(), chosen.dropped, threads);
            InputWarnings.warnOfLost(
                    LabelCounts.named(labels, label -> counts.genes(label) == 0 && dropped.genes(label) > 0), monitor);
        }
        Set<String> used = IntStream.range(0, labels.size())
                .filter(label -> counts.genes(label) > 0)
                .mapToObj(labels::get)
                .collect(Collectors.toUnmodifiableSet());
        return new ParsedGenes(
                codes,
                values,
                hasSupports,
                filter.keepValues,
                bounds,
                chosen.names,
                chosen.fallbackNames,
                chosen.dropped.size(),
                labels,
                used);
    }

    /** Rewrites the codes in place, from labels to these numbers. */
    public void renumber(Map<String, Integer> speciesOf, ComputeThreads threads) {
        int[] numbers = numbers(speciesOf);
        threads.forEachOfMany(
                codes.size(),
                gene -> CodeFile.Codes.change(codes, gene, code -> {
                    for (int node = 0; node < code.length; node++) {
                        code[node] = code[node] < 0 ? code[node] : numbers[code[node]];
                    }
                }));
    }

    /** Returns the species of each label. */
    int[] numbers(Map<String, Integer> speciesOf) {
        return labels.stream()
                .mapToInt(label -> speciesOf.getOrDefault(label, Postorder.NONE))
                .toArray();
    }

    /** Returns a name for each gene: its own where no other has it, or else its fallback. */
    public List<String> distinctNames() {
        return ChosenTrees.distinct(names, fallbackNames);
    }
}
