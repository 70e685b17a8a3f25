package org.quadrant.engine.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrant.engine.run.Phrases;

/** Recognises the form of a file that maps individuals to species, and reads its rows. */
final class MapReader {
    private static final int LARGEST = 1 << 28;
    private static final int MOST_COLUMNS = 1000;
    private static final Pattern HEADING = Pattern.compile(
            "(?i)(species|taxon|taxa|samples?|individuals?|tips?|leaf|labels?|names?|population)([ _.]?(id|name|label))?");

    private static final Pattern SPECIES_HEADING = Pattern.compile("(?i)(species|taxon)([ _.]?name)?");

    private final Source source;
    private final Set<String> labels;

    record Row(int line, String individual, String species) {}

    private record Line(int number, String text) {}

    MapReader(Source source, Set<String> labels) {
        this.source = source;
        this.labels = labels;
    }

    /** Reads the file in every form that fits, and takes the one that accounts for most leaf labels. */
    List<Row> rows() {
        List<Line> lines = lines();
        List<List<Row>> readings = new ArrayList<>();
        List<List<Row>> headed = new ArrayList<>();
        readings.add(grouped(lines, text -> colonFields(text), false));
        for (char separator : "\t;, ".toCharArray()) {
            readings.add(grouped(lines, text -> fields(text, separator), true));
            readings.add(columns(lines, separator));
            headed.addAll(sheet(lines, separator));
        }
        long most = readings.stream().mapToLong(this::coverage).max().orElseThrow();
        if (headed.stream().anyMatch(rows -> coverage(rows) >= most)) {
            readings = headed;
        }
        return best(readings);
    }

    /** Of readings that account for as many leaves, one that puts a leaf in two species gives way to one that does not. */
    private List<Row> best(List<List<Row>> readings) {
        Comparator<List<Row>> fit = Comparator.<List<Row>>comparingLong(this::coverage)
                .thenComparing(rows -> pairs(rows).size() == coverage(rows));
        List<Row> best = Collections.max(readings, fit);
        if (coverage(best) == 0) {
            throw source.refusal(
                    "the map names no leaf of the gene trees, such as " + Phrases.some(new TreeSet<>(labels))
                            + ". Write lines as 'species:individual1,individual2', or as two columns. With more columns, head one 'species'.");
        }
        for (List<Row> other : readings) {
            if (fit.compare(other, best) == 0 && !pairs(other).equals(pairs(best))) {
                throw source.refusal("the map can be read in two ways, because both columns hold leaf names."
                        + " Write lines as 'species:individual1,individual2'.");
            }
        }
        boolean header = HEADING.matcher(best.get(0).individual).matches() && !labels.contains(best.get(0).individual);
        return header ? best.subList(1, best.size()) : best;
    }

    private long coverage(List<Row> rows) {
        return rows.stream()
                .map(Row::individual)
                .filter(labels::contains)
                .distinct()
                .count();
    }

    private Set<List<String>> pairs(List<Row> rows) {
        return rows.stream()
                .filter(row -> labels.contains(row.individual))
                .map(row -> List.of(row.individual, row.species))
                .collect(Collectors.toSet());
    }

