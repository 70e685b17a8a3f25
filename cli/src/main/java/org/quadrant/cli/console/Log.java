package org.quadrant.cli.console;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.quadrant.api.Listener;
import org.quadrant.api.Placement;
import org.quadrant.api.Result;

/** Standard error: plain lines, under a progress bar if it is a terminal, and else with a line of progress once a minute. Thread-safe. */
public final class Log implements Listener {
    private static final int BAR_WIDTH = 30;
    private static final long REDRAW_NANOS = 100_000_000;
    private static final long QUIET_NANOS = 60_000_000_000L;
    private static final String CLEAR_LINE = "\r\033[K";

    private final PrintWriter writer;
    private final boolean terminal;
    private String phase = "";
    private boolean barShown;
    private long drawnAt = System.nanoTime();

    public Log(OutputStream stream, boolean terminal) {
        this.writer = new PrintWriter(stream, true, StandardCharsets.UTF_8);
        this.terminal = terminal;
    }

    public PrintWriter writer() {
        return writer;
    }

    @Override
    public synchronized void phase(String name) {
        phase = name;
        if (terminal) {
            draw(name + "...");
        }
    }

    @Override
    public synchronized void progress(double share) {
        if (terminal && System.nanoTime() - drawnAt > REDRAW_NANOS) {
            int filled = (int) (share * BAR_WIDTH);
            draw(phase + " [" + "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled) + "] " + (int) (100 * share) + "%");
        } else if (!terminal && System.nanoTime() - drawnAt > QUIET_NANOS) {
            drawnAt = System.nanoTime();
            writer.println("Progress of this step of '" + phase + "': " + (int) (100 * share) + "%");
        }
    }

    @Override
    public synchronized void note(String message) {
        clear();
        writer.println(message);
    }

    @Override
    public void warning(String message) {
        note("Warning: " + message);
    }

    public void error(@Nullable String message) {
        note("Error: " + message);
    }

    /** Takes the bar off the screen, before a tree is printed there. */
    synchronized void clear() {
        if (barShown) {
            writer.print(CLEAR_LINE);
            writer.flush();
            barShown = false;
        }
    }

    /** Prints the lines that scripts read from ASTRAL's log. */
    public void scores(Result result) {
        if (result.alignments().isPresent()) {
            String score = plain(result.weightedScore().orElse((double) result.score()));
            String all = result.settings().get("quartets-weight");
            note(
                    all == null
                            ? "Final CASTER score is: " + score
                            : "Weight of compatible quartets: " + score + "\nWeight of incompatible quartets: "
                                    + new BigDecimal(all)
                                            .subtract(new BigDecimal(score))
                                            .setScale(4, RoundingMode.HALF_EVEN)
                                            .stripTrailingZeros()
                                            .toPlainString());
            return;
        }
        note("Number of quartet trees in the gene trees: " + result.exactQuartets());
        note("Final quartet score is: " + result.exactScore());
        note("Final normalized quartet score is: " + result.normalizedScore());
        result.weightedScore().ifPresent(score -> note("Final weighted quartet score is: " + plain(score)));
    }

    public void placement(Placement placement, boolean onSites) {
        Placement.Candidate edge = placement.candidates().get(0);
        String place = edge.size() == 1
                ? edge.first()
                : "the clade of " + edge.size() + " from " + edge.first() + " to " + edge.last();
        Placement.Candidate next =
                placement.candidates().size() > 1 ? placement.candidates().get(1) : null;
        String lead = next == null
                ? "the constraints allow no other edge"
                : placement.ties() > 1
                        ? placement.ties() + " edges tie"
                        : (next.weightedLoss().isPresent()
                                        ? plain(next.weightedLoss().getAsDouble()) + " weighted"
                                        : next.loss())
                                + " quartets ahead of the next edge";
        note(("Placed " + placement.query() + " beside " + place
                        + (onSites ? " (" : " (informing genes: " + placement.genes() + "; ") + lead + ").")
                .replaceAll("\\p{Cc}", "?"));
    }

    private void draw(String text) {
        writer.print(CLEAR_LINE + text);
        writer.flush();
        barShown = true;
        drawnAt = System.nanoTime();
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
