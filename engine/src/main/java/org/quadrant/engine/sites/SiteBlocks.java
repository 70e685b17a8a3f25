package org.quadrant.engine.sites;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadrant.engine.alignment.Alignment;
import org.quadrant.engine.alignment.PackedRows;
import org.quadrant.engine.forest.Dataset;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.forest.GeneValues;
import org.quadrant.engine.forest.SiteBlock;
import org.quadrant.engine.forest.SupportBounds;
import org.quadrant.engine.run.Cancellation;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.run.Refusal;

/**
 * Cuts loci into chunks, finds each chunk's base frequencies, and keeps the sites that have two purines and two pyrimidines. Neighbouring chunks then make the blocks that support
 * resamples. Where chunks are few, each is cut into several blocks, which keep its frequencies.
 */
public final class SiteBlocks {
    private static final int CHUNK = 10_000;
    private static final int FEWEST_BLOCKS = 100;
    private static final int MOST_BLOCKS = 2000;

    private final Sequences sequences;
    private final int piecesPerChunk;
    /** By letter, its counts as {@link SiteBlock} keeps them. */
    private final byte[] doses = new byte[16];

    /** Some informative sites of one chunk, for the sequences that have a base in it, in the order of their numbers. */
    private record Piece(int[] sequences, byte[] letters, int sites, double[] factors) {}

    private SiteBlocks(Sequences sequences, boolean genotypes) {
        this.sequences = sequences;
        long chunks = sequences.loci().stream()
                .mapToLong(locus -> chunks(locus.length()))
                .sum();
        piecesPerChunk = (int) ((FEWEST_BLOCKS + chunks - 1) / chunks);
        for (int letter = 1; letter < doses.length; letter++) {
            int each = Integer.bitCount(letter) == 1
                    ? (genotypes ? 2 : 1)
                    : genotypes && Integer.bitCount(letter) == 2 ? 1 : 0;
            doses[letter] = (byte) (each * ((letter & 1) | (letter & 4) | (letter & 2) << 3 | (letter & 8) << 3));
        }
    }

    /** As genotypes, a base counts twice and a two-base code once for each. Otherwise only plain bases count. */
    public static Dataset of(Sequences sequences, boolean genotypes, ComputeThreads threads, Monitor monitor) {
        SiteBlocks cutter = new SiteBlocks(sequences, genotypes);
        List<Piece> pieces =
                threads.map(sequences.alignments().size(), i -> cutter.pieces(i, threads.cancellation())).stream()
                        .flatMap(List::stream)
                        .toList();
        List<int[]> stars = new ArrayList<>(Collections.nCopies(Math.min(MOST_BLOCKS, pieces.size()), new int[0]));
        List<GeneValues> values = threads.map(
                stars.size(),
                block -> cutter.join(
                        pieces.subList((int) ((long) block * pieces.size() / stars.size()), (int)
                                ((block + 1L) * pieces.size() / stars.size())),
                        star -> stars.set(block, star)));
        List<String> species = sequences.species();
        Dataset all = new Dataset(
                new Forest(species.size(), stars).with(values),
                species,
                Dataset.numbered(species),
                sequences.labels(),
                List.of(),
                false,
                false,
                SupportBounds.UNKNOWN,
                List.of());
        Dataset data = all.with(all.forest().withQuartets());
        Map<Boolean, List<String>> held = species.stream()
                .collect(Collectors.partitioningBy(name -> data.forest().occupancy(data.numberOf(name)) > 0));
        if (data.forest().geneCount() == 0) {
            throw new Refusal("no locus has bases of four species. The species are " + Phrases.some(species) + ".");
        }
        if (!requireNonNull(held.get(false)).isEmpty()) {
            monitor.warn("left out the species that share no locus with three others: "
                    + Phrases.some(requireNonNull(held.get(false))));
        }
        return data.restrictedTo(requireNonNull(held.get(true)), threads);
    }

    private static int chunks(int length) {
        return (length + CHUNK - 1) / CHUNK;
    }

