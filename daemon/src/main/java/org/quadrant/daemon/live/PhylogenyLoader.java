package org.quadrant.daemon.live;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongConsumer;
import org.quadrant.api.Alignments;
import org.quadrant.api.GeneTrees;
import org.quadrant.api.Input;
import org.quadrant.api.Job;
import org.quadrant.api.LivePhylogeny;
import org.quadrant.api.Options;
import org.quadrant.api.Quadrant;
import org.quadrant.api.SpeciesTree;
import org.quadrant.api.Version;
import org.quadrant.daemon.http.QueryParameters;
import org.quadrant.daemon.http.Upload;
import org.quadrant.daemon.service.DaemonContext;
import org.quadrant.daemon.service.Problem;
import org.quadrant.daemon.service.ProgressListener;
import org.quadrant.daemon.service.Replies;

/** Makes a phylogeny in memory, from an upload or from the store. */
record PhylogenyLoader(PhylogenyStore store, DaemonContext context) {
    /** A phylogeny, what hears its steps, and the last figure that was drawn of it. */
    record Loaded(LivePhylogeny live, ProgressListener progress, AtomicReference<Figure> figure) {
        Loaded(LivePhylogeny live, ProgressListener progress) {
            this(live, progress, new AtomicReference<>(new Figure(0, "")));
        }

        long bytes() {
            return live.current().heapBytes() + requireNonNull(figure.get()).svg.length();
        }
    }

    record Figure(long version, String svg) {}

    Loaded create(QueryParameters parameters, Upload upload, Turns.Slot slot, LongConsumer reserve) {
        if (upload.has("alignments")
                ? !upload.genes().isEmpty()
                : parameters.values().containsKey("genotypes")) {
            throw new Problem(
                    Problem.BAD_REQUEST,
                    upload.has("alignments")
                            ? "a phylogeny holds either gene trees or 'alignments', and this request has both."
                            : "'genotypes' needs a field called 'alignments'.");
        }
        ProgressListener progress = listener();
        Options options = upload.options(options(parameters, progress));
        SpeciesTree backbone = upload.single("backbone")
                .map(input -> context.backbone(input, options))
                .orElse(null);
        Quadrant quadrant = context.quadrant();
        if (upload.has("alignments")) {
            Alignments alignments = slot.await(quadrant.readAlignments(upload.all("alignments"), options));
            return new Loaded(slot.await(quadrant.liveOnSites(alignments, backbone, options)), progress);
        }
        GeneTrees genes = slot.await(quadrant.readGenes(upload.genes(), options));
        reserve.accept(genes.searchBytes(options));
        return new Loaded(slot.await(quadrant.live(genes, backbone, options)), progress);
    }

    /** The caller holds the phylogeny's storage. */
    Loaded latest(String name) {
        ProgressListener progress = listener();
        Options options = options(store.options(name).orElseThrow(Phylogenies::absent), progress);
        Job<LivePhylogeny> job = store.records(
                        name, store.latest(name).orElseThrow().number())
                .map(records -> context.quadrant().restore(records, options))
                .orElseGet(() -> context.quadrant().resume(store.snapshot(name, backbone(name)), options));
        return new Loaded(job.await(), progress);
    }

    /** The caller holds the phylogeny's storage. */
    Version earlier(String name, long number) {
        Input records = store.records(name, store.version(name, number).number())
                .orElseThrow(() -> new Problem(
                        Problem.CONFLICT,
                        "version " + number + " was stored in format 1, which kept its tree but not its genes."));
        return context.quadrant().restore(records, options(name)).await().current();
    }

    /** Returns the options that the phylogeny was made with, but for its files. */
    Options options(String name) {
        return store.options(name).orElseThrow(Phylogenies::absent).options(context.options());
    }

    /** Format 1 did not list the backbone's species. They are those of the first version that it neither inferred nor placed. */
    private Set<String> backbone(String name) {
        PhylogenyStore.Entry first = store.first(name).orElseThrow();
        JsonNode facts = Replies.parse(first.facts());
        Set<String> species = new HashSet<>();
        if (!facts.path("optimised").asBoolean()) {
            species.addAll(context.backbone(Input.ofText("the store", first.tree()), context.options())
                    .leaves());
            facts.path("placements")
                    .forEach(placement -> species.remove(placement.path("query").asText()));
        }
        return species;
    }

    private ProgressListener listener() {
        return new ProgressListener(context.metrics(), () -> {});
    }

    private Options options(QueryParameters parameters, ProgressListener progress) {
        return parameters.options(context.options()).withListener(progress).withSupport(false);
    }
}
