package org.quadrant.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quadrant.api.ConstraintCost;
import org.quadrant.api.Placement;
import org.quadrant.api.Quadrant;
import org.quadrant.api.Result;

/** A paragraph for a paper's methods, and the works that it cites. */
final class Methods {
    private Methods() {}

    static String paragraph(Result result) {
        Map<String, String> settings = result.settings();
        List<String> sentences = result.alignments()
                .map(alignments -> SiteMethods.sentences(result, alignments))
                .orElseGet(() -> onGenes(result));
        if (settings.containsKey("live-version")) {
            sentences.add(0, live(settings));
        }
        if (result.constraints().isPresent()) {
            sentences.add("The tree was required to display "
                    + (settings.containsKey("subsets") ? "the subset" : "given constraint") + " trees. "
                    + constraintCost(result));
        }
        if ("true".equals(settings.get("refine"))) {
            sentences.add("The whole tree was then refined by regrafts until the score stopped rising.");
        }
        if (!result.finished()) {
            sentences.add("The run was stopped before it had finished.");
        }
        optional(sentences, settings.get("outgroup"), "The tree was rooted on #.");
        return String.join(" ", sentences);
    }

    private static String live(Map<String, String> settings) {
        String arrivals = settings.get("live-arrivals");
        return "The species tree is version " + settings.get("live-version") + " of a live phylogeny, after " + arrivals
                + ("1".equals(arrivals) ? " arrival" : " arrivals")
                + ". Each new species was placed on the tree as it then stood (Rabiee and Mirarab 2020)"
                + (settings.containsKey("live-constraints") ? ", under given constraints." : ".");
    }

    private static List<String> onGenes(Result result) {
        Map<String, String> settings = result.settings();
        String genes = Text.grouped(result.genes().count()) + " gene trees";
        String tool = "Quadrant " + Quadrant.version();
        List<String> sentences = new ArrayList<>();
        sentences.add(
                switch (settings.getOrDefault("command", "")) {
                    case "score" ->
                        (settings.containsKey("live-version") ? "It" : "A given species tree") + " was scored against "
                                + genes + " with " + tool + ", by the quartets that they share (Zhang et al. 2018).";
                    case "place" ->
                        result.placements().stream().filter(Placement::isPlaced).count()
                                + " species were placed on a backbone from " + genes + " with " + tool + " ("
                                + settings.get("mode")
                                + " mode), each on the edge with the highest quartet score (Rabiee and Mirarab 2020).";
                    case "merge" ->
                        settings.get("subsets") + " trees on subsets of the species were merged with " + tool + " by "
                                + merger(settings) + ", and the result was judged on " + genes + ".";
                    default ->
                        "The species tree was inferred from " + genes + " with " + tool + " (seed " + result.seed()
                                + "), which maximises the number of quartets shared with the gene trees by dynamic programming (Zhang et al. 2018; Yin et al. 2019). "
                                + space(settings);
                });
        optional(sentences, settings.get("min-leaves"), "Gene trees with fewer than # leaves were dropped.");
        optional(
                sentences,
                settings.get("collapse-below"),
                "Gene-tree branches with support below # were contracted first.");
        optional(
                sentences,
                settings.get("weights"),
                "Each quartet was weighted by " + weighedBy(settings) + " (Zhang and Mirarab 2022).");
        if (settings.containsKey("paralogs")) {
            sentences.add(
                    "The gene trees were families with paralogs. Each was rooted to imply the fewest duplications and losses, and only quartets of orthologs were counted, once for each speciation, as in ASTRAL-Pro (Zhang et al. 2020)."
                            + (settings.containsKey("accurate")
                                    ? " Their single-copy pieces by DISCO (Willson et al. 2022) cast the votes."
                                    : ""));
        }
        optional(sentences, settings.get("gene-weights"), "Each gene tree counted by a given weight.");
        if (settings.containsKey("accurate")) {
            sentences.add(vote(result, settings));
        }
        sentences.add("The tree shares " + Text.rounded(100 * result.normalizedScore(), 2)
                + "% of the gene trees' resolved quartets.");
        sentences.add(
                "Local posterior probabilities and branch lengths in coalescent units were computed from "
                        + (settings.containsKey("accurate")
                                ? "the votes"
                                : settings.containsKey("weights")
                                        ? "weighted quartet frequencies"
                                        : "quartet frequencies")
                        + " with lambda = "
                        + settings.get("lambda")
                        + " (Sayyari and Mirarab 2016), and each branch was tested against a polytomy (Sayyari and Mirarab 2018).");
        optional(
                sentences,
                settings.get("gene-length"),
                "Branch lengths in substitutions per site were estimated from those of the gene trees by CASTLES-II (Tabatabaee et al. 2023; Tabatabaee et al. 2025), for genes of # sites"
                        + (settings.containsKey("accurate")
                                ? ". Inner branches took Quadrant's own, unpublished variant, which assumes one rate on and just above each branch."
                                : "."));
        optional(
                sentences,
                settings.get("bootstrap"),
                "Bootstrap support comes from " + settings.get("replicates")
                        + " replicates that resampled # (Seo 2008).");
        return sentences;
    }

