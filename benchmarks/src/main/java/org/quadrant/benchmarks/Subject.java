package org.quadrant.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.forest.Dataset;
import org.quadrant.engine.input.DatasetReader;
import org.quadrant.engine.input.ParsedGenes;
import org.quadrant.engine.io.NewickWriter;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.io.TreeReader;
import org.quadrant.engine.objective.Kernels;
import org.quadrant.engine.objective.Processor;
import org.quadrant.engine.region.TreeCounts;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.RandomStreams;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.tree.Bipartitions;
import org.quadrant.engine.tree.Postorder;
import org.quadrant.engine.tree.Tree;

/** One input, with the one scorer that judges every program's tree on it. */
final class Subject {
    final String name;
    final Path genes;

    private final Dataset data;
    private final @Nullable Tree truth;
    private final ComputeThreads threads;

    /** The argument is a model, or a file. */
    Subject(String argument, Path folder, ComputeThreads threads) throws IOException {
        this.threads = threads;
        Path given = argument.startsWith("n=")
                ? SimulateCommand.write(
                        Model.parse(argument), folder.resolve("simulated").toString())
                : Path.of(argument);
        name = argument.startsWith("n=") ? argument : nameOf(given);
        data = DatasetReader.read(List.of(Source.of(given)), null, ParsedGenes.Filter.NONE, threads, Monitor.SILENT);
        Path beside = truthBeside(given);
        truth = beside == null ? null : read(beside);
        genes = argument.endsWith(".gz") ? folder.resolve("unpacked.tre") : given;
        if (argument.endsWith(".gz")) {
            try (InputStream in = new GZIPInputStream(Files.newInputStream(given))) {
                Files.copy(in, genes);
            }
        }
    }

    static String nameOf(Path genes) {
        return String.valueOf(genes.getFileName()).replaceAll("(\\.genes)?\\.\\w+(\\.gz)?$", "");
    }

    /**
     * The truth of {@code X.genes.tre} is {@code X.species.tre}, and of {@code X.tre} it is {@code X.true.tre}. Failing
     * that, X is cut at its last dot or hyphen, again and again, so that several sets can share a truth.
     */
    static @Nullable Path truthBeside(Path genes) {
        String name = String.valueOf(genes.getFileName()).replaceAll("\\.gz$", "");
        if (name.endsWith(".genes.tre")) {
            Path species = genes.resolveSibling(name.replaceAll("genes\\.tre$", "species.tre"));
            return Files.exists(species) ? species : null;
        }
        for (String stem = name; !stem.isEmpty(); stem = stem.replaceFirst("(^|[.-])[^.-]*$", "")) {
            Path truth = genes.resolveSibling(stem + ".true.tre");
            if (Files.exists(truth)) {
                return truth;
            }
        }
        return null;
    }

    boolean hasSupports() {
        return data.hasSupports();
    }

    int geneCount() {
        return data.forest().geneCount();
    }

    String size() {
        return String.format(Locale.ROOT, "%,d × %,d", data.species().size(), geneCount());
    }

    Tree read(Path file) {
        TreeReader reader = new TreeReader(threads, false);
        int[] code = reader.read(Source.of(file)).get(0).code();
        return new Tree(Postorder.restrict(
                code, reader.labels().stream().mapToInt(data::numberOf).toArray(), null));
    }

    /** Returns the true tree in Newick, without some species. */
    String truthWithout(List<String> species) {
        int[] kept = RandomStreams.identity(data.species().size());
        species.forEach(one -> kept[data.numberOf(one)] = Postorder.NONE);
        return NewickWriter.write(new Tree(Postorder.restrict(knownTruth().code(), kept, null)), data.species()) + "\n";
    }

    BigInteger score(Tree tree) {
        return TreeCounts.of(tree, data.forest(), Processor.of(Kernels.JAVA, threads)).shared().stream()
                .reduce(BigInteger.ZERO, BigInteger::add);
    }

    /** Returns the share of true branches missed, or nothing if the truth is unknown. */
    String missed(Tree tree) {
        return truth == null ? "" : String.format(Locale.ROOT, "%.2f%%", 100 * Bipartitions.missed(truth, tree));
    }

    int trueBranches() {
        return Bipartitions.of(knownTruth()).size();
    }

    /** Counts the true tree's inner branches that an estimate lacks. */
    int missedBranches(Tree tree) {
        return (int) Math.round(trueBranches() * Bipartitions.missed(knownTruth(), tree));
    }

    private Tree knownTruth() {
        if (truth == null) {
            throw new Refusal(name + ": there is no true tree beside the genes.");
        }
        return truth;
    }
}