    /** Reads lines that hold a species and then its individuals, perhaps after their count. */
    private static List<Row> grouped(List<Line> lines, Function<String, List<String>> split, boolean mayCount) {
        List<List<String>> table =
                lines.stream().map(line -> split.apply(line.text)).toList();
        boolean counted = mayCount
                && table.stream()
                        .filter(fields -> fields.size() > 1)
                        .allMatch(
                                fields -> fields.size() > 2 && fields.get(1).equals(String.valueOf(fields.size() - 2)));
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            List<String> fields = table.get(i);
            for (int j = counted ? 2 : 1; j < fields.size(); j++) {
                rows.add(new Row(lines.get(i).number, fields.get(j), fields.get(0)));
            }
        }
        return rows;
    }

    /** Reads lines that hold an individual and then its species. */
    private static List<Row> columns(List<Line> lines, char separator) {
        List<Row> rows = new ArrayList<>();
        for (Line line : lines) {
            List<String> fields = fields(line.text, separator);
            if (fields.size() == 2) {
                rows.add(new Row(line.number, fields.get(0), fields.get(1)));
            }
        }
        return rows;
    }

    /** Reads a table whose header says which column holds the species. Any other may hold the individuals. */
    private static List<List<Row>> sheet(List<Line> lines, char separator) {
        List<String> header = lines.isEmpty() || separator == ' ' ? List.of() : cells(lines.get(0).text, separator);
        int[] named = IntStream.range(0, header.size())
                .filter(i -> SPECIES_HEADING.matcher(header.get(i)).matches())
                .toArray();
        if (header.size() < 3 || header.size() > MOST_COLUMNS || named.length != 1) {
            return List.of();
        }
        List<List<Row>> readings =
                Stream.<List<Row>>generate(ArrayList::new).limit(header.size()).toList();
        for (Line line : lines.subList(1, lines.size())) {
            List<String> cells = cells(line.text, separator);
            String species = named[0] < cells.size() ? cells.get(named[0]) : "";
            for (int i = 0; i < Math.min(cells.size(), header.size()); i++) {
                if (i != named[0] && !species.isEmpty() && !cells.get(i).isEmpty()) {
                    readings.get(i).add(new Row(line.number, cells.get(i), species));
                }
            }
        }
        return readings;
    }

    private static List<String> colonFields(String text) {
        int close = Lexer.isQuote(text.charAt(0)) ? text.indexOf(text.charAt(0), 1) : 0;
        int colon = text.indexOf(':', Math.max(0, close));
        if (colon <= 0) {
            return List.of();
        }
        List<String> fields = new ArrayList<>(fields(text.substring(0, colon), ':'));
        fields.addAll(fields(text.substring(colon + 1), ','));
        return fields;
    }

    private static List<String> fields(String text, char separator) {
        return cells(text, separator).stream().filter(cell -> !cell.isEmpty()).toList();
    }

    /** Splits at a separator outside quotes, and trims. A space stands for any white space. */
    private static List<String> cells(String text, char separator) {
        List<String> fields = new ArrayList<>();
        StringBuilder field = new StringBuilder();
        char quote = 0;
        int at = 0;
        while (at <= text.length()) {
            boolean ended = at == text.length();
            char c = ended ? separator : text.charAt(at);
            at++;
            if (quote != 0 && !ended) {
                if (c != quote) {
                    field.append(c);
                } else if (at < text.length() && text.charAt(at) == quote) {
                    field.append(text.charAt(at++));
                } else {
                    quote = 0;
                }
            } else if (c == separator || (separator == ' ' && c == '\t')) {
                fields.add(field.toString().strip());
                field.setLength(0);
            } else if (Lexer.isQuote(c) && field.toString().isBlank()) {
                quote = c;
            } else {
                field.append(c);
            }
        }

        return fields;
    }

    private List<Line> lines() {
        byte[] bytes;
        try (InputStream in = Decoder.open(source)) {
            bytes = in.readNBytes(LARGEST + 1);
        } catch (IOException e) {
            throw source.refusal(e);
        }
        if (bytes.length > LARGEST) {
            throw source.refusal("the map is larger than the limit of 256 MiB.");
        }
        List<String> texts = Decoder.text(bytes, 0, bytes.length)
                .replace((char) 0xA0, ' ')
                .lines()
                .map(text -> text.replaceFirst("^ +", "").stripTrailing())
                .toList();
        return IntStream.range(0, texts.size())
                .filter(i -> !texts.get(i).isEmpty()
                        && !texts.get(i).stripLeading().startsWith("#")
                        && !texts.get(i).startsWith("sep="))
                .mapToObj(i -> new Line(i + 1, texts.get(i)))
                .toList();
    }
}
