package org.quadrant.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.quadrant.api.GeneTrees;
import org.quadrant.api.Options;
import org.quadrant.api.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code quadrant infer}. */
@Command(
        name = "infer",
        description = "Find the species tree that shares the most quartets with the gene trees.",
        footer = {"", "Example: quadrant infer genes.tre -o species.tre --outgroup Gallus"})
final class InferCommand implements Callable<Integer> {
    private final Session session;

    @Mixin
    private GeneOptions genes = new GeneOptions();

    @Mixin
    private ResultOptions results = new ResultOptions();

    @Mixin
    private SearchOptions search = new SearchOptions();

    @Mixin
    private ListenOptions listen = new ListenOptions();

    InferCommand(Session session) {
        this.session = session;
    }

    @Override
    public Integer call() {
        genes.checkFiles(results.files(), new ArrayList<>(search.extraTrees));
        Options options = search.apply(results.apply(genes.options(session)), session);
        GeneTrees trees = genes.read(session, options);
        return listen.around(options, session, shared -> infer(trees, shared));
    }

    private int infer(GeneTrees trees, Options options) {
        Result result = session.awaitSearch(session.quadrant().infer(trees, options));
        results.write("infer", trees, List.of(result), genes.output, session);
        if (!result.finished()) {
            session.log().warning("the search is unfinished. The tree written is the best found so far.");
        }
        return result.finished() ? 0 : Main.INTERRUPTED;
    }
}
