package org.quadrant.daemon.live;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrant.api.Clade;
import org.quadrant.api.Version;
import org.quadrant.daemon.service.Replies;
import org.quadrant.report.Reports;

/** What the routes say of a version, besides its tree. */
final class VersionFacts {
    private VersionFacts() {}

    static ObjectNode of(String name, Version version, String cause, @Nullable String key) {
        ObjectNode facts = Replies.object()
                .put("name", name)
                .put("version", version.number())
                .put("cause", cause)
                .put("key", key)
                .put("created", Instant.ofEpochMilli(System.currentTimeMillis()).toString())
                .put("arrivals", version.arrivals())
                .put("species", version.tree().leaves().size())
                .put("genes", version.geneCount())
                .put("added", version.added())
                .put("replaced", version.replaced())
                .put("score", version.score())
                .put("optimised", version.isOptimised())
                .putRawValue("placements", new RawValue(Reports.placementJson(version.placements())));
        version.weightedScore().ifPresent(score -> facts.put("weightedScore", score));
        if (version.holdsAlignments()) {
            facts.put("alignments", true);
        }
        ObjectNode changes = facts.putObject("changes");
        version.addedSpecies().forEach(changes.putArray("addedSpecies")::add);
        version.removedSpecies().forEach(changes.putArray("removedSpecies")::add);
        version.removedGenes().forEach(changes.putArray("removedGenes")::add);
        addBranches(version.gainedBranches(), changes.putArray("gainedBranches"));
        addBranches(version.lostBranches(), changes.putArray("lostBranches"));
        return facts;
    }

    /** A branch is told as a placement's edge is. */
    private static void addBranches(List<Clade> clades, ArrayNode json) {
        for (Clade clade : clades) {
            List<String> species = clade.leaves();
            ObjectNode branch = json.addObject()
                    .put("first", species.get(0))
                    .put("last", species.get(species.size() - 1))
                    .put("size", species.size());
            if (!clade.name().isEmpty()) {
                branch.put("name", clade.name());
            }
        }
    }
}
