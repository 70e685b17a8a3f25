package org.quadrant.report;

import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes tab-separated text in which no cell can become a spreadsheet formula. */
final class Tsv {
    /** A spreadsheet may also split at commas and semicolons, and takes the quotes off a cell before it looks. */
    private static final Pattern FORMULA = Pattern.compile("(?:^|[,;])\\s*+(?=[=+\\-@\"])");

    private static final Pattern BREAK = Pattern.compile("[\\p{Cntrl}\\v]");

    private Tsv() {}

    static String of(List<String> header, Collection<List<String>> rows) {
        return Stream.concat(Stream.of(header), rows.stream()).map(Tsv::line).collect(Collectors.joining());
    }

    static String line(List<String> row) {
        return row.stream().map(Tsv::cell).collect(Collectors.joining("\t", "", "\n"));
    }

    private static String cell(String text) {
        return FORMULA.matcher(BREAK.matcher(text).replaceAll(" ")).replaceAll("$0'");
    }
}
