package org.quadrant.api;

import java.time.Duration;
import java.util.List;
import org.quadrant.engine.forest.Dataset;

/** Gene trees, read and ready for any number of jobs. Immutable. */
public final class GeneTrees {
    final Dataset data;
    private final Duration readTime;

    GeneTrees(Dataset data, Duration readTime) {
        this.data = data;
        this.readTime = readTime;
    }

    /** Returns the number of trees with four or more leaves. Smaller ones hold no quartet and are passed over. */
    public int count() {
        return data.forest().geneCount();
    }

    /** Returns the species, sorted. */
    public List<String> species() {
        return data.species();
    }

    /** Returns the number of leaves in all the trees. */
    public long leafCount() {
        return data.forest().leafCount();
    }

    /** Returns how long reading took. */
    public Duration readTime() {
        return readTime;
    }
}
