package org.quadrant.engine.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.quadrant.engine.forest.Dataset;
import org.quadrant.engine.forest.Forest;

/** Finds the species that are probably another one, with something that a tool added to its name. */
final class TaggedNames {
    /** MAFFT's reversal, HyPhy's and PAML's branch tags, HybPiper's paralogs, ranges, sequence names, curly quotes. */
    private static final Pattern TAG =
            Pattern.compile("^_R_|\\s?\\{[^{}]*+}$|\\s?[#$]\\d++$|\\.main$|/\\d++-\\d++$|@.*+$|^[‘“]|[’”]$");

    private static final Pattern COPY = Pattern.compile("\\.\\d++$");
    private static final int LONGEST_ADDITION = 40;
    private static final int PHYLIP_WIDTH = 10;
    private static final int NONE = -1;

    private TaggedNames() {}

    /**
     * Returns groups of names. A known tag always counts. Any other addition, before or after a separator, counts if no
     * gene holds the name both with and without it, as one would hold a species and its subspecies.
     */
    static List<List<String>> groups(List<String> species, Forest genes) {
        Map<String, Integer> numbers = Dataset.numbered(species);
        Map<String, List<String>> groups = new HashMap<>();
        int[] plain = new int[species.size()];
        Arrays.setAll(plain, one -> within(species.get(one), numbers));
        if (Arrays.stream(plain).anyMatch(one -> one != NONE)) {
            partThoseThatMeet(plain, genes);
        }
        for (int one = 0; one < plain.length; one++) {
            String name = species.get(one);
            boolean bare = isBare(name);
            String stem = bare ? name : TAG.matcher(name).replaceAll("");
            String original = bare ? name : COPY.matcher(stem).replaceFirst("");
            if (numbers.containsKey(original + ".main")) {
                stem = original;
            } else if (stem.equals(name) && plain[one] != NONE) {
                stem = species.get(plain[one]);
            }
            groups.computeIfAbsent(stem, first -> new ArrayList<>(1)).add(name);
        }
        return shared(groups).map(group -> group.stream().sorted().toList()).toList();
    }

    /** Returns the groups of two or more, in the order of their keys. */
    static Stream<List<String>> shared(Map<String, List<String>> groups) {
        return groups.entrySet().stream()
                .filter(group -> group.getValue().size() > 1)
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue);
    }

    /** Spares most names the patterns, which one thread would otherwise run a million times. */
    private static boolean isBare(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) != '_' && !Character.isLetterOrDigit(name.charAt(i))) {
                return false;
            }
        }
        return !name.startsWith("_R_");
    }

    /** Returns the longest other name that this one starts or ends with, at a separator or where PHYLIP cuts. */
    private static int within(String name, Map<String, Integer> numbers) {
        for (int added = 1; added < Math.min(name.length(), LONGEST_ADDITION); added++) {
            int cut = name.length() - added;
            boolean mayEnd = cut == PHYLIP_WIDTH || !Character.isLetterOrDigit(name.charAt(cut));
            Integer other = mayEnd ? numbers.get(name.substring(0, cut)) : null;
            if (other == null && !Character.isLetterOrDigit(name.charAt(added - 1))) {
                other = numbers.get(name.substring(added));
            }
            if (other != null) {
                return other;
            }
        }
        return NONE;
    }

    private static void partThoseThatMeet(int[] plain, Forest genes) {
        int[] lastGene = new int[plain.length];
        for (int gene = 1; gene <= genes.geneCount(); gene++) {
            int[] code = genes.gene(gene - 1);
            for (int one : code) {
                if (one >= 0) {
                    lastGene[one] = gene;
                }
            }
            for (int one : code) {
                if (one >= 0 && plain[one] != NONE && lastGene[plain[one]] == gene) {
                    plain[one] = NONE;
                }
            }
        }
    }
}
