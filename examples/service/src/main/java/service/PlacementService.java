package service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.List;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.stream.javadsl.Source;
import org.quadrant.api.Alignments;
import org.quadrant.api.Arrival;
import org.quadrant.api.GeneTrees;
import org.quadrant.api.Input;
import org.quadrant.api.LivePhylogeny;
import org.quadrant.api.Options;
import org.quadrant.api.Placement;
import org.quadrant.api.Quadrant;
import org.quadrant.api.Result;
import org.quadrant.api.Update;

/**
 * A streaming placement service. It infers a tree from the gene trees or the NEXUS alignment that its argument names.
 * Each line of standard input then names a file that arrives: a genome's aligned sequences (.fasta), a table of
 * leaves (.tsv), or gene trees.
 */
public final class PlacementService {
    private PlacementService() {}

    public static void main(String[] args) {
        ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "service");
        try (Quadrant quadrant = Quadrant.create(system)) {
            Options options = Options.defaults().withReoptimiseEvery(100);
            List<Input> first = List.of(Input.of(Path.of(args[0])));
            LivePhylogeny live =
                    args[0].endsWith(".nex") ? onSites(quadrant, first, options) : onTrees(quadrant, first, options);
            Source.fromJavaStream(() -> new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines())
                    .async("pekko.actor.default-blocking-io-dispatcher")
                    .map(PlacementService::arrival)
                    .via(live.flow())
                    .runForeach(PlacementService::print, system)
                    .toCompletableFuture()
                    .join();
            System.out.println(live.current().tree().newick());
        } finally {
            system.terminate();
        }
    }

    private static LivePhylogeny onTrees(Quadrant quadrant, List<Input> files, Options options) {
        GeneTrees genes = quadrant.readGenes(files, options).await();
        Result first = quadrant.infer(genes, options).await();
        System.out.println("Inferred a tree with score " + first.score() + " on " + first.backend());
        return quadrant.live(genes, first.tree(), options).await();
    }

    private static LivePhylogeny onSites(Quadrant quadrant, List<Input> files, Options options) {
        Alignments loci = quadrant.readAlignments(files, options).await();
        System.out.println("Inferring a tree from " + loci.loci() + " loci");
        return quadrant.liveOnSites(loci, null, options).await();
    }

    private static Arrival arrival(String file) {
        Input input = Input.of(Path.of(file));
        if (file.endsWith(".fasta")) {
            return Arrival.empty().withGenome(input);
        }
        return file.endsWith(".tsv")
                ? Arrival.empty().withLeaves(input)
                : Arrival.empty().withGenes(input);
    }

    private static void print(Update update) {
        update.refusal().ifPresent(refusal -> System.out.println("Refused: " + refusal.getMessage()));
        for (Placement placement : update.placements()) {
            System.out.println(placement.query()
                    + (placement.isPlaced()
                            ? " goes beside " + placement.candidates().get(0).first()
                            : " is unplaced"));
        }
    }
}
