package org.quadrant.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** Numbers and names as the reports show them, the same in every locale. */
final class Text {
    static final String MISSING = "NA";
    private static final int NAMES_SHOWN = 3;

    private Text() {}

    /** Rounds to at most so many decimals, and drops trailing zeros. */
    static String rounded(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    static String rounded(OptionalDouble value, int decimals) {
        return value.isPresent() ? rounded(value.getAsDouble(), decimals) : MISSING;
    }

    /** Rounds to six significant digits, for lengths of any size. */
    static String significant(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(6))
                .stripTrailingZeros()
                .toPlainString();
    }

    static String grouped(Number number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** Lists a small group whole, and the start of a large one. */
    static String group(List<String> names) {
        return names.size() <= NAMES_SHOWN + 1
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, NAMES_SHOWN)) + " and " + (names.size() - NAMES_SHOWN) + " more";
    }

    /** Makes text safe between tags. XML allows no control characters, even escaped. */
    static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\p{Cntrl}\\x{FFFE}\\x{FFFF}]", " ");
    }

    /** Writes a weighted value in full, or else the count. */
    static String weightedOr(OptionalDouble weighted, long count) {
        return weighted.isPresent()
                ? BigDecimal.valueOf(weighted.getAsDouble())
                        .stripTrailingZeros()
                        .toPlainString()
                : String.valueOf(count);
    }
}