    private List<Piece> pieces(int index, Cancellation cancellation) {
        Alignment alignment = sequences.alignments().get(index);
        int[] numbers = sequences.numbers().get(index);
        int[] order = IntStream.range(0, numbers.length)
                .boxed()
                .sorted(Comparator.comparingInt(row -> numbers[row]))
                .mapToInt(Integer::intValue)
                .toArray();
        List<PackedRows.Cursor> cursors = alignment.cursors();
        byte[][] rows =
                new byte[numbers.length][Math.min(CHUNK, alignment.rows().length(0))];
        long[] totals = new long[rows[0].length];
        List<Piece> pieces = new ArrayList<>();
        for (Alignment.Locus locus : alignment.loci()) {
            for (long chunk = 0, count = chunks(locus.length()); chunk < count; chunk++) {
                cancellation.check();
                int length = (int) ((chunk + 1) * locus.length() / count - chunk * locus.length() / count);
                Arrays.fill(totals, 0);
                int[] held = Arrays.stream(order)
                        .filter(row -> read(cursors.get(row), rows[row], length, totals))
                        .toArray();
                double[] factors = factors(totals, length);
                for (int piece = 0; piece < piecesPerChunk; piece++) {
                    int[] sites = IntStream.range(
                                    piece * length / piecesPerChunk, (piece + 1) * length / piecesPerChunk)
                            .filter(site -> isInformative(totals[site]))
                            .toArray();
                    byte[] letters = new byte[held.length * sites.length];
                    for (int i = 0; i < held.length; i++) {
                        copy(rows[held[i]], sites, letters, i * sites.length);
                    }
                    pieces.add(new Piece(
                            Arrays.stream(held).map(row -> numbers[row]).toArray(), letters, sites.length, factors));
                }
            }
        }
        return pieces;
    }

    /** Tells whether the sequence has any letter there. */
    private boolean read(PackedRows.Cursor cursor, byte[] row, int length, long[] totals) {
        cursor.read(row, length);
        int any = 0;
        for (int site = 0; site < length; site++) {
            any |= row[site];
            row[site] = doses[row[site]];
            totals[site] += SiteBlock.counts(row[site]);
        }
        return any != 0;
    }

    private static void copy(byte[] row, int[] sites, byte[] letters, int at) {
        for (int i = 0; i < sites.length; i++) {
            letters[at + i] = row[sites[i]];
        }
    }

    private static boolean isInformative(long counts) {
        return SiteBlock.count(counts, 0) + SiteBlock.count(counts, 1) > 1
                && SiteBlock.count(counts, 2) + SiteBlock.count(counts, 3) > 1;
    }

    /** Two equal bases of a class weigh twice the product of its frequencies, and two different ones minus the sum of their squares. */
    private static double[] factors(long[] totals, int length) {
        double[] shares = new double[4];
        for (int i = 0; i < 4 * length; i++) {
            shares[i % 4] += SiteBlock.count(totals[i / 4], i % 4);
        }
        double all = Math.max(1, Arrays.stream(shares).sum());
        Arrays.setAll(shares, base -> shares[base] / all);
        return new double[] {
            2 * shares[0] * shares[1],
            shares[0] * shares[0] + shares[1] * shares[1],
            2 * shares[2] * shares[3],
            shares[2] * shares[2] + shares[3] * shares[3]
        };
    }

    private GeneValues join(List<Piece> pieces, Consumer<int[]> star) {
        int[] rows = pieces.stream()
                .flatMapToInt(piece -> Arrays.stream(piece.sequences))
                .distinct()
                .sorted()
                .toArray();
        int sites = pieces.stream().mapToInt(Piece::sites).sum();
        if ((long) rows.length * sites > Integer.MAX_VALUE / 2) {
            throw new Refusal("the alignments are too large: " + rows.length + " sequences share " + sites
                    + " informative sites in one block. Use fewer of either.");
        }
        byte[] letters = pieces.size() == 1 ? pieces.get(0).letters : new byte[rows.length * sites];
        int[] ends = new int[pieces.size()];
        for (int i = 0, from = 0; i < ends.length; from = ends[i++]) {
            Piece piece = pieces.get(i);
            ends[i] = from + piece.sites;
            for (int row = 0; ends.length > 1 && row < piece.sequences.length; row++) {
                System.arraycopy(
                        piece.letters,
                        row * piece.sites,
                        letters,
                        Arrays.binarySearch(rows, piece.sequences[row]) * sites + from,
                        piece.sites);
            }
        }
        SortedMap<Integer, List<Integer>> bySpecies = IntStream.range(0, rows.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> sequences.speciesOf()[rows[row]], TreeMap::new, Collectors.toList()));
        star.accept(IntStream.concat(
                        bySpecies.keySet().stream().mapToInt(Integer::intValue),
                        IntStream.of(-bySpecies.size()).filter(root -> root < -1))
                .toArray());
        int[][] starts = bySpecies.values().stream()
                .map(own -> own.stream().mapToInt(row -> row * sites).toArray())
                .toArray(int[][]::new);
        return new GeneValues(SiteBlock.of(
                letters,
                starts,
                ends,
                pieces.stream()
                        .flatMapToDouble(piece -> Arrays.stream(piece.factors))
                        .toArray()));
    }
}
