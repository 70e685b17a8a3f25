package org.quadrant.engine.live;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quadrant.engine.placement.QueryPlacement;

/**
 * A live phylogeny at one moment.
 *
 * @param number 1 for the first, and one more for each step
 */
public record LiveVersion(long number, long arrivals, LiveGenes held, Change change) {
    /**
     * What sets a version apart from the one before.
     *
     * @param genes the names of those added or changed
     * @param individuals those that are new
     * @param names of the species, by the numbers that the placements use
     * @param undoes whether it is a correction or a rollback
     */
    public record Change(
            Set<String> genes,
            int replaced,
            List<String> removedGenes,
            Map<String, String> individuals,
            List<QueryPlacement> placements,
            List<String> names,
            boolean optimised,
            TreeChanges tree,
            boolean undoes) {}

    /** Returns a version that was stored, and so does not know its step. */
    public static LiveVersion takenUp(long number, long arrivals, LiveGenes held) {
        return new LiveVersion(
                number,
                arrivals,
                held,
                new Change(Set.of(), 0, List.of(), Map.of(), List.of(), List.of(), false, TreeChanges.NONE, false));
    }
}
