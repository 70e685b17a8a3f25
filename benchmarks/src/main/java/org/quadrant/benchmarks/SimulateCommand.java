package org.quadrant.benchmarks;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.quadrant.engine.io.NewickWriter;
import org.quadrant.engine.tree.Tree;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code benchmarks/run simulate}. */
@Command(
        name = "simulate",
        description = "Write PREFIX.genes.tre and the true PREFIX.species.tre. The same model gives the same bytes.")
final class SimulateCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "MODEL", description = Model.SYNTAX)
    private String model = "";

    @Parameters(index = "1", paramLabel = "PREFIX")
    private String prefix = "";

    @Override
    public Integer call() throws IOException {
        write(Model.parse(model), prefix);
        return 0;
    }

    /** Returns the file of genes. */
    static Path write(Model model, String prefix) throws IOException {
        Simulator simulator = new Simulator(model);
        List<String> names = simulator.names();
        Files.writeString(Path.of(prefix + ".species.tre"), NewickWriter.write(simulator.speciesTree(), names) + "\n");
        Path genes = Path.of(prefix + ".genes.tre");
        try (BufferedWriter out = Files.newBufferedWriter(genes)) {
            for (int gene = 0; gene < model.genes(); gene++) {
                out.write(NewickWriter.write(new Tree(simulator.gene(gene)), names) + "\n");
            }
        }
        return genes;
    }
}
