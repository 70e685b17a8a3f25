package org.quadrant.engine.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quadrant.engine.run.Workers;

/** Reads Newick and NEXUS sources a window at a time, and parses each window's trees in parallel. */
public final class TreeReader {
    private static final int FIRST_WINDOW = 1 << 16;
    private static final int WINDOW = 1 << 24;
    private static final int LONGEST_STATEMENT = 1 << 30;
    private static final int BYTES_PER_TASK = 1 << 16;

    private final Labels labels = new Labels();
    private final Workers workers;
    private final boolean keepText;

    /** With {@code keepText}, node labels are kept and lengths are read exactly, which suits species trees. */
    public TreeReader(Workers workers, boolean keepText) {
        this.workers = workers;
        this.keepText = keepText;
    }

    /** Returns the names that the leaves of all trees read so far refer to. */
    public List<String> labels() {
        return labels.names();
    }

    public List<ParsedTree> read(List<Source> sources) {
        List<ParsedTree> trees = new ArrayList<>();
        workers.map(sources.size(), i -> read(sources.get(i))).forEach(trees::addAll);
        return trees;
    }

    public List<ParsedTree> read(Source source) {
        List<ParsedTree> trees = new ArrayList<>();
        Nexus nexus = new Nexus(labels);
        Window place = new Window(source, new byte[0], 0, 1, 1);
        try (InputStream in = Decoder.open(source)) {
            byte[] bytes = new byte[FIRST_WINDOW];
            int length = 0;
            while (true) {
                length += in.readNBytes(bytes, length, bytes.length - length);
                boolean last = length < bytes.length;
                int[] ends = last || length >= WINDOW ? Statements.ends(bytes, length, last) : new int[0];
                Window window = new Window(source, bytes, length, place.line(), place.column());
                if (ends.length == 0) {
                    if (length >= LONGEST_STATEMENT) {
                        throw window.refusal(0, "no ';' follows within the limit of 1 GiB for one tree.");
                    }
                    bytes = Arrays.copyOf(bytes, length * 4);
                    continue;
                }
                parse(window, ends, nexus, trees);
                if (last) {
                    break;
                }
                int used = ends[ends.length - 1];
                place = window.at(used);
                length -= used;
                System.arraycopy(bytes, used, bytes, 0, length);
            }
        } catch (IOException e) {
            throw source.refusal(e);
        }
        if (trees.isEmpty()) {
            throw source.refusal("the file holds no trees. Expected Newick, or NEXUS with a TREES block.");
        }
        return trees;
    }

    private void parse(Window window, int[] ends, Nexus nexus, List<ParsedTree> trees) {
        List<Nexus.TreeText> texts = new ArrayList<>();
        for (int i = 0; i < ends.length; i++) {
            Nexus.TreeText text = nexus.accept(window, i == 0 ? 0 : ends[i - 1], ends[i]);
            if (text != null) {
                texts.add(text);
            }
        }
        workers.mapRanges(
                        texts.size(),
                        1 + window.length() / BYTES_PER_TASK,
                        (from, to) -> parse(window, texts.subList(from, to)))
                .forEach(trees::addAll);
    }

    private List<ParsedTree> parse(Window window, List<Nexus.TreeText> texts) {
        NewickParser parser = new NewickParser(window, labels, keepText);
        List<ParsedTree> trees = new ArrayList<>();
        for (Nexus.TreeText text : texts) {
            int first = trees.size();
            parser.parse(text.from(), text.to(), text.name(), trees);
            for (int i = first; i < trees.size() && !text.translation().isEmpty(); i++) {
                int[] code = trees.get(i).code();
                Arrays.setAll(code, node -> text.translation().getOrDefault(code[node], code[node]));
            }
        }
        return trees;
    }
}
