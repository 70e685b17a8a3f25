package org.quadrant.engine.live;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.quadrant.engine.io.NearMatch;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Phrases;

/** The tables of an arrival that send only new leaves and their places. */
final class ArrivedLeaves {
    private final Map<String, List<NewLeaf>> byGene = new LinkedHashMap<>();

    ArrivedLeaves(List<Source> sources, Monitor monitor) {
        sources.stream()
                .flatMap(source -> NewLeaf.read(source, monitor).stream())
                .forEach(leaf -> byGene.computeIfAbsent(leaf.gene(), gene -> new ArrayList<>())
                        .add(leaf));
    }

    Set<String> labels() {
        return byGene.values().stream()
                .flatMap(List::stream)
                .map(NewLeaf::label)
                .collect(Collectors.toSet());
    }

    /** Tells whether no gene gets more than one leaf. */
    boolean isOneEach() {
        return byGene.values().stream().allMatch(leaves -> leaves.size() == 1);
    }

    /** The leaves of one gene go in one after another, so each may stand beside an earlier one. */
    void putIn(Draft draft, Map<String, Integer> speciesOf, JobContext job) {
        List<List<NewLeaf>> groups = List.copyOf(byGene.values());
        List<LiveGene> genes =
                groups.stream().map(leaves -> gene(leaves.get(0), draft)).toList();
        Grafting grafting = new Grafting(draft, speciesOf, new ConcurrentHashMap<>());
        List<LiveGene> grown = job.threads().map(groups.size(), i -> grafting.grown(genes.get(i), groups.get(i)));
        new TreeMap<>(grafting.warnings())
                .forEach((warning, labels) -> job.monitor().warn(warning + ": " + Phrases.some(new TreeSet<>(labels))));
        for (int i = 0; i < groups.size(); i++) {
            int[] species = groups.get(i).stream()
                    .mapToInt(leaf -> requireNonNull(speciesOf.get(leaf.label())))
                    .toArray();
            draft.grow(groups.get(i).get(0).gene(), grown.get(i), species);
        }
    }

    private static LiveGene gene(NewLeaf leaf, Draft draft) {
        LiveGene gene = draft.genes.get(leaf.gene());
        if (gene == null) {
            throw leaf.refusal("no gene is called " + Phrases.quoted(leaf.gene())
                    + NearMatch.hint(leaf.gene(), draft.genes.keySet()) + ".");
        }
        return gene;
    }
}
