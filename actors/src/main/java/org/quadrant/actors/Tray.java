package org.quadrant.actors;

import org.quadrant.engine.weight.Question;

/** Where an assigner finds the questions that it is told of, and leaves their answers. Only that assigner calls it. */
interface Tray {
    Question question(long id);

    void answer(long id, long[] weights);
}
