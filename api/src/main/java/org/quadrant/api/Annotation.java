package org.quadrant.api;

/** What a written tree says about its branches. */
public enum Annotation {
    /** The shape alone. */
    NONE,
    /** The local posterior to two decimals, and the length in coalescent units. */
    PP,
    /** ASTRAL's eleven fields, and the length. */
    FULL
}
