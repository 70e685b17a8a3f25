package org.quadrant.engine.live;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.alignment.Alignment;
import org.quadrant.engine.alignment.AlignmentReader;
import org.quadrant.engine.alignment.PackedRows;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.io.Names;
import org.quadrant.engine.io.NearMatch;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.run.Refusal;

/** Aligned sequences that join the loci of a draft. One that has the label of an earlier row replaces it. */
final class ArrivedSequences {
    private final NavigableMap<String, List<Sequence>> byLocus = new TreeMap<>();
    private final Map<String, String> stated = new HashMap<>();
    private boolean genotypes;

    /** The origin is its file. */
    private record Sequence(String origin, String label, int sites, Locus.Row row) {}

    /** Takes the first alignments, whose loci must have different names. */
    static ArrivedSequences first(List<Alignment> alignments) {
        ArrivedSequences all = new ArrivedSequences();
        Set<String> names = new HashSet<>();
        for (Alignment alignment : alignments) {
            for (Alignment.Locus locus : alignment.loci()) {
                if (!names.add(locus.name())) {
                    throw new Refusal(LiveMethod.NAME + " knows its loci by name, and two are called "
                            + Phrases.quoted(locus.name()) + ".");
                }
            }
            all.add("the alignments", alignment);
        }
        return all;
    }

    static ArrivedSequences read(ArrivalFiles files, LiveMethod method, JobContext job) {
        ArrivedSequences all = new ArrivedSequences();
        long mostBytes = job.settings().mostBytes;
        for (Source source : files.alignments()) {
            AlignmentReader.read(List.of(source), mostBytes, job.threads(), job.monitor())
                    .forEach(alignment -> all.add(Phrases.printable(source.name()), alignment));
            if (all.genotypes && !method.genotypes()) {
                throw source.refusal("a VCF holds genotypes, and this phylogeny was made without --genotypes.");
            }
        }
        for (Source source : files.genomes()) {
            PackedRows rows =
                    AlignmentReader.records(source, mostBytes, job.threads().cancellation());
            String genome = Names.visible(AlignmentReader.stem(source));
            boolean unnamed = genome.isEmpty() || genome.equals("-");
            if (unnamed || all.labels().contains(genome)) {
                throw source.refusal(
                        unnamed
                                ? "a genome's file needs a name, which is the genome's."
                                : "the arrival holds " + Phrases.quoted(genome) + " twice.");
            }
            Set<String> seen = new HashSet<>();
            for (int row = 0; row < rows.names().size(); row++) {
                String locus = rows.names().get(row);
                if (!seen.add(locus)) {
                    throw source.refusal("two sequences are called " + Phrases.quoted(locus)
                            + ". In a genome's file, each is named for its locus.");
                }
                all.add(locus, Phrases.printable(source.name()), genome, rows.cursor(row), rows.length(row));
            }
        }
        return all;
    }

    Set<String> labels() {
        return byLocus.values().stream()
                .flatMap(List::stream)
                .map(Sequence::label)
                .collect(Collectors.toSet());
    }

    /** Returns the species that the files give their sequences. */
    Map<String, String> stated() {
        return stated;
    }

    /** Returns the new loci that were left out, since they have too few sequences to hold a quartet. */
    List<String> putIn(Draft draft, Map<String, Integer> speciesOf) {
        List<String> small = new ArrayList<>();
        Set<String> earlier = Set.copyOf(draft.genes.keySet());
        byLocus.forEach((name, sequences) -> {
            LiveGene old = draft.genes.get(name);
            if (old == null && sequences.stream().allMatch(one -> earlier.contains(one.label))) {
                throw new Refusal(sequences.get(0).origin
                        + ": each of its sequences is named for a locus, so send it as a genome.");
            }
            if (old == null && sequences.size() < Forest.FEWEST_LEAVES) {
                small.add(name);
            } else {
                draft.put(name, joined(name, old, sequences, draft, speciesOf));
            }
        });
        return small;
    }

    /** Returns the refusal of a locus that {@link #putIn} left out of an arrival. */
    Refusal unknown(String locus, Draft draft) {
        return new Refusal(requireNonNull(byLocus.get(locus)).get(0).origin + ": no locus is called "
                + Phrases.quoted(locus)
                + NearMatch.hint(locus, draft.genes.keySet()) + ", and a new one needs four sequences. The loci are "
                + Phrases.some(draft.genes.keySet()) + ".");
    }

    private static LiveGene joined(
            String name,
            @Nullable LiveGene old,
            List<Sequence> sequences,
            Draft draft,
            Map<String, Integer> speciesOf) {
        Locus before = old == null ? new Locus(sequences.get(0).sites, List.of()) : requireNonNull(old.locus());
        Set<String> labels = sequences.stream()
                .map(sequence -> Locus.fastaName(sequence.label))
                .collect(Collectors.toSet());
        List<Locus.Row> rows = new ArrayList<>();
        IntStream.Builder species = IntStream.builder();
        for (int i = 0; old != null && i < before.rows().size(); i++) {
            Locus.Row row = before.rows().get(i);
            if (!labels.contains(row.name(draft.species.get(old.code()[i])))) {
                rows.add(row);
                species.add(old.code()[i]);
            }
        }
        for (Sequence sequence : sequences) {
            if (sequence.sites != before.sites()) {
                throw new Refusal(sequence.origin + ": the sequence of " + Phrases.quoted(sequence.label) + " has "
                        + Phrases.count(sequence.sites, "site") + ", and the locus " + Phrases.quoted(name) + " has "
                        + before.sites()
                        + ". Align it to that locus without adding columns.");
            }
            int own = requireNonNull(speciesOf.get(sequence.label));
            boolean bare = Locus.fastaName(draft.species.get(own)).equals(Locus.fastaName(sequence.label));
            rows.add(bare ? sequence.row : new Locus.Row(sequence.label, sequence.row.pairs()));
            species.add(own);
        }
        if (rows.size() < Forest.FEWEST_LEAVES) {
            throw new Refusal("that would leave under four sequences in the locus " + Phrases.quoted(name) + ".");
        }
        return new LiveGene(species.build().toArray(), new Locus(before.sites(), List.copyOf(rows)));
    }

    private void add(String origin, Alignment alignment) {
        stated.putAll(alignment.speciesOf());
        genotypes |= alignment.genotypes();
        List<PackedRows.Cursor> cursors = alignment.cursors();
        for (Alignment.Locus locus : alignment.loci()) {
            for (int row = 0; row < cursors.size(); row++) {
                add(locus.name(), origin, alignment.rows().names().get(row), cursors.get(row), locus.length());
            }
        }
    }

    private void add(String locus, String origin, String label, PackedRows.Cursor cursor, int sites) {
        byLocus.computeIfAbsent(locus, name -> new ArrayList<>())
                .add(new Sequence(origin, label, sites, Locus.Row.read("", cursor, sites)));
    }
}
