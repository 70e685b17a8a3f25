package org.quadrant.engine.records;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.live.LiveGene;
import org.quadrant.engine.live.LiveGenes;
import org.quadrant.engine.live.LiveMethod;
import org.quadrant.engine.live.LiveVersion;
import org.quadrant.engine.tree.NamedTree;

/**
 * Writes a version of a live phylogeny as one record: its differences from an earlier version, or from nothing. A record holds data and counts, and no
 * step to run again, so it means the same to every later release. {@link VersionReader} reads the parts in the same order.
 */
public final class VersionWriter {
    static final String MARK = "Quadrant live phylogeny";

    /** A {@code Snapshot} is format 1. */
    static final int FORMAT = 2;

    /** It is taken from the item of a node that has a name. */
    static final int NAMED = 1 << 30;

    static final LiveGenes NOTHING = LiveGenes.empty(LiveMethod.PLAIN);

    private final LiveGenes old;
    private final LiveGenes fresh;
    private final RecordOutput out;

    private VersionWriter(LiveGenes old, LiveGenes fresh, RecordOutput out) {
        this.old = old;
        this.fresh = fresh;
        this.out = out;
    }

    public static void write(LiveVersion version, @Nullable LiveVersion since, OutputStream stream) throws IOException {
        RecordOutput out = new RecordOutput(stream);
        out.text(MARK);
        out.number(FORMAT);
        out.number(version.number());
        out.number(version.arrivals());
        out.number(since == null ? 0 : since.number());
        LiveGenes old = since == null ? NOTHING : since.held();
        out.number(fingerprint(old));
        VersionWriter writer = new VersionWriter(old, version.held(), out);
        writer.method();
        writer.species();
        writer.tree();
        writer.genes();
        out.endFrame();
    }

    /** Tells a record that follows another version of the same number, as of another phylogeny. */
    static int fingerprint(LiveGenes held) {
        int sum =
                31 * Arrays.hashCode(held.tree().tree().code()) + held.species().hashCode();
        for (Map.Entry<String, LiveGene> gene : held.genes().entrySet()) {
            sum = 31 * (31 * sum + gene.getKey().hashCode())
                    + gene.getValue().code().length
                    + (int) gene.getValue().shared();
        }
        return sum;
    }

    static int[] markedCode(NamedTree tree) {
        int[] code = tree.tree().code().clone();
        tree.nodeNames().keySet().forEach(node -> code[node] -= NAMED);
        return code;
    }

    static List<String> nodeNames(NamedTree tree) {
        return List.copyOf(new TreeMap<>(tree.nodeNames()).values());
    }

    private void method() throws IOException {
        LiveMethod method = fresh.method();
        boolean settled = method.hasOriginOf(old.method());
        out.flag(settled);
        if (!settled) {
            out.text(method.holds().name());
            out.flag(method.weighsGenes());
            out.decimal(method.supportBounds().least());
            out.number(method.supportBounds().most());
            out.flag(method.genotypes());
            out.texts(method.constraints().stream()
                    .map(LiveMethod.ConstraintFile::name)
                    .toList());
            out.texts(method.constraints().stream()
                    .map(LiveMethod.ConstraintFile::text)
                    .toList());
        }
        pairs(old.method().renamed(), method.renamed());
    }

    private void species() throws IOException {
        List<String> names = fresh.species();
        int[] changed = IntStream.range(0, names.size())
                .filter(one -> one >= old.species().size()
                        || !names.get(one).equals(old.species().get(one)))
                .toArray();
        out.number(names.size());
        ArrayPatch.write(new int[0], changed, out);
        out.texts(Arrays.stream(changed).mapToObj(names::get).toList());
        ArrayPatch.write(
                old.backbone().stream().toArray(), fresh.backbone().stream().toArray(), out);
        pairs(old.individuals(), fresh.individuals());
    }

    private void tree() throws IOException {
        ArrayPatch.write(markedCode(old.tree()), markedCode(fresh.tree()), out);
        List<String> names = nodeNames(fresh.tree());
        boolean same = names.equals(nodeNames(old.tree()));
        out.flag(same);
        if (!same) {
            out.texts(names);
        }
        out.flag(fresh.weightedScore().isPresent());
        out.decimal(fresh.weightedScore().orElse(0));
    }

    /** A step shares the genes that it leaves alone, so most are passed over at a glance. */
    private void genes() throws IOException {
        out.texts(old.genes().keySet().stream()
                .filter(name -> !fresh.genes().containsKey(name))
                .toList());
        for (Map.Entry<String, LiveGene> gene : fresh.genes().entrySet()) {
            LiveGene before = old.genes().getOrDefault(gene.getKey(), GeneRecord.NONE);
            if (!gene.getValue().equals(before)) {
                out.flag(true);
                out.text(gene.getKey());
                GeneRecord.write(before, gene.getValue(), out);
            }
        }
        out.flag(false);
    }

    private void pairs(Map<String, String> before, Map<String, String> after) throws IOException {
        out.texts(before.keySet().stream()
                .filter(key -> !after.containsKey(key))
                .sorted()
                .toList());
        NavigableMap<String, String> changed = new TreeMap<>();
        after.forEach((key, value) -> {
            if (!value.equals(before.get(key))) {
                changed.put(key, value);
            }
        });
        out.texts(changed.keySet());
        out.texts(changed.values());
    }
}
