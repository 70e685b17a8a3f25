package org.quadrant.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.quadrant.engine.forest.Dataset;
import org.quadrant.engine.forest.Mistakes;
import org.quadrant.engine.forest.RawGenes;
import org.quadrant.engine.io.NameMap;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.run.Refusal;

/**
 * An arrival, read and numbered as its phylogeny numbers species.
 *
 * @param species the phylogeny's, and then the new ones
 * @param individuals the species of each new label that is not itself a species
 */
record Delivery(Map<String, int[]> genes, List<String> species, Map<String, String> individuals) {
    static Delivery read(Arrival arrival, Holdings held, long version, Task task) {
        List<Source> sources = new ArrayList<>();
        List<String> given = new ArrayList<>();
        for (Arrival.Part part : arrival.parts) {
            List<Source> files = part.gene() == null
                    ? part.input().sources()
                    : List.of(part.input().single());
            sources.addAll(files);
            files.forEach(
                    file -> given.add(part.gene() != null ? part.gene() : files.size() > 1 ? file.fileName() : ""));
        }
        if (sources.isEmpty()) {
            throw new Refusal("the arrival holds no gene trees.");
        }
        RawGenes raw = RawGenes.read(sources, task.options().filter(), task.workers(), task.monitor());
        Map<String, Integer> numbers = Dataset.numbered(held.species());
        Map<String, String> known = new HashMap<>();
        for (String label : raw.used()) {
            if (held.individuals().containsKey(label) || numbers.containsKey(label)) {
                known.put(label, held.individuals().getOrDefault(label, label));
            }
        }
        Map<String, String> mapped =
                arrival.map == null ? known : NameMap.read(arrival.map.single(), raw.used(), known, task.monitor());
        List<String> species = new ArrayList<>(held.species());
        Map<String, Integer> speciesOf = new HashMap<>();
        Map<String, String> individuals = new HashMap<>();
        for (String label : new TreeSet<>(raw.used())) {
            String name = mapped.getOrDefault(label, label);
            if (numbers.putIfAbsent(name, species.size()) == null) {
                species.add(name);
            }
            speciesOf.put(label, numbers.get(name));
            if (!name.equals(label) && !known.containsKey(label)) {
                individuals.put(label, name);
            }
        }
        if (species.size() > held.species().size()) {
            Mistakes.warnOfLookalikes(species, new HashSet<>(held.species()), task.monitor());
        }
        raw.renumber(speciesOf, task.workers());
        return new Delivery(named(raw, given, sources, version), List.copyOf(species), individuals);
    }

    private static Map<String, int[]> named(RawGenes raw, List<String> given, List<Source> sources, long version) {
        Map<String, int[]> genes = new TreeMap<>();
        for (int i = 0; i < raw.codes().size(); i++) {
            int file = raw.files()[i];
            String name = given.get(file).isEmpty() ? raw.names().get(i) : given.get(file);
            if (genes.put(
                            name.isEmpty() ? "v" + version + "." + (i + 1) : name,
                            raw.codes().get(i))
                    != null) {
                throw new Refusal(Phrases.printable(sources.get(file).name())
                        + ": the arrival holds more than one tree for the gene " + Phrases.quoted(name) + ".");
            }
        }
        return genes;
    }
}
