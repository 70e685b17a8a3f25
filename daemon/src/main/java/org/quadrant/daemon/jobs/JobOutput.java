package org.quadrant.daemon.jobs;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.quadrant.api.Annotation;
import org.quadrant.api.Result;
import org.quadrant.daemon.service.Replies;
import org.quadrant.report.Reports;

/** The files of a finished job, each at a path below it. */
enum JobOutput {
    TREE(Replies.NEWICK),
    TABLE(Replies.TSV),
    GENE_TABLE(Replies.TSV),
    REPORT(Replies.HTML),
    FIGURE(Replies.SVG),
    PLACEMENTS(Replies.TSV),
    JPLACE(Replies.JSON),
    TAGGED(Replies.NEWICK),
    ORTHOLOGS(Replies.NEWICK);

    final String type;

    JobOutput(String type) {
        this.type = type;
    }

    String path() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** As on the command line, all but the trees describe the first result. */
    static Map<JobOutput, String> of(List<Result> results, Annotation annotation) {
        Result first = results.get(0);
        Map<JobOutput, String> outputs = new EnumMap<>(Map.of(
                TREE,
                        results.stream()
                                .map(result -> result.newick(annotation) + "\n")
                                .collect(Collectors.joining()),
                TABLE, Reports.branchTable(first),
                REPORT, Reports.page(first),
                FIGURE, Reports.figure(first)));
        if (first.alignments().isEmpty()) {
            outputs.put(GENE_TABLE, Reports.geneTable(first));
        }
        if (first.backbone().isPresent()) {
            outputs.put(PLACEMENTS, Reports.placementTable(first));
        }
        if (!first.settings().getOrDefault("resamplings", "0").equals("0")) {
            outputs.put(JPLACE, Reports.jplace(first));
        }
        if (first.settings().containsKey("paralogs")) {
            outputs.put(TAGGED, Reports.taggedFamilies(first.genes()));
            outputs.put(ORTHOLOGS, Reports.orthologs(first.genes()));
        }
        return outputs;
    }
}
