package org.quadrant.engine.forest;

import org.quadrant.engine.io.NewickWriter;

/**
 * The scale that a set of trees gave its supports on.
 *
 * @param least what means no support in a tree on the scale up to 1
 * @param most 1 or 100, as most of the trees had it, or 0 if none had supports
 */
public record SupportBounds(double least, int most) {
    public static final SupportBounds UNKNOWN = new SupportBounds(0, 0);

    /** Returns a support from 0 to 1 as those trees would write it, or else as a percentage. */
    public String text(double support) {
        return most == 1
                ? NewickWriter.rounded(least + support * (1 - least), 6)
                : NewickWriter.rounded(100 * support, 4);
    }
}
