package org.quadrant.engine.live;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.constraint.Constraint;
import org.quadrant.engine.constraint.Constraints;
import org.quadrant.engine.forest.Dataset;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.inference.ScoredTree;
import org.quadrant.engine.input.TreeMatching;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.placement.BackbonePlacement;
import org.quadrant.engine.placement.QueryPlacement;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.tree.NamedTree;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;

/** Brings the tree and the scores of a draft up to date with its genes, which change no more. One thread owns it. */
final class LiveStep {
    private final Draft draft;
    private final JobContext job;
    private final LiveScores scores;
    private @Nullable Dataset whole;

    LiveStep(Draft draft, JobContext job) {
        this.draft = draft;
        this.job = job;
        scores = new LiveScores(job);
    }

    /** Returns the constraints, and refuses a step after which the tree would not display them. */
    static Constraints constraints(Draft draft, JobContext job) {
        if (draft.method.constraints().isEmpty()) {
            return Constraints.NONE;
        }
        Constraints constraints = draft.held().constraints(job.threads());
        int[] tree = draft.tree().tree().code();
        for (Constraint one : constraints.given()) {
            if (!one.isDisplayedBy(tree)) {
                one.checkAgainst(new Constraint("the tree that this would leave", tree), draft.species);
                throw new Refusal(one.origin() + ": this constraint has a branch where the tree has a polytomy.");
            }
        }
        return constraints;
    }

    /**
     * Places the species that the tree lacks. Only the genes that changed, and those that hold a species still unplaced, can hold one. The others
     * say nothing of its place, and share the same quartets with the larger tree.
     */
    List<QueryPlacement> place() {
        return place(draft.changed);
    }

    /** Tries the species that are still unplaced, once the changed genes are scored. */
    List<QueryPlacement> placeWaiting() {
        return draft.genes.values().stream().anyMatch(LiveGene::waiting) ? place(Set.of()) : List.of();
    }

    private List<QueryPlacement> place(Set<String> changed) {
        NavigableSet<String> touched = new TreeSet<>(changed);
        draft.genes.forEach((name, gene) -> {
            if (gene.waiting()) {
                touched.add(name);
            }
        });
        LiveGenes held = draft.held();
        Constraints constraints = constraints(draft, job);
        Forest forest = held.method().isSites()
                ? whole().forest().restrict(ownNumbers(whole()), held.species().size(), job.threads())
                : held.forest(
                        touched.stream()
                                .map(name -> requireNonNull(held.genes().get(name)))
                                .toList(),
                        job.threads());
        int[] queries = BackbonePlacement.lacking(forest, held.tree().tree(), held.species());
        List<QueryPlacement> placements = List.of();
        if (queries.length > 0) {
            BackbonePlacement.Grafted placed = new BackbonePlacement(job)
                    .add(queries, held.tree(), job.objective(forest), constraints, held.species());
            draft.setTree(placed.tree());
            placements = placed.placements();
        }
        scores.count(draft, touched);
        return placements;
    }

    /** The search runs on the species in the order of their names, so it does not depend on the order in which they came. */
    void reoptimise() {
        NamedTree before = draft.tree();
        Dataset data = whole().widenedBy(before.leaves());
        int[] own = ownNumbers(data);
        ScoredTree found = new BackbonePlacement(job)
                .refine(
                        job.objective(data.forest()),
                        TreeMatching.whole(before, data).tree(),
                        constraints(draft, job).restrict(Postorder.places(own, draft.species.size())));
        Tree tree = new Tree(Postorder.restrict(found.tree().code(), own, null));
        if (!Arrays.equals(tree.code(), before.tree().code())) {
            draft.setTree(before.reshaped(tree, before.names()));
            scores.countAll(draft, data.geneNames(), found);
        }
    }

    LiveGenes finish() {
        scores.weigh(draft, this::whole);
        return draft.held();
    }

    /** As {@link #finish}, after a step that has taken long already. */
    LiveGenes finishPrepared() {
        scores.prepare(draft);
        return finish();
    }

    private Dataset whole() {
        if (whole == null) {
            LiveGenes held = draft.held();
            whole = held.method().isSites()
                    ? held.sites(job.threads(), job.monitor()).blocks()
                    : held.dataset(job.threads());
        }
        return whole;
    }

    private int[] ownNumbers(Dataset data) {
        return data.species().stream()
                .mapToInt(name -> requireNonNull(draft.numbers.get(name)))
                .toArray();
    }
}
