package org.quadrant.api;

import java.util.Map;

/**
 * A {@link Version} as text, for a host to store. {@link Quadrant#resume} takes it back, in this or any later release.
 *
 * @param tree the species tree in Newick
 * @param genes each gene's tree in Newick, by its name; the leaves are species
 * @param individuals the species of each leaf label that is not itself a species, and each species of the backbone as its own
 */
public record Snapshot(
        long number, long arrivals, String tree, Map<String, String> genes, Map<String, String> individuals) {
    public Snapshot {
        genes = Map.copyOf(genes);
        individuals = Map.copyOf(individuals);
    }
}
