package org.quadrant.engine.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.tree.CodeFile;

/** Reads Newick, NEXUS and jplace. The first two come a window at a time, whose trees are parsed in parallel. */
public final class TreeReader {
    /** The most that one reader's files may unpack to, unless the caller sets less. */
    public static final long MOST_BYTES = 1L << 36;

    private static final int FIRST_WINDOW = 1 << 16;
    private static final int WINDOW = 1 << 24;
    private static final int MOST_WITHOUT_A_TREE = 1 << 28;
    private static final long MOST_JPLACE_BYTES = 1L << 32;
    private static final int BYTES_PER_TASK = 1 << 16;

    private final AtomicLong bytesRead = new AtomicLong();
    private final ComputeThreads threads;
    private final Reading reading;
    private final long mostBytes;
    private final CodeFile file = new CodeFile();
    private int mostLabelsInMemory = Integer.MAX_VALUE;

    /** With {@code keepNodeLabels}, lengths are read exactly too, which suits species trees. */
    public TreeReader(ComputeThreads threads, boolean keepNodeLabels) {
        this(threads, keepNodeLabels, false, MOST_BYTES, new Remarks());
    }

    /** With {@code readSupports}, supports are also looked for in comments and quoted labels, which takes time.
     * What the reader passes over or assumes goes to {@code remarks}, for the caller to report. */
    public TreeReader(
            ComputeThreads threads, boolean keepNodeLabels, boolean readSupports, long mostBytes, Remarks remarks) {
        this(threads, keepNodeLabels, readSupports, false, mostBytes, remarks);
    }

    /** As above, but may take the first of a label's several values as the support, and not the last. */
    public TreeReader(
            ComputeThreads threads,
            boolean keepNodeLabels,
            boolean readSupports,
            boolean firstValue,
            long mostBytes,
            Remarks remarks) {
        reading = new Reading(new LabelTable(), remarks, keepNodeLabels, readSupports, firstValue);
        this.mostBytes = mostBytes;
        this.threads = threads;
    }

    /** Has the codes kept on disk, from when the trees have more than so many labels between them. */
    public void storeAbove(int labels) {
        mostLabelsInMemory = labels;
    }

    /** Returns the names that the leaves of all trees read so far refer to. */
    public List<String> labels() {
        return reading.labels().names();
    }

    public List<ParsedTree> read(Source source) {
        source.unread()
                .forEach(entry -> reading.remarks()
                        .add(Remarks.Kind.UNREAD, new Source(source.folder(), source.opener()), entry));
        List<ParsedTree> trees;
        try (InputStream in = Decoder.open(source)) {
            InputStream bounded = new SizeLimitedStream(source, in, mostBytes, bytesRead);
            trees = Decoder.isJson(in)
                    ? JplaceReader.read(
                            source,
                            new SizeLimitedStream(source, bounded, MOST_JPLACE_BYTES, new AtomicLong()),
                            reading)
                    : read(source, bounded);
        } catch (IOException e) {
            throw source.refusal(e);
        }
        if (trees.isEmpty()) {
            throw source.refusal("the file holds no trees. Expected Newick, NEXUS with a TREES block, or jplace.");
        }
        return trees;
    }

    private List<ParsedTree> read(Source source, InputStream in) throws IOException {
        List<ParsedTree> trees = new ArrayList<>();
        NexusReader nexus = new NexusReader(reading);
        TextWindow place = new TextWindow(source, new byte[0], 0, 1, 1);
        byte[] bytes = new byte[FIRST_WINDOW];
        int length = 0;
        long barren = 0;
        while (true) {
            threads.cancellation().check();
            length += in.readNBytes(bytes, length, bytes.length - length);
            boolean last = length < bytes.length;
            int[] ends = last || length >= WINDOW ? StatementEnds.ends(bytes, length, last) : new int[0];
            TextWindow window = new TextWindow(source, bytes, length, place.line(), place.column());
            if (barren + (ends.length == 0 ? length : 0) >= MOST_WITHOUT_A_TREE) {
                throw window.refusal(
                        0,
                        "no tree ends within the limit of 256 MiB from the last."
                                + FormatHints.likelyFormat(window, 0));
            }
            if (ends.length == 0) {
                bytes = Arrays.copyOf(bytes, length * 4);
                continue;
            }
            int before = trees.size();
            parse(window, ends, nexus, trees);
            if (last) {
                if (trees.isEmpty() && nexus.sawCharacters()) {
                    throw source.refusal("the file holds no trees." + FormatHints.USE_SITES);
                }
                nexus.finish(source);
                BareNumbers.check(source, trees, reading.labels());
                return withoutCopies(source, trees);
            }
            int used = ends[ends.length - 1];
            barren = trees.size() > before ? 0 : barren + used;
            place = window.at(used);
            length -= used;
            System.arraycopy(bytes, used, bytes, 0, length);
        }
    }

