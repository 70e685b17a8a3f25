package org.quadrant.engine.input;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.io.NameMap;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.io.SpeciesList;
import org.quadrant.engine.io.SpeciesRule;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Phrases;

/**
 * How leaf names become species. With no source and no rule, each name is one.
 *
 * @param delimiter what parts a name into fields, or nothing
 * @param pattern a regular expression, or nothing
 * @param paralogs whether a species' leaves in one tree are gene copies, and not individuals
 */
public record SpeciesNaming(
        @Nullable Source map,
        @Nullable Source list,
        String delimiter,
        String fields,
        String pattern,
        boolean paralogs) {
    public static SpeciesNaming by(@Nullable Source map) {
        return new SpeciesNaming(map, null, "", "", "", false);
    }

    public boolean isGiven() {
        return map != null || list != null || !delimiter.isEmpty() || !pattern.isEmpty();
    }

    public SpeciesNaming withList(Source species) {
        return new SpeciesNaming(map, species, delimiter, fields, pattern, paralogs);
    }

    /** Returns the species of every label that the kept trees hold. */
    Map<String, String> speciesOf(ParsedGenes genes, Monitor monitor) {
        if (map != null) {
            return NameMap.read(map, genes.used(), Map.of(), monitor);
        }
        SpeciesRule rule = rule(monitor);
        Map<String, String> species = rule.apply(genes.used(), ruleName());
        if (paralogs) {
            Set<String> kept = new HashSet<>(species.values());
            InputWarnings.warnOfLost(
                    genes.labels().stream()
                            .filter(label -> !species.containsKey(label))
                            .map(rule::speciesOf)
                            .filter(name -> !name.isEmpty() && !kept.contains(name))
                            .distinct()
                            .sorted()
                            .toList(),
                    monitor);
        }
        return species;
    }

    /** Returns the species of some labels by the rule, whatever the map says. */
    public Map<String, String> byRule(Set<String> labels, Monitor monitor) {
        return rule(monitor).apply(labels, ruleName());
    }

    private SpeciesRule rule(Monitor monitor) {
        return list != null
                ? SpeciesList.read(list, monitor)
                : !delimiter.isEmpty()
                        ? SpeciesRule.byFields(delimiter, fields.isEmpty() ? "1" : fields)
                        : pattern.isEmpty() ? label -> label : SpeciesRule.byPattern(pattern);
    }

    private String ruleName() {
        return list != null
                ? Phrases.printable(list.name())
                : delimiter.isEmpty() ? "--species-pattern" : "--species-delimiter " + Phrases.quoted(delimiter);
    }
}
