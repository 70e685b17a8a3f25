package org.quadrant.report;

import java.util.List;
import java.util.OptionalDouble;
import org.quadrant.api.GeneScore;
import org.quadrant.api.Result;

/** The gene table. */
final class GeneRows {
    static final List<String> HEADER = List.of("gene", "leaves", "quartets", "shared", "agreement", "flags");
    static final String OUTLIER = "outlier";

    private GeneRows() {}

    /** An outlier agrees less than Tukey's lower fence: the first quartile less 1.5 times the interquartile range. */
    static List<List<String>> of(Result result) {
        double[] sorted = result.geneScores().stream()
                .flatMapToDouble(gene -> agreement(gene).stream())
                .sorted()
                .toArray();
        double fence = sorted.length == 0 ? 0 : 2.5 * sorted[sorted.length / 4] - 1.5 * sorted[3 * sorted.length / 4];
        return result.geneScores().stream()
                .map(gene -> List.of(
                        gene.name(),
                        String.valueOf(gene.leaves()),
                        String.valueOf(gene.quartets()),
                        String.valueOf(gene.shared()),
                        Text.rounded(agreement(gene), 4),
                        gene.quartets() == 0
                                ? "uninformative"
                                : agreement(gene).orElseThrow() < fence - 1e-12 ? OUTLIER : ""))
                .toList();
    }

    private static OptionalDouble agreement(GeneScore gene) {
        return gene.quartets() == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of((double) gene.shared() / gene.quartets());
    }
}
