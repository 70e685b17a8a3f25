package org.quadrant.benchmarks;

import java.math.BigInteger;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.run.Refusal;

/** One program on one input. The score is a number, or the reason that there is none. */
record Row(String set, String size, String program, double seconds, long megabytes, String score, String missed) {
    String tsv() {
        return String.join(
                "\t",
                set,
                size,
                program,
                String.format(Locale.ROOT, "%.2f", seconds),
                String.valueOf(megabytes),
                score,
                missed);
    }

    static Row parse(String line) {
        String[] cells = line.split("\t", -1);
        if (cells.length != 7 || !cells[3].matches("\\d+\\.\\d+") || !cells[4].matches("\\d+")) {
            throw new Refusal("this is not a row of results: " + Phrases.quoted(line));
        }
        return new Row(
                cells[0],
                cells[1],
                cells[2],
                Double.parseDouble(cells[3]),
                Long.parseLong(cells[4]),
                cells[5],
                cells[6]);
    }

    boolean hasTree() {
        return score.matches("\\d+");
    }

    static Collection<List<Row>> bySet(List<Row> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(Row::set, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** Times are compared with each set's first row, and scores with its best. */
    static String table(List<Row> rows) {
        StringBuilder text = new StringBuilder(
                "| set | species × genes | program | seconds | against the first | peak MB | score | missed branches |\n|---|---|---|--:|--:|--:|--:|--:|\n");
        for (List<Row> set : bySet(rows)) {
            BigInteger best = set.stream()
                    .filter(Row::hasTree)
                    .map(row -> new BigInteger(row.score))
                    .reduce(BigInteger.ZERO, BigInteger::max);
            for (int i = 0; i < set.size(); i++) {
                Row row = set.get(i);
                String score = !row.hasTree() || new BigInteger(row.score).equals(best)
                        ? row.score
                        : "−" + best.subtract(new BigInteger(row.score));
                text.append(String.format(
                        Locale.ROOT,
                        "| %s | %s | %s | %.2f | %s | %d | %s | %s |\n",
                        i == 0 ? row.set : "",
                        i == 0 ? row.size : "",
                        row.program,
                        row.seconds,
                        i == 0 ? "" : String.format(Locale.ROOT, "%.1f×", row.seconds / set.get(0).seconds),
                        row.megabytes,
                        score,
                        row.missed));
            }
        }
        return text.toString();
    }
}
