package org.quadrant.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrant.api.Arrival;
import org.quadrant.api.Correction;
import org.quadrant.api.GeneTrees;
import org.quadrant.api.Input;
import org.quadrant.api.Job;
import org.quadrant.api.LivePhylogeny;
import org.quadrant.api.Options;
import org.quadrant.api.Quadrant;
import org.quadrant.api.QuadrantException;
import org.quadrant.api.Version;

/** A seeded run of arrivals, corrections and rollbacks. It makes each step on a phylogeny in this process, to say what a daemon must answer. */
final class RandomSteps {
    private static final int FIRST_SPECIES = 12;
    private static final int FIRST_GENES = 10;

    /** So many species and genes make the next step a removal, so that steps stay quick. */
    private static final int PLENTY = 20;

    private final SplittableRandom random;
    private final LivePhylogeny twin;
    private int names = FIRST_SPECIES;

    /** Version n is at n - 1. */
    final List<Version> versions = new ArrayList<>();

    /** What to post below the phylogeny's path. */
    record Request(String path, List<DaemonClient.Part> parts) {}

    RandomSteps(long seed, Quadrant quadrant) {
        random = new SplittableRandom(seed);
        List<String> species =
                IntStream.range(0, FIRST_SPECIES).mapToObj(i -> "s" + i).toList();
        String genes = IntStream.range(0, FIRST_GENES)
                .mapToObj(gene -> "g" + gene + " " + tree(species))
                .collect(Collectors.joining());
        Options options = Options.defaults();
        twin = quadrant.live(
                        quadrant.readGenes(List.of(Input.ofText("genes", genes)), options)
                                .await(),
                        null,
                        options)
                .await();
        versions.add(twin.current());
    }

    /** Makes one more version. A step that the library refuses is passed over. */
    Request next() {
        while (true) {
            try {
                Request request = draw(twin.current());
                versions.add(twin.current());
                return request;
            } catch (QuadrantException refused) {
                names++;
            }
        }
    }

    private Request draw(Version now) {
        List<String> species = now.tree().leaves();
        String one = any(species);
        int kind = species.size() > PLENTY ? 0 : now.geneCount() > PLENTY ? 1 : random.nextInt(10);
        return switch (kind) {
            case 0 -> made(twin.correct(Correction.empty().withoutSpecies(one)), "/corrections?remove-species=" + one);
            case 1 -> {
                String gene = any(now.geneNames());
                yield made(twin.correct(Correction.empty().withoutGene(gene)), "/corrections?remove-gene=" + gene);
            }
            case 2 -> {
                String to = random.nextInt(4) == 0 ? any(species) : "s" + names++;
                yield made(
                        twin.correct(Correction.empty().withRename(one, to)),
                        "/corrections?rename=" + one + "&to=" + to);
            }
            case 3 -> {
                Version earlier = any(versions);
                yield made(twin.rollBack(earlier), "/rollback?version=" + earlier.number());
            }
            case 4 -> made(twin.reoptimise(), "/reoptimise");
            case 5, 6 -> {
                String text = (kind == 5 ? any(now.geneNames()) : "g" + names) + " "
                        + tree(Stream.concat(
                                        species.stream().filter(kept -> random.nextInt(5) > 0),
                                        Stream.of("s" + names++))
                                .toList());
                yield made(
                        twin.submit(Arrival.empty().withGenes(Input.ofText("genes", text))),
                        "/arrivals",
                        new DaemonClient.Part("genes", "genes", text));
            }
            default -> {
                String text = leaves(now.genes(), "s" + names++);
                yield made(
                        twin.submit(Arrival.empty().withLeaves(Input.ofText("leaves", text))),
                        "/arrivals",
                        new DaemonClient.Part("leaves", "leaves", text));
            }
        };
    }

    private static Request made(Job<Version> step, String path, DaemonClient.Part... parts) {
        step.await();
        return new Request(path, List.of(parts));
    }

    private String leaves(GeneTrees genes, String species) {
        return IntStream.range(0, genes.count())
                .filter(gene -> random.nextBoolean())
                .mapToObj(gene -> genes.names().get(gene) + "\t" + species + "\t"
                        + any(genes.trees().get(gene).leaves()) + "#1\n")
                .collect(Collectors.joining());
    }

    private String tree(List<String> species) {
        List<String> parts = new ArrayList<>(species);
        while (parts.size() > 1) {
            parts.add("(" + parts.remove(random.nextInt(parts.size())) + ","
                    + parts.remove(random.nextInt(parts.size())) + ")");
        }
        return parts.get(0) + ";\n";
    }

    private <T> T any(List<T> some) {
        return some.get(random.nextInt(some.size()));
    }
}
