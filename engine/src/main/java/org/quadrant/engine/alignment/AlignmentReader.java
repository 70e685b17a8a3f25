package org.quadrant.engine.alignment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.quadrant.engine.io.ByteLines;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.run.Cancellation;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Phrases;

/** Reads FASTA, PHYLIP, NEXUS and VCF, each known by its first line. */
public final class AlignmentReader {
    private static final int LONGEST_HEAD = 80;

    private AlignmentReader() {}

    public static List<Alignment> read(List<Source> sources, long mostBytes, ComputeThreads threads, Monitor monitor) {
        for (Source source : sources) {
            if (!source.unread().isEmpty()) {
                monitor.warn("did not read " + Phrases.some(source.unread()) + " in "
                        + Phrases.printable(source.folder()) + ". Give a subfolder by its own name to read it.");
            }
        }
        List<Alignment> all =
                threads
                        .map(sources.size(), i -> read(sources.get(i), mostBytes, threads.cancellation(), monitor))
                        .stream()
                        .flatMap(List::stream)
                        .toList();
        Map<String, Source> stems = new HashMap<>();
        for (Source source : sources) {
            Source twin = stems.put(source.folder() + stem(source), source);
            if (twin != null) {
                monitor.warn(Phrases.printable(twin.name()) + " and " + Phrases.printable(source.name())
                        + " both count. If they are one locus in two formats, give only one.");
                break;
            }
        }
        return all;
    }

    private static List<Alignment> read(Source source, long mostBytes, Cancellation cancellation, Monitor monitor) {
        try (ByteLines lines = new ByteLines(source, mostBytes, cancellation)) {
            if (!lines.next()) {
                throw lines.refusal(0, "the file is empty.");
            }
            String head = ByteLines.text(lines.bytes(), 0, Math.min(LONGEST_HEAD, lines.length()));
            if (head.startsWith(">") || head.startsWith(";")) {
                return List.of(fasta(lines, stem(source)));
            }
            if (head.toUpperCase(Locale.ROOT).startsWith("#NEXUS")) {
                return new NexusMatrices(lines, stem(source), monitor).read();
            }
            if (head.startsWith("##fileformat=VCF") || head.startsWith("#CHROM")) {
                return List.of(new VcfReader(lines, monitor).read(stem(source)));
            }
            if (PhylipBlocks.HEADER.matcher(head).matches()) {
                return new PhylipBlocks(lines).read(stem(source));
            }
            throw lines.refusal("this is no alignment in FASTA, PHYLIP, NEXUS or VCF."
                    + (head.contains("(")
                            ? " If it holds gene trees, use quadrant infer."
                            : head.startsWith("@") ? " Reads must be assembled and aligned first." : ""));
        }
    }

    /** Reads a FASTA file whose sequences are of different loci, and so of any lengths. */
    public static PackedRows records(Source source, long mostBytes, Cancellation cancellation) {
        try (ByteLines lines = new ByteLines(source, mostBytes, cancellation)) {
            if (!lines.next()) {
                throw lines.refusal(0, "the file is empty.");
            }
            return records(lines, new ArrayList<>());
        }
    }

    private static Alignment fasta(ByteLines lines, String locus) {
        List<Long> heads = new ArrayList<>();
        PackedRows rows = records(lines, heads);
        Alignment.checkLengths(
                rows,
                rows.length(0),
                lines,
                heads::get,
                "Either the file was cut off, or the sequences are not aligned. MAFFT or MUSCLE can align them.");
        return Alignment.of(rows, locus);
    }

    /** A name ends at the first space. The list gets the line of each. */
    private static PackedRows records(ByteLines lines, List<Long> heads) {
        byte[] table = Letters.table();
        PackedRows rows = new PackedRows();
        do {
            byte[] line = lines.bytes();
            int from = ByteLines.skipSpace(line, 0, lines.length());
            if (line[from] == '>') {
                int start = ByteLines.skipSpace(line, from + 1, lines.length());
                if (start == lines.length()) {
                    throw lines.refusal("a sequence has no name.");
                }
                rows.add(ByteLines.text(line, start, ByteLines.skipWord(line, start, lines.length())));
                heads.add(lines.number());
            } else if (line[from] != ';') {
                if (heads.isEmpty()) {
                    throw lines.refusal("expected '>' and a name.");
                }
                int stop = rows.append(heads.size() - 1, line, from, lines.length(), table);
                if (stop < lines.length()) {
                    throw lines.refusal(
                            Letters.complaint(line[stop] & 0xFF, rows.names().get(heads.size() - 1)));
                }
            }
        } while (lines.next());
        if (heads.isEmpty()) {
            throw lines.refusal(0, "the file holds no sequence.");
        }
        return rows;
    }

    /** Returns the name that a file gives to what it holds. */
    public static String stem(Source source) {
        return source.gene().isEmpty()
                ? source.fileName().replaceFirst("(?<=.)\\.[A-Za-z]\\w*(\\.(gz|bgz|bz2|xz))?$", "")
                : source.gene();
    }
}