    private void parse(TextWindow window, int[] ends, NexusReader nexus, List<ParsedTree> trees) {
        List<NexusReader.TreeText> texts = new ArrayList<>();
        for (int i = 0; i < ends.length; i++) {
            NexusReader.TreeText text = nexus.accept(window, i == 0 ? 0 : ends[i - 1], ends[i]);
            if (text != null) {
                texts.add(text);
            }
        }
        threads.mapRanges(
                        texts.size(),
                        1 + window.length() / BYTES_PER_TASK,
                        (from, to) -> parse(window, texts.subList(from, to)))
                .forEach(trees::addAll);
    }

    private List<ParsedTree> parse(TextWindow window, List<NexusReader.TreeText> texts) {
        NewickParser parser = new NewickParser(window, reading);
        List<ParsedTree> trees = new ArrayList<>();
        for (NexusReader.TreeText text : texts) {
            int first = trees.size();
            try {
                parser.parse(text.from(), text.to(), text.name(), text.weight(), trees);
            } catch (Refusal fault) {
                trees.subList(first, trees.size()).clear();
                parseMended(window, text, fault, trees);
            }
            for (int i = first; i < trees.size() && !text.translation().isEmpty(); i++) {
                translate(window, text, trees.get(i).code());
            }
            for (int i = first; i < trees.size() && reading.labels().size() > mostLabelsInMemory; i++) {
                trees.set(i, trees.get(i).storedIn(file));
            }
        }
        return trees;
    }

    private void translate(TextWindow window, NexusReader.TreeText text, int[] code) {
        for (int node = 0; node < code.length; node++) {
            Integer number = code[node] < 0 ? null : text.translation().get(code[node]);
            if (number != null) {
                code[node] = number;
            } else if (code[node] >= 0 && BareNumbers.isNumber(reading.labels().name(code[node]))) {
                throw window.refusal(
                        text.from(),
                        "this tree has the leaf " + reading.labels().name(code[node])
                                + ", which neither its own block's translate table nor the TAXA block explains.");
            }
        }
    }

    /** MrBayes writes a consensus with its supports, and then again without. */
    private List<ParsedTree> withoutCopies(Source source, List<ParsedTree> trees) {
        List<ParsedTree> kept = new ArrayList<>(trees.size());
        for (int i = 0; i < trees.size(); i++) {
            ParsedTree tree = trees.get(i);
            if (i > 0 && isBareCopy(trees.get(i - 1), tree)) {
                reading.remarks()
                        .add(Remarks.Kind.WRITTEN_TWICE, source, tree.name().isEmpty() ? "tree " + i : tree.name());
            } else {
                kept.add(tree);
            }
        }
        return kept;
    }

    /** Two genes may have one shape, so it takes equal lengths or a consensus's name to tell a copy. */
    private static boolean isBareCopy(ParsedTree first, ParsedTree second) {
        return first.supports() != null
                && second.supports() == null
                && first.name().equals(second.name())
                && Arrays.equals(first.code(), second.code())
                && (first.name().startsWith("con_")
                        || (first.lengths() != null && Arrays.equals(first.lengths(), second.lengths())));
    }

    private void parseMended(TextWindow window, NexusReader.TreeText text, Refusal fault, List<ParsedTree> trees) {
        TextWindow mended = WrappedLines.mend(window, text.from(), text.to());
        if (mended == null) {
            throw fault;
        }
        try {
            new NewickParser(mended, reading).parse(0, mended.length(), text.name(), text.weight(), trees);
        } catch (Refusal still) {
            throw fault;
        }
    }
}
