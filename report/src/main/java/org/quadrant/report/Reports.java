package org.quadrant.report;

import java.util.List;
import java.util.stream.Collectors;
import org.quadrant.api.GeneTrees;
import org.quadrant.api.Options;
import org.quadrant.api.Placement;
import org.quadrant.api.Result;

/**
 * The files that describe a result, each as text. All but the summary and the placement files need a job that ran with
 * branch support. Thread-safe.
 */
public final class Reports {
    private Reports() {}

    /** Returns a header and one tab-separated row for each inner branch. */
    public static String branchTable(Result result) {
        return Tsv.line(BranchRows.header(result)) + String.join("", BranchRows.lines(result, Tsv::line));
    }

    /** Returns one row for each gene. The job must have run with {@link Options#withGeneScores}. */
    public static String geneTable(Result result) {
        return Tsv.of(GeneRows.header(result), GeneRows.of(result));
    }

    /** Returns one row for each candidate edge of each query. */
    public static String placementTable(Result result) {
        return Tsv.of(PlacementRows.HEADER, PlacementRows.of(result));
    }

    /** Returns the placements as a JSON array, each with its candidates. */
    public static String placementJson(List<Placement> placements) {
        return Json.compact(json -> PlacementRows.write(json, placements));
    }

    /** Returns jplace version 3. The job must have been a placement with {@link Options#withResamplings}. */
    public static String jplace(Result result) {
        return JplaceWriter.of(result);
    }

    /** Returns scores, sizes, settings and times as JSON. The results must be on the same genes. */
    public static String summary(List<Result> results) {
        return Summary.of(results);
    }

    /** Returns an SVG drawing of the tree. */
    public static String figure(Result result) {
        return new Figure(result).svg();
    }

    /** Returns a self-contained HTML page. */
    public static String page(Result result) {
        return Page.of(result);
    }

    /** Returns the rooted families with their duplications, one a line. */
    public static String taggedFamilies(GeneTrees families) {
        return families.taggedFamilies().stream().map(tree -> tree + "\n").collect(Collectors.joining());
    }

    /** Returns the families' single-copy pieces, one a line. */
    public static String orthologs(GeneTrees families) {
        return families.orthologs().map(tree -> tree + "\n").collect(Collectors.joining());
    }
}
