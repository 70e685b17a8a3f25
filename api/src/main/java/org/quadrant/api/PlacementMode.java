package org.quadrant.api;

/** How several queries are placed. */
public enum PlacementMode {
    /** One after another, each on the tree that the earlier ones left. */
    ORDERED,
    /** Each on the backbone alone. Those that share an edge form a polytomy on it. */
    INDEPENDENT
}
