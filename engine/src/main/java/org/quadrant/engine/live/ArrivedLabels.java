package org.quadrant.engine.live;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.input.InputWarnings;
import org.quadrant.engine.io.NameMap;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.tree.Postorder;

/** Finds the species of an arrival's labels: as the phylogeny has them, or else by the arrival's map or the options' rule. */
final class ArrivedLabels {
    private final Draft draft;
    private final JobContext job;
    private final Set<String> earlier;

    /** The species of the new labels that are not themselves species. */
    final Map<String, String> individuals = new HashMap<>();

    ArrivedLabels(Draft draft, JobContext job) {
        this.draft = draft;
        this.job = job;
        earlier = new HashSet<>(draft.species);
    }

    /**
     * Returns each label's species, and numbers those that are new.
     *
     * @param stated the species that the files themselves give some labels. A map overrides them.
     */
    Map<String, Integer> number(Set<String> labels, Map<String, String> stated, @Nullable Source map) {
        Map<String, String> known = new HashMap<>();
        for (String label : labels) {
            if (draft.individuals.containsKey(label) || draft.numbers.containsKey(label)) {
                known.put(label, draft.individuals.getOrDefault(label, label));
            }
        }
        if (draft.method.isSites()) {
            knowByFastaNames(labels, known);
        }
        Map<String, String> mapped = new HashMap<>(stated);
        boolean byRule = map == null && !job.settings().namingRules().isEmpty();
        if (byRule) {
            Set<String> fresh = new HashSet<>(labels);
            fresh.removeAll(known.keySet());
            mapped.putAll(job.with(settings -> settings.map = null)
                    .settings()
                    .naming()
                    .byRule(fresh, job.monitor()));
        }
        mapped.putAll(map == null ? known : NameMap.read(map, labels, known, job.monitor()));
        Map<String, Integer> speciesOf = new HashMap<>();
        for (String label : new TreeSet<>(labels)) {
            String name = mapped.getOrDefault(label, label);
            if (!draft.numbers.containsKey(name)) {
                reclaim(name);
            }
            speciesOf.put(label, draft.number(name));
            if (!name.equals(label) && !known.containsKey(label) && !byRule) {
                individuals.put(label, name);
            }
        }
        draft.individuals.putAll(individuals);
        return speciesOf;
    }

    /** Species that meet in one of the genes are not taken for one. */
    void warnOfLookalikes(List<int[]> genes) {
        if (earlier.containsAll(draft.species)) {
            return;
        }
        int[] named = IntStream.range(0, draft.species.size())
                .filter(one -> !draft.species.get(one).isEmpty())
                .toArray();
        int[] places = Postorder.places(named, draft.species.size());
        List<int[]> codes = named.length == places.length
                ? genes
                : genes.stream()
                        .map(gene -> Postorder.restrict(gene, places, null))
                        .toList();
        InputWarnings.warnOfLookalikes(
                Arrays.stream(named).mapToObj(draft.species::get).toList(),
                earlier,
                new Forest(named.length, codes),
                job.monitor());
    }

    /** A locus is given out with underscores for spaces, and may come back so. */
    private void knowByFastaNames(Set<String> labels, Map<String, String> known) {
        Stream.concat(draft.numbers.keySet().stream(), draft.individuals.keySet().stream())
                .filter(name -> name.contains(" ") && labels.contains(Locus.fastaName(name)))
                .sorted()
                .forEach(name -> known.putIfAbsent(Locus.fastaName(name), draft.individuals.getOrDefault(name, name)));
    }

    /** A new species takes back what the constraints and the outgroup say of its name. */
    private void reclaim(String name) {
        String former = draft.method.renamed().get(name);
        if (former != null) {
            draft.method = draft.method.withoutRenames((first, present) -> first.equals(name));
            job.monitor()
                    .warn("in the constraints and the outgroup, " + Phrases.quoted(name)
                            + " now means the new species, and no longer " + Phrases.quoted(former) + ".");
        }
    }
}
