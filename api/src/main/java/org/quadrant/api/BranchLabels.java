package org.quadrant.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.quadrant.engine.io.NewickWriter;
import org.quadrant.engine.run.ComputeThreads;

/** Writes the label and length of each node. A named node keeps its name as its label. */
final class BranchLabels {
    private static final int FEWEST_FOR_THREADS = 2000;

    private final Result result;
    private final Annotation annotation;
    private final Function<Clade, OptionalDouble> lengths;

    BranchLabels(Result result, Annotation annotation, Function<Clade, OptionalDouble> lengths) {
        this.result = result;
        this.annotation = annotation;
        this.lengths = lengths;
    }

    String newick() {
        List<Clade> clades = result.tree().clades();
        String[] texts = new String[clades.size()];
        try (ComputeThreads threads = new ComputeThreads(clades.size() < FEWEST_FOR_THREADS ? 1 : result.threads())) {
            threads.forEachOfMany(texts.length, node -> texts[node] = text(clades.get(node)));
        }
        return result.tree().newick(clade -> texts[clade.index()]);
    }

    private String text(Clade clade) {
        OptionalDouble length = lengths.apply(clade);
        return label(clade) + (length.isPresent() ? ":" + NewickWriter.decimal(length.getAsDouble()) : "");
    }

    private String label(Clade clade) {
        String name = NewickWriter.quote(clade.name());
        if (annotation == Annotation.NONE) {
            return name;
        }
        Optional<Branch> branch = result.branch(clade);
        OptionalDouble percent = result.bootstrap(clade);
        if (branch.isEmpty() || (annotation == Annotation.PP && !name.isEmpty())) {
            return name;
        }
        if (annotation == Annotation.PP) {
            double support = percent.orElse(branch.get().posterior(0));
            return Double.isNaN(support) ? "" : NewickWriter.rounded(support, 2);
        }
        String fields = "[" + branch.get().fields() + (percent.isPresent() ? ";BS=" + percent.getAsDouble() : "") + "]";
        return name.isEmpty() ? "'" + fields + "'" : name + fields;
    }
}
