package org.quadrant.engine.live;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.io.TextLines;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.run.Refusal;

/**
 * One line of a table of leaves: a leaf that joins a gene on the edge above the smallest clade that holds {@code first} and {@code last}.
 *
 * @param origin the file and the line
 * @param pendant the length of the leaf's own branch, or NaN
 * @param distal how far above the clade it joins, or NaN for half way
 * @param support of the branch that it makes on a tip's edge, from 0 to 1, or NaN
 */
record NewLeaf(
        String origin,
        String gene,
        String label,
        String first,
        String last,
        double pendant,
        double distal,
        double support) {
    private static final List<String> COLUMNS =
            List.of("gene", "leaf", "first", "last", "pendant", "distal", "support");
    private static final int NEEDED_COLUMNS = 3;
    private static final Pattern NUMBER = Pattern.compile("(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final double LONGEST = 1e9;

    /** A header may put the columns in any order, and add others. */
    static List<NewLeaf> read(Source source, Monitor monitor) {
        List<String> lines = TextLines.of(source, "table of leaves", monitor);
        List<String> columns = COLUMNS;
        List<NewLeaf> leaves = new ArrayList<>();
        for (int line = 0; line < lines.size(); line++) {
            List<String> cells = Stream.of(lines.get(line).split("\t", -1))
                    .map(NewLeaf::unquoted)
                    .toList();
            List<String> words =
                    cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
            String origin = Phrases.printable(source.name()) + ", line " + (line + 1);
            if (leaves.isEmpty() && words.containsAll(COLUMNS.subList(0, 2))) {
                columns = words;
                checkHeader(origin, columns, monitor);
            } else if (!cells.stream().allMatch(String::isEmpty)) {
                leaves.add(parse(origin, columns, cells));
            }
        }
        if (leaves.isEmpty()) {
            throw source.refusal("the table holds no leaf.");
        }
        return leaves;
    }

    Refusal refusal(String cause) {
        return new Refusal(origin + ": " + cause);
    }

    /** Spreadsheets use double quotes, and Newick single ones. */
    private static String unquoted(String cell) {
        String text = cell.strip();
        for (String quote : List.of("\"", "'")) {
            if (text.length() > 1 && text.startsWith(quote) && text.endsWith(quote)) {
                text = text.substring(1, text.length() - 1)
                        .replace(quote + quote, quote)
                        .strip();
            }
        }
        return text;
    }

    private static void checkHeader(String origin, List<String> columns, Monitor monitor) {
        if (!columns.contains("first") || COLUMNS.stream().anyMatch(name -> Collections.frequency(columns, name) > 1)) {
            throw new Refusal(
                    origin + ": the header needs the columns gene, leaf and first, and may name no column twice.");
        }
        List<String> others =
                columns.stream().filter(name -> !COLUMNS.contains(name)).toList();
        if (!others.isEmpty()) {
            monitor.warn(origin + ": passed over the columns " + Phrases.some(others) + ". Those in use are "
                    + String.join(", ", COLUMNS) + ".");
        }
    }

    private static NewLeaf parse(String origin, List<String> columns, List<String> given) {
        List<String> cells = new ArrayList<>();
        for (String name : COLUMNS) {
            int at = columns.indexOf(name);
            String cell = at < 0 || at >= given.size() ? "" : given.get(at);
            cells.add(cells.size() >= NEEDED_COLUMNS && cell.equals("NA") ? "" : cell);
        }
        if (given.size() > columns.size() || cells.subList(0, NEEDED_COLUMNS).contains("")) {
            throw new Refusal(origin
                    + ": expected a gene, a leaf and a species that it stands beside, parted by tabs. The columns are "
                    + Phrases.printable(String.join(", ", columns)) + ".");
        }
        return new NewLeaf(
                origin,
                cells.get(0),
                cells.get(1),
                cells.get(2),
                cells.get(cells.get(3).isEmpty() ? 2 : 3),
                number(origin, cells, 4, LONGEST),
                number(origin, cells, 5, LONGEST),
                number(origin, cells, 6, 1));
    }

    private static double number(String origin, List<String> cells, int column, double most) {
        String text = cells.get(column);
        if (!text.isEmpty() && (!NUMBER.matcher(text).matches() || Double.parseDouble(text) > most)) {
            throw new Refusal(origin + ": the " + COLUMNS.get(column) + " must be a number from 0 to " + (long) most
                    + ", not " + Phrases.quoted(text) + ".");
        }
        return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
    }
}
