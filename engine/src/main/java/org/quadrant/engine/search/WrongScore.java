package org.quadrant.engine.search;

import java.util.Set;
import java.util.TreeSet;
import org.quadrant.engine.run.Phrases;

/** The processor does not confirm the score that a search found, so some scorer failed without saying so. */
public final class WrongScore extends RuntimeException {
    public WrongScore(String found, String confirmed) {
        this("a score of " + found + ", and the processor finds " + confirmed + ".");
    }

    private WrongScore(String message) {
        super(message);
    }

    /** Returns the same as a whole sentence, given the scorers that took part and what they scored. */
    public WrongScore by(Set<String> scorers, String what) {
        return new WrongScore("a scorer returned wrong weights: " + Phrases.some(new TreeSet<>(scorers)) + " gave "
                + what + " " + getMessage());
    }
}
