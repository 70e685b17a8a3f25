package org.quadrant.api;

import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.inference.AnnotatedTree;
import org.quadrant.engine.inference.VoteRecord;
import org.quadrant.engine.input.SupportRange;
import org.quadrant.engine.io.NewickWriter;
import org.quadrant.engine.lengths.SubstitutionLengths;
import org.quadrant.engine.search.SearchHistory;
import org.quadrant.engine.weighted.Weighting;

/** Works out {@link Result#settings}. */
final class ResultSettings {
    private ResultSettings() {}

    static Map<String, String> of(
            String command,
            Map<String, String> ownSettings,
            OptionValues options,
            GeneTrees genes,
            AnnotatedTree annotated,
            boolean placed) {
        Map<String, String> settings = new TreeMap<>(ownSettings);
        settings.put("command", command);
        settings.put("seed", String.valueOf(options.seed));
        settings.put("lambda", NewickWriter.rounded(options.lambda, 6));
        if (command.equals("infer")
                || "infer".equals(settings.get("task"))
                || "quartets".equals(settings.get("method"))) {
            settings.put("search", options.search.name().toLowerCase(Locale.ROOT));
            settings.put("effort", String.valueOf(options.effort));
        }
        SearchHistory.Reach reach = annotated.scored().history().reach();
        if (reach != SearchHistory.Reach.WHOLE) {
            settings.put("search-start", "grown");
            settings.put("search-by", reach == SearchHistory.Reach.REGIONS ? "regions" : "whole");
        }
        if (placed) {
            settings.put("mode", options.independentQueries ? "independent" : "ordered");
            settings.put("refine", String.valueOf(options.refine));
            settings.put("resamplings", String.valueOf(options.resamplings));
        }
        if (genes.filter.collapseBelow() > 0) {
            settings.put("collapse-below", NewickWriter.rounded(genes.filter.collapseBelow(), 6));
        }
        if (genes.filter.minLeaves() > Forest.FEWEST_LEAVES) {
            settings.put("min-leaves", String.valueOf(genes.filter.minLeaves()));
        }
        VoteRecord vote = annotated.scored().vote();
        if (vote != null) {
            settings.put("accurate", "true");
            settings.put("vote-evidence", vote.evidence());
        }
        if (vote != null && vote.byRegions()) {
            settings.put("vote-by", "regions");
        }
        Optional.ofNullable(vote).map(VoteRecord::search).ifPresent(changes -> {
            settings.put("vote-distances", String.valueOf(changes.usedDistances()));
            settings.put("vote-draws", String.valueOf(changes.draws()));
        });
        if (options.paralogs) {
            settings.put("paralogs", "true");
        }
        if (options.weights != Weighting.NONE) {
            settings.put("weights", options.weights.text());
        }
        if (genes.filter.scale() != SupportRange.AUTO) {
            settings.put("support-scale", genes.filter.scale().name().toLowerCase(Locale.ROOT));
        }
        if (genes.data.forest().hasGeneWeights()) {
            settings.put("gene-weights", "true");
        }
        if (annotated.lengths() != null) {
            settings.put("lengths", "substitutions");
            settings.put(
                    "gene-length", NewickWriter.rounded(options.geneLength.orElse(SubstitutionLengths.USUAL_SITES), 6));
        }
        if (!options.outgroup.isEmpty()) {
            settings.put("outgroup", String.join(", ", options.outgroup));
        }
        return Collections.unmodifiableMap(settings);
    }
}
