package org.quadrant.engine.objective;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.OptionalDouble;

/**
 * How an objective's integers stand for its scores. Sums of integers do not depend on their order, so real weights are
 * kept in fixed point.
 *
 * @param unit the integer that stands for 1, a power of two
 * @param tolerance the most by which rounding can part two sums for the same tree, or 0 if nothing is rounded
 * @param perQuartet the integer that an average quartet adds
 */
public record ScoreScale(double unit, long tolerance, double perQuartet) {
    public static final ScoreScale COUNT = new ScoreScale(1, 0, 1);

    public boolean isExact() {
        return tolerance == 0;
    }

    /** Tells whether the first score is the higher by more than rounding could make it. */
    public boolean beats(long score, long other) {
        return score > other && (score - other > tolerance || score - other < 0);
    }

    public double value(long score) {
        return score / unit;
    }

    /** Returns a weighted score to ten digits, which rounding leaves alone, or nothing for a count. */
    public OptionalDouble weighted(long score) {
        return isExact() ? OptionalDouble.empty() : OptionalDouble.of(Double.parseDouble(text(score)));
    }

    /** A score that is not exact always fits a long. */
    public boolean beats(BigInteger score, BigInteger other) {
        return isExact() ? score.compareTo(other) > 0 : beats(score.longValueExact(), other.longValueExact());
    }

    public String text(long score) {
        return isExact()
                ? String.valueOf(score)
                : new BigDecimal(value(score))
                        .round(new MathContext(10))
                        .stripTrailingZeros()
                        .toPlainString();
    }
}
