package org.quadrant.gpu;

import org.quadrant.engine.weight.Cut;
import org.quadrant.engine.weight.Cuts;
import org.quadrant.engine.weight.Question;
import org.quadrant.engine.weight.Sides;

/** One batch on its way through a device. Any thread may make it, and then the device's thread owns it. */
public final class Work {
    private final long id;
    final Cut cut;
    final Sides sides;
    final long[] weights;

    /** The tasks that have not come back. */
    int open;

    public Work(long id, Cut cut, Sides sides) {
        this.id = id;
        this.cut = cut;
        this.sides = sides;
        weights = new long[sides.lanes()];
    }

    /** Cuts the genes to the question's scope, on the host. */
    public static Work of(long id, Question question, Cuts cuts) {
        Cut cut = question.cut(cuts);
        return new Work(id, cut, question.sides(cut));
    }

    public long id() {
        return id;
    }

    public long[] weights() {
        return weights;
    }
}