    /** The list has each work after the way that the paragraph cites it. */
    static List<String> references(String paragraph) {
        return Page.resource("references.tsv")
                .lines()
                .map(line -> line.split("\t", 2))
                .filter(work -> paragraph.contains(work[0]))
                .map(work -> work[1])
                .toList();
    }

    static String constraintCost(Result result) {
        ConstraintCost cost = result.constraints().orElseThrow();
        long forced = BranchRows.count(result, clade -> BranchRows.isForced(result, clade));
        return cost.cost().signum() == 0
                ? "The constraints cost nothing against the free optimum."
                : "The constraints cost " + cost.cost().toPlainString() + " of the free optimum's score of "
                        + cost.freeScore().toPlainString() + ", and forced " + forced
                        + (forced == 1 ? " branch." : " branches.");
    }

    private static String merger(Map<String, String> settings) {
        return switch (settings.getOrDefault("method", "")) {
            case "njmerge" -> "NJMerge (Molloy and Warnow 2019a)";
            case "treemerge" -> "TreeMerge (Molloy and Warnow 2019b)";
            case "inc" -> "constrained INC (Zhang, Rao and Warnow 2019), with each node asking its nearest leaves";
            case "gtm" -> "the guide tree merger (Smirnov and Warnow 2020)";
            default -> "a search for the highest quartet score (Zhang et al. 2018)";
        };
    }

    private static String weighedBy(Map<String, String> settings) {
        return switch (settings.getOrDefault("weights", "")) {
            case "support" -> "the support of its middle branches in the gene tree";
            case "length" -> "the lengths of its outer branches in the gene tree";
            default -> "the support of its middle branches and the lengths of its outer ones";
        };
    }

    private static String vote(Result result, Map<String, String> settings) {
        String what =
                "the balanced vote, which is Quadrant's own method and is unpublished. Each gene tree has one vote among the three topologies around a branch, shared so that the species nearest to the branch count for most, and judged by the gene tree's "
                        + settings.get("vote-evidence") + "."
                        + (settings.containsKey("vote-by")
                                ? " The votes were counted region by region, on each region and the species nearest to it."
                                : "");
        if (result.start().isEmpty()) {
            return "Its branches were judged by " + what;
        }
        long changed = BranchRows.count(result, result::changed);
        return "That tree was then revised by " + what
                + ("true".equals(settings.get("vote-distances"))
                        ? " Path lengths pooled over the genes served as a prior."
                        : "")
                + ("0".equals(settings.get("vote-draws"))
                        ? " Every interchange that the votes favoured was made"
                        : " The result is the consensus of " + settings.get("vote-draws") + " trees drawn by the votes")
                + ", and the tree differs from the first in " + changed + (changed == 1 ? " branch." : " branches.");
    }

    private static String space(Map<String, String> settings) {
        String distances = "distance trees on samples of the genes (Vachaspati and Warnow 2015; Dibaeinia et al. 2021)";
        return switch (settings.getOrDefault("search", "")) {
            case "exact" -> "The search was exact.";
            case "dactal" ->
                "The search went in DACTAL's rounds on overlapping subsets of the species (Nelesen et al. 2012), and ended with regrafts.";
            case "astral" -> "The search space was that of ASTRAL-III.";
            case "fastral" -> "The search space came from " + distances + ".";
            default ->
                "The automatic search was used, at effort " + settings.get("effort")
                        + (settings.containsKey("search-start")
                                ? ". Its start was grown from ever larger samples of the species, by neighbour joining on internode distances (Vachaspati and Warnow 2015) within regions of the tree. "
                                        + ("regions".equals(settings.get("search-by"))
                                                ? "One region after another"
                                                : "The tree")
                                        + " was then regrafted until the score stopped rising."
                                : ". It is exact on very small inputs, and otherwise starts from " + distances
                                        + " and regrafts until the score stops rising.");
        };
    }

    private static void optional(List<String> sentences, @Nullable String value, String sentence) {
        if (value != null) {
            sentences.add(sentence.replace("#", value));
        }
    }
}
