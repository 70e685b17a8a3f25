package org.quadrant.api;

import java.util.List;

/** The library as tests use it: on text, and waiting for each job. */
final class Library {
    static final Quadrant QUADRANT = Quadrant.create();
    static final Options OPTIONS = Options.defaults();

    private Library() {}

    static GeneTrees genes(String text) {
        return QUADRANT.readGenes(List.of(Input.ofText("genes", text)), OPTIONS).await();
    }

    static SpeciesTree tree(String text) {
        return QUADRANT.readTrees(Input.ofText("tree", text), OPTIONS).await().get(0);
    }

    static Arrival arrival(String text) {
        return Arrival.empty().withGenes(Input.ofText("arrival", text));
    }
}
