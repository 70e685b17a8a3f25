package org.quadrant.api;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.quadrant.engine.inference.Inference;
import org.quadrant.engine.input.ParsedGenes;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.live.LiveGenes;
import org.quadrant.engine.live.LiveUpdater;
import org.quadrant.engine.live.LiveVersion;
import org.quadrant.engine.sites.SiteAnalysis;

/** Makes the result of {@link Quadrant#annotate}. */
final class LiveResults {
    private LiveResults() {}

    static Result of(LiveVersion version, JobContext given, Options asked) {
        LiveUpdater.requireFit(version, given.settings());
        LiveGenes held = version.held();
        Options options = asked.withOutgroup(held.outgroup(asked.values.outgroup));
        JobContext job = given.with(settings -> {
            settings.constraints = List.of();
            settings.outgroup = options.values.outgroup;
        });
        Map<String, String> facts = new HashMap<>(Map.of(
                "live-version", String.valueOf(version.number()), "live-arrivals", String.valueOf(version.arrivals())));
        if (!held.method().constraints().isEmpty()) {
            facts.put("live-constraints", "true");
        }
        if (held.method().isSites()) {
            Alignments alignments = new Alignments(held.sites(job.threads(), job.monitor()), Duration.ZERO);
            return Result.ofSites(
                    "score", alignments, new SiteAnalysis(alignments.data, job).score(held.tree()), options, facts);
        }
        ParsedGenes.Filter filter =
                job.with(settings -> settings.geneWeights = null).settings().filter();
        GeneTrees genes = new GeneTrees(held.dataset(job.threads()), filter, Duration.ZERO);
        return Result.of("score", genes, new Inference(job).score(genes.data, held.tree()), options, facts);
    }
}
