package org.quadrant.engine.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.inference.OutvotedBranches;
import org.quadrant.engine.run.RandomStreams;
import org.quadrant.engine.tree.Bipartitions;
import org.quadrant.engine.tree.NamedTree;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;

/**
 * How a version's tree differs from the one before. Branches are compared on the species that both have, so a new leaf alone changes none.
 *
 * @param gained the nodes below the branches that the tree before lacked
 * @param lost the nodes of the tree before, below the branches that are gone
 * @param before absent unless a branch is gone
 */
public record TreeChanges(
        List<String> added,
        List<String> removed,
        int[] gained,
        int[] lost,
        @Nullable NamedTree before) {
    static final TreeChanges NONE = new TreeChanges(List.of(), List.of(), new int[0], new int[0], null);

    /** A number means the same species in both trees. */
    static TreeChanges of(NamedTree before, NamedTree after, boolean mayHaveMoved) {
        return compare(before, after, RandomStreams.identity(before.names().size()), mayHaveMoved);
    }

    /** Species are known by their names. */
    static TreeChanges byName(NamedTree before, LiveGenes after) {
        Map<String, Integer> numbers = after.numbers();
        int[] renumber = before.names().stream()
                .mapToInt(name -> numbers.getOrDefault(name, Postorder.NONE))
                .toArray();
        return compare(before, after.tree(), renumber, true);
    }

    private static TreeChanges compare(NamedTree before, NamedTree after, int[] renumber, boolean mayHaveMoved) {
        int[] ranks = after.tree().ranks(after.names().size());
        int[] shared = new int[ranks.length];
        Arrays.fill(shared, Postorder.NONE);
        List<String> removed = new ArrayList<>();
        for (int species : before.tree().taxa(before.tree().root())) {
            if (renumber[species] == Postorder.NONE || ranks[renumber[species]] == Postorder.NONE) {
                renumber[species] = Postorder.NONE;
                removed.add(before.names().get(species));
            } else {
                shared[renumber[species]] = renumber[species];
            }
        }
        List<String> added = Arrays.stream(after.tree().taxa(after.tree().root()))
                .filter(species -> shared[species] == Postorder.NONE)
                .mapToObj(after.names()::get)
                .sorted()
                .toList();
        List<String> gone = removed.stream().sorted().toList();
        if (!mayHaveMoved || after.tree().leafCount() - added.size() < Forest.FEWEST_LEAVES) {
            return new TreeChanges(added, gone, NONE.gained, NONE.lost, null);
        }
        int[] oldNodes = new int[before.tree().size()];
        int[] newNodes = new int[after.tree().size()];
        Tree old = new Tree(Postorder.restrict(before.tree().code(), renumber, oldNodes));
        Tree fresh = new Tree(Postorder.restrict(after.tree().code(), shared, newNodes));
        int[] lost = lacked(fresh, old, oldNodes);
        return new TreeChanges(added, gone, lacked(old, fresh, newNodes), lost, lost.length == 0 ? null : before);
    }

    private static int[] lacked(Tree other, Tree tree, int[] origin) {
        return Arrays.stream(OutvotedBranches.oncePerBranch(Bipartitions.lackedBy(other, tree), tree))
                .map(node -> origin[node])
                .toArray();
    }
}
