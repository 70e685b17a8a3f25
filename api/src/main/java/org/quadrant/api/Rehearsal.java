package org.quadrant.api;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.quadrant.engine.forest.GeneValues;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.live.LiveGenes;
import org.quadrant.engine.live.LiveUpdater;
import org.quadrant.engine.live.LiveVersion;
import org.quadrant.engine.records.VersionWriter;
import org.quadrant.engine.run.Refusal;

/**
 * Tries a made-up arrival of leaves on a large new phylogeny, and throws the result away. Until the JVM has compiled that code, an arrival takes
 * several times as long, and this moves the wait to the start, which is long anyway.
 */
final class Rehearsal {
    private static final int RUNS = 3;

    private Rehearsal() {}

    /** Only a large phylogeny has its triplets counted from the start. */
    static void run(LiveVersion first, JobContext job) {
        LiveGenes held = first.held();
        List<String> lines = held.genes().entrySet().stream()
                .filter(gene -> gene.getValue().hasTriplets()
                        && gene.getValue().values().equals(GeneValues.BARE))
                .map(gene -> gene.getKey() + "\t(rehearsal)\t"
                        + held.species().get(gene.getValue().code()[0]))
                .toList();
        if (lines.size() < held.genes().size()) {
            return;
        }
        Arrival arrival = Arrival.empty().withLeaves(Input.ofText("rehearsal", String.join("\n", lines)));
        try {
            for (int run = 0; run < RUNS; run++) {
                VersionWriter.write(
                        new LiveUpdater(first, job.inSilence()).apply(arrival.files(), false),
                        first,
                        OutputStream.nullOutputStream());
            }
        } catch (Refusal | IOException e) {
            // The names or the options do not suit a made-up leaf. Real arrivals work all the same.
        }
    }
}
