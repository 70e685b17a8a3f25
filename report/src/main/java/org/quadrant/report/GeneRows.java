package org.quadrant.report;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.quadrant.api.GeneScore;
import org.quadrant.api.Result;

/** The gene table. */
final class GeneRows {
    static final List<String> HEADER = List.of("gene", "leaves", "quartets", "shared", "agreement", "flags");
    static final String OUTLIER = "outlier";

    private GeneRows() {}

    /** Gene families have three more columns, and a run under constraints has two. */
    static List<String> header(Result result) {
        List<String> header = new ArrayList<>(HEADER);
        if (result.settings().containsKey("paralogs")) {
            header.addAll(List.of("species", "most_copies", "duplications"));
        }
        if (result.constraints().isPresent()) {
            header.addAll(List.of("shared_with_free", "prefers"));
        }
        return header;
    }

    /** An outlier agrees less than Tukey's lower fence: the first quartile less 1.5 times the interquartile range. */
    static List<List<String>> of(Result result) {
        double[] sorted = result.geneScores().stream()
                .flatMapToDouble(gene -> agreement(gene).stream())
                .sorted()
                .toArray();
        double fence = sorted.length == 0 ? 0 : 2.5 * sorted[sorted.length / 4] - 1.5 * sorted[3 * sorted.length / 4];
        List<String> header = header(result);
        return result.geneScores().stream()
                .map(gene ->
                        header.stream().map(column -> cell(gene, column, fence)).toList())
                .toList();
    }

    private static String cell(GeneScore gene, String column, double fence) {
        return switch (column) {
            case "gene" -> gene.name();
            case "leaves" -> String.valueOf(gene.leaves());
            case "quartets" -> String.valueOf(gene.exactQuartets());
            case "shared" -> String.valueOf(gene.exactShared());
            case "agreement" -> Text.rounded(agreement(gene), 4);
            case "flags" ->
                agreement(gene).isEmpty()
                        ? "uninformative"
                        : agreement(gene).orElseThrow() < fence - 1e-12 ? OUTLIER : "";
            case "species" -> String.valueOf(gene.species());
            case "most_copies" -> String.valueOf(gene.mostCopies());
            case "duplications" -> String.valueOf(gene.duplications());
            case "shared_with_free" -> String.valueOf(gene.exactSharedWithFree());
            default ->
                gene.exactShared().equals(gene.exactSharedWithFree())
                        ? "neither"
                        : gene.exactShared().compareTo(gene.exactSharedWithFree()) > 0 ? "constrained" : "free";
        };
    }

    private static OptionalDouble agreement(GeneScore gene) {
        return gene.exactQuartets().signum() == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(
                        gene.exactShared().doubleValue() / gene.exactQuartets().doubleValue());
    }
}
