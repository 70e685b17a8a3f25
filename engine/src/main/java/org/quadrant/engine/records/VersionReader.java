package org.quadrant.engine.records;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.quadrant.engine.forest.SupportBounds;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.live.LiveGene;
import org.quadrant.engine.live.LiveGenes;
import org.quadrant.engine.live.LiveMethod;
import org.quadrant.engine.live.LiveVersion;
import org.quadrant.engine.run.Cancellation;
import org.quadrant.engine.tree.NamedTree;
import org.quadrant.engine.tree.Tree;

/** Reads the records of {@link VersionWriter}, each over the one before. One thread owns it. */
public final class VersionReader {
    private final Source source;
    private final RecordInput in;
    private LiveGenes held = VersionWriter.NOTHING;
    private long number;
    private long arrivals;

    private VersionReader(Source source, RecordInput in) {
        this.source = source;
        this.in = in;
    }

    /** Returns the version of the last record. */
    public static LiveVersion read(Source source, Cancellation cancellation) {
        try (InputStream stream = new BufferedInputStream(source.opener().open())) {
            VersionReader reader = new VersionReader(source, new RecordInput(stream, source));
            if (!reader.in.hasMore()) {
                throw source.refusal("there is no record of a live phylogeny here.");
            }
            while (reader.in.hasMore()) {
                cancellation.check();
                reader.next();
            }
            return LiveVersion.takenUp(reader.number, reader.arrivals, reader.held.withLeavesCounted());
        } catch (IOException e) {
            throw source.refusal(e);
        }
    }

    private void next() throws IOException {
        header();
        LiveMethod method = method();
        List<String> species = species();
        BitSet backbone = new BitSet();
        Arrays.stream(ArrayPatch.read(held.backbone().stream().toArray(), in)).forEach(backbone::set);
        Map<String, String> individuals = pairs(held.individuals());
        NamedTree tree = tree(species);
        boolean weighted = in.flag();
        double score = in.decimal();
        held = new LiveGenes(
                method,
                tree,
                genes(),
                individuals,
                backbone,
                new int[0],
                weighted ? OptionalDouble.of(score) : OptionalDouble.empty());
    }

    private void header() throws IOException {
        if (!in.holds(VersionWriter.MARK)) {
            throw source.refusal("what follows version " + number + " is not the start of a record.");
        }
        int format = in.integer();
        if (format != VersionWriter.FORMAT) {
            throw source.refusal("a record has format " + format + ", and this release knows format "
                    + VersionWriter.FORMAT + ". Use the release that wrote it, or a later one.");
        }
        long own = in.number();
        arrivals = in.number();
        long since = in.number();
        held = since == 0 ? VersionWriter.NOTHING : held;
        if (in.integer() != VersionWriter.fingerprint(held) || (since != 0 && since != number)) {
            throw source.refusal(
                    "the record of version " + own + " holds the changes since version " + since + ", but it follows "
                            + (number == 0
                                    ? "no record."
                                    : since == number ? "another version of that number." : "version " + number + "."));
        }
        number = own;
    }

    private LiveMethod method() throws IOException {
        LiveMethod method = held.method();
        if (!in.flag()) {
            LiveMethod.Holds holds = LiveMethod.Holds.valueOf(in.text());
            boolean weighsGenes = in.flag();
            SupportBounds supportBounds = new SupportBounds(in.decimal(), in.integer());
            boolean genotypes = in.flag();
            List<String> names = in.texts();
            List<String> texts = in.texts();
            List<LiveMethod.ConstraintFile> files = IntStream.range(0, names.size())
                    .mapToObj(i -> new LiveMethod.ConstraintFile(names.get(i), texts.get(i)))
                    .toList();
            method = new LiveMethod(holds, weighsGenes, supportBounds, genotypes, files, Map.of());
        }
        return method.with(pairs(held.method().renamed()));
    }

    private List<String> species() throws IOException {
        String[] names = Arrays.copyOf(held.species().toArray(String[]::new), in.integer());
        int[] changed = ArrayPatch.read(new int[0], in);
        List<String> texts = in.texts();
        IntStream.range(0, changed.length).forEach(i -> names[changed[i]] = texts.get(i));
        return List.of(names);
    }

    private NamedTree tree(List<String> species) throws IOException {
        int[] code = ArrayPatch.read(VersionWriter.markedCode(held.tree()), in);
        List<String> texts = in.flag() ? VersionWriter.nodeNames(held.tree()) : in.texts();
        Map<Integer, String> names = new HashMap<>();
        for (int node = 0; node < code.length; node++) {
            if (code[node] < -VersionWriter.NAMED / 2) {
                code[node] += VersionWriter.NAMED;
                names.put(node, texts.get(names.size()));
            }
        }
        return new NamedTree(new Tree(code), species, Map.copyOf(names));
    }

    /** Nobody else has seen the last record's genes, so they change in place, and those that are replaced are freed at once. */
    private NavigableMap<String, LiveGene> genes() throws IOException {
        NavigableMap<String, LiveGene> genes = held.genes().isEmpty() ? new TreeMap<>() : held.genes();
        in.texts().forEach(genes::remove);
        while (in.flag()) {
            String name = in.text();
            genes.put(name, GeneRecord.read(genes.getOrDefault(name, GeneRecord.NONE), in));
        }
        return genes;
    }

    private Map<String, String> pairs(Map<String, String> before) throws IOException {
        Map<String, String> pairs = before.isEmpty() ? new HashMap<>() : before;
        in.texts().forEach(pairs::remove);
        List<String> keys = in.texts();
        List<String> values = in.texts();
        IntStream.range(0, keys.size()).forEach(i -> pairs.put(keys.get(i), values.get(i)));
        return pairs;
    }
}
