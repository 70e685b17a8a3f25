package org.quadrant.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.quadrant.api.Branch;
import org.quadrant.api.Clade;
import org.quadrant.api.Result;

/** The branch table. The page shows these same cells, and names the groups as {@link Text#group} does. */
final class BranchRows {
    /** ASTRAL warns below the same number. */
    static final int FEW_GENES = 20;

    private static final String CHANGED = "changed_by_vote";
    private static final String FORCED = "forced_by_constraint";
    private static final int FEWEST_FOR_THREADS = 3000;
    private static final double ROUNDING = 1e-9;
    private static final List<String> COLUMNS = List.of(
            "branch",
            "name",
            "L",
            "R",
            "S",
            "O",
            "q1",
            "q2",
            "q3",
            "f1",
            "f2",
            "f3",
            "pp1",
            "pp2",
            "pp3",
            "effective_genes",
            "length",
            "polytomy_p",
            "flags");

    private static final List<String> SITE_COLUMNS = List.of(
            "branch", "name", "L", "R", "S", "O", "q1", "q2", "q3", "score1", "score2", "score3", "bootstrap", "flags");

    private BranchRows() {}

    static List<String> header(Result result) {
        if (result.alignments().isPresent()) {
            return SITE_COLUMNS;
        }
        List<String> header = new ArrayList<>(COLUMNS);
        if (result.consensus().isPresent()) {
            header.add("bootstrap");
        }
        if (hasSubstitutions(result)) {
            header.add("length_substitutions");
        }
        return header;
    }

    static boolean hasSubstitutions(Result result) {
        return result.substitutions(result.tree().clades().get(0)).isPresent();
    }

    /** Returns each inner branch's row as a line, at the index of the clade below it. The other clades have an empty one. */
    static String[] lines(Result result, Function<List<String>, String> line) {
        List<Clade> clades = result.tree().clades();
        int species = result.tree().leaves().size();
        int[] branches = clades.stream()
                .filter(clade -> clade.leaves().size() > 1
                        && clade.leaves().size() < species - 1
                        && halves(clade).get(0).equals(clade))
                .mapToInt(Clade::index)
                .toArray();
        String[] lines = new String[clades.size()];
        Arrays.fill(lines, "");
        IntConsumer fill = i -> {
            Clade clade = clades.get(branches[i]);
            lines[branches[i]] =
                    line.apply(row("B" + (i + 1), clade, halves(clade).size(), result));
        };
        if (branches.length < FEWEST_FOR_THREADS) {
            IntStream.range(0, branches.length).forEach(fill);
            return lines;
        }
        ForkJoinPool threads = new ForkJoinPool(result.threads());
        try {
            threads.submit(() -> IntStream.range(0, branches.length).parallel().forEach(fill))
                    .join();
        } finally {
            threads.shutdown();
        }
        return lines;
    }

    static boolean isForced(Result result, Clade clade) {
        return result.constraints().filter(cost -> cost.forced(clade)).isPresent();
    }

    /** Counts the branches above the clades that pass a test. */
    static long count(Result result, Predicate<Clade> test) {
        return result.tree().clades().stream()
                .filter(clade -> test.test(clade) && halves(clade).get(0).equals(clade))
                .count();
    }

    static boolean hasFewGenes(Branch branch, Result result) {
        return result.alignments().isEmpty() && branch.effectiveGenes() < FEW_GENES;
    }

    static boolean alternativeWins(Branch branch) {
        return Math.max(branch.frequency(1), branch.frequency(2)) > branch.frequency(0) + ROUNDING;
    }

    /** Returns the clades whose branch this is: it alone, or both children of a two-child root. */
    static List<Clade> halves(Clade clade) {
        return clade.parent()
                .filter(parent -> parent.parent().isEmpty() && parent.children().size() == 2)
                .map(Clade::children)
                .orElse(List.of(clade));
    }

    private static List<String> row(String id, Clade clade, int halves, Result result) {
        List<String> cells = new ArrayList<>(List.of(id, clade.name()));
        boolean sites = result.alignments().isPresent();
        Branch branch = result.branch(clade).orElse(null);
        if (branch == null) {
            cells.add(Text.group(clade.leaves()));
            cells.addAll(Collections.nCopies((sites ? SITE_COLUMNS : COLUMNS).size() - cells.size() - 1, Text.MISSING));
            cells.add("beside_polytomy");
        } else {
            branch.groups().forEach(group -> cells.add(Text.group(group)));
            IntStream.range(0, 3).forEach(i -> cells.add(Text.rounded(branch.share(i), 4)));
            if (sites) {
                IntStream.range(0, 3).forEach(i -> cells.add(Text.significant(branch.frequency(i))));
                cells.add(Text.rounded(result.bootstrap(clade), 2));
            } else {
                IntStream.range(0, 3).forEach(i -> cells.add(Text.rounded(branch.frequency(i), 2)));
                IntStream.range(0, 3).forEach(i -> cells.add(Text.rounded(branch.posterior(i), 4)));
                cells.add(Text.rounded(branch.effectiveGenes(), 2));
                cells.add(Text.rounded(halves * result.length(clade).orElse(0), 4));
                cells.add(Text.rounded(branch.polytomyTest(), 5));
            }
            cells.add(((hasFewGenes(branch, result) ? "few_genes " : "")
                            + (alternativeWins(branch) ? "alternative_wins " : "")
                            + (result.changed(clade) ? CHANGED : isForced(result, clade) ? FORCED : ""))
                    .strip());
        }
        if (result.consensus().isPresent()) {
            cells.add(Text.rounded(result.bootstrap(clade), 2));
        }
        result.substitutions(clade).ifPresent(length -> cells.add(Text.significant(halves * length)));
        return cells;
    }
}
