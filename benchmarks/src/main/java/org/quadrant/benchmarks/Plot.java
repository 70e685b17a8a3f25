package org.quadrant.benchmarks;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Draws the times on a logarithmic axis, one line for each set. */
final class Plot {
    private static final List<String> COLOURS =
            List.of("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000");
    private static final int LEFT = 250;
    private static final int DECADE = 140;
    private static final int LINE = 26;
    private static final int DECADES = 4;

    private final StringBuilder svg = new StringBuilder();

    private Plot() {}

    /** A hollow mark is a run that gave no tree in that time. Variants of Quadrant's command are left out. */
    static String of(List<Row> rows) {
        List<Row> shown = rows.stream()
                .filter(row -> !row.program().startsWith("quadrant "))
                .toList();
        List<String> programs = shown.stream().map(Row::program).distinct().toList();
        Collection<List<Row>> sets = Row.bySet(shown);
        int bottom = 50 + LINE * sets.size();
        Plot plot = new Plot();
        plot.add(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif' font-size='13'>",
                LEFT + DECADES * DECADE + 30, bottom + 45);
        plot.add("<rect width='100%%' height='100%%' fill='white'/>");
        for (int decade = 0; decade <= DECADES; decade++) {
            int x = LEFT + decade * DECADE;
            plot.add(
                    "<path d='M%d 40V%d' stroke='#ddd'/><text x='%d' y='%d' text-anchor='middle'>%s</text>",
                    x,
                    bottom,
                    x,
                    bottom + 16,
                    BigDecimal.ONE.scaleByPowerOfTen(decade - 1).toPlainString());
        }
        plot.add(
                "<text x='%d' y='%d' text-anchor='middle'>seconds for the whole process (hollow: no tree by then)</text>",
                LEFT + DECADES * DECADE / 2, bottom + 36);
        for (int i = 0; i < programs.size(); i++) {
            plot.mark(LEFT + 110.0 * i, 18, i, true);
            plot.add("<text x='%d' y='22'>%s</text>", LEFT + 110 * i + 10, escaped(programs.get(i)));
        }
        int y = 58;
        for (List<Row> set : sets) {
            plot.add(
                    "<text x='%d' y='%d' text-anchor='end'>%s (%s)</text>",
                    LEFT - 10,
                    y + 4,
                    escaped(set.get(0).set()),
                    escaped(set.get(0).size()));
            plot.add("<path d='M%d %dh%d' stroke='#eee'/>", LEFT, y, DECADES * DECADE);
            for (Row row : set) {
                plot.mark(
                        LEFT + DECADE * Math.max(0, Math.min(DECADES, 1 + Math.log10(row.seconds()))),
                        y,
                        programs.indexOf(row.program()),
                        row.hasTree());
            }
            y += LINE;
        }
        return plot.svg + "</svg>\n";
    }

    private void mark(double x, int y, int program, boolean solid) {
        String colour = COLOURS.get(program % COLOURS.size());
        add(
                "<circle cx='%.1f' cy='%d' r='5' stroke='%s' stroke-width='2' fill='%s'/>",
                x, y, colour, solid ? colour : "none");
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;");
    }
}
