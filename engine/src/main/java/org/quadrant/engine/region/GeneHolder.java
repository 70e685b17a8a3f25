package org.quadrant.engine.region;

/** Whatever answers for some genes. Thread-safe for questions {@link Question.OnRegion on regions}. */
public interface GeneHolder {
    Answer answer(Question question);
}
