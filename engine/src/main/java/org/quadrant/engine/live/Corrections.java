package org.quadrant.engine.live;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quadrant.engine.io.Names;
import org.quadrant.engine.io.NearMatch;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.run.RandomStreams;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.tree.Postorder;

/**
 * Mistakes to undo. The genes go first, then the labels and the species, and then all the names change at once.
 *
 * @param renames the new name of each old one. A name that another species has joins the two.
 */
public record Corrections(List<String> genes, List<String> labels, List<String> species, Map<String, String> renames) {
    private static final int LONGEST_NAME = 1000;

    void applyTo(Draft draft, JobContext job) {
        if (genes.isEmpty() && labels.isEmpty() && species.isEmpty() && renames.isEmpty()) {
            throw new Refusal("the correction names nothing to remove or to rename.");
        }
        for (String gene : new LinkedHashSet<>(genes)) {
            if (!draft.genes.containsKey(gene)) {
                throw new Refusal(
                        "no gene is called " + Phrases.quoted(gene) + NearMatch.hint(gene, draft.genes.keySet()) + ".");
            }
            draft.remove(gene);
        }
        forgetLabels(draft, job);
        int[] renumber = RandomStreams.identity(draft.species.size());
        species.stream().filter(renames::containsKey).forEach(name -> {
            throw new Refusal("the species " + Phrases.quoted(name) + " cannot be both removed and renamed.");
        });
        species.forEach(name -> renumber[number(name, draft)] = Postorder.NONE);
        renumber(renumber, draft, job);
        if (!renames.isEmpty()) {
            rename(draft, job);
        }
    }

    private void forgetLabels(Draft draft, JobContext job) {
        Set<String> gone = new LinkedHashSet<>(labels);
        for (String label : gone) {
            if (draft.individuals.remove(label) == null) {
                throw new Refusal("no map has given the label " + Phrases.quoted(label)
                        + NearMatch.hint(label, draft.individuals.keySet()) + ".");
            }
        }
        if (!gone.isEmpty()) {
            change(List.copyOf(draft.genes.keySet()), gene -> gene.without(gone), draft, job);
        }
    }

    private void rename(Draft draft, JobContext job) {
        Map<String, Integer> old = new TreeMap<>();
        renames.forEach((from, to) -> {
            old.put(from, number(from, draft));
            checkName(from, to, draft);
        });
        Map<String, Integer> owners = new HashMap<>(draft.numbers);
        owners.keySet().removeAll(old.keySet());
        int[] renumber = RandomStreams.identity(draft.species.size());
        old.forEach((from, number) -> {
            String to = requireNonNull(renames.get(from));
            int owner = owners.computeIfAbsent(to, name -> number);
            renumber[number] = owner;
            if (owner != number) {
                draft.backbone.set(owner, draft.backbone.get(owner) || draft.backbone.get(number));
                job.monitor()
                        .warn("joined " + Phrases.quoted(from) + " to the species " + Phrases.quoted(to)
                                + ". Any gene that held both now has two individuals of it.");
            }
        });
        Map<String, String> individuals = new HashMap<>(draft.individuals);
        individuals.replaceAll((label, name) -> renames.getOrDefault(name, name));
        individuals.entrySet().removeIf(label -> label.getKey().equals(label.getValue()));
        LiveMethod method = draft.method;
        renumber(renumber, draft, job);
        draft.individuals.clear();
        draft.individuals.putAll(individuals);
        draft.numbers.clear();
        draft.numbers.putAll(owners);
        owners.forEach((name, number) -> draft.species.set(number, name));
        if (!draft.method.constraints().isEmpty() || !job.settings().outgroup.isEmpty()) {
            draft.method = method.after(renames);
        }
    }

    private static void checkName(String from, String to, Draft draft) {
        if (to.isEmpty()
                || to.length() > LONGEST_NAME
                || !Names.visible(to).equals(to)
                || to.chars().anyMatch(Character::isISOControl)) {
            throw new Refusal(Phrases.quoted(from) + " cannot be renamed to " + Phrases.quoted(to)
                    + ". A name has 1 to " + LONGEST_NAME + " visible characters, with no space at either end.");
        }
        String owner = draft.individuals.getOrDefault(to, from);
        if (!owner.equals(from)) {
            throw new Refusal(Phrases.quoted(from) + " cannot be renamed to " + Phrases.quoted(to)
                    + ", which is a label of " + Phrases.quoted(owner) + ".");
        }
    }

    /** Each species whose number changes leaves the tree. Its leaves go to another species, or go too. */
    private static void renumber(int[] renumber, Draft draft, JobContext job) {
        BitSet gone = new BitSet();
        IntStream.range(0, renumber.length).filter(one -> renumber[one] != one).forEach(gone::set);
        if (gone.isEmpty()) {
            return;
        }
        List<String> touched = draft.genes.entrySet().stream()
                .filter(gene -> Postorder.taxa(gene.getValue().code()).intersects(gone))
                .map(Map.Entry::getKey)
                .toList();
        change(touched, gene -> gene.restricted(renumber), draft, job);
        draft.forget(gone);
    }

    /** A gene of which the change leaves nothing is removed, with a notice. */
    private static void change(
            List<String> names, Function<LiveGene, Optional<LiveGene>> change, Draft draft, JobContext job) {
        List<LiveGene> old = names.stream()
                .map(name -> requireNonNull(draft.genes.get(name)))
                .toList();
        List<Optional<LiveGene>> left = job.threads().map(names.size(), i -> change.apply(old.get(i)));
        List<String> emptied = new ArrayList<>();
        for (int i = 0; i < left.size(); i++) {
            if (left.get(i).isEmpty()) {
                emptied.add(names.get(i));
            } else if (!left.get(i).get().equals(old.get(i))) {
                draft.put(names.get(i), left.get(i).get());
            }
        }
        emptied.forEach(draft::remove);
        if (!emptied.isEmpty()) {
            job.monitor()
                    .warn("removed " + Phrases.count(emptied.size(), "gene") + " left with under four leaves: "
                            + Phrases.some(emptied));
        }
    }

    private static int number(String name, Draft draft) {
        Integer number = draft.numbers.get(name);
        if (number == null) {
            String owner = draft.individuals.get(name);
            throw new Refusal("no species is called " + Phrases.quoted(name)
                    + (owner == null
                            ? NearMatch.hint(name, draft.species)
                            : ", which is a label of " + Phrases.quoted(owner))
                    + ".");
        }
        return number;
    }
}
