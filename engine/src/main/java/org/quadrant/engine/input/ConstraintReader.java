package org.quadrant.engine.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.quadrant.engine.constraint.Constraint;
import org.quadrant.engine.constraint.Constraints;
import org.quadrant.engine.forest.Dataset;
import org.quadrant.engine.io.NearMatch;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.io.TextLines;
import org.quadrant.engine.io.TreeReader;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.tree.NamedTree;
import org.quadrant.engine.tree.Postorder;

/** Reads files of constraints: trees, and lines such as {@code a,b,c}, each a clade. */
public final class ConstraintReader {
    private static final Pattern NAME =
            Pattern.compile("\\s*+(?:'((?:[^']|'')*+)'|\"([^\"]*+)\"|([^,\\t;]++))[,\\t; ]*+");

    private final Dataset data;
    private final Monitor monitor;
    private final Absent absent;
    private final List<Constraint> found = new ArrayList<>();

    /** What it means that no gene holds a name. */
    public enum Absent {
        LEFT_OUT,
        EXPECTED,
        NO_NEWS
    }

    private ConstraintReader(Dataset data, Absent absent, Monitor monitor) {
        this.absent = absent;
        this.data = data;
        this.monitor = monitor;
    }

    /** Names that no gene holds are left out, with a warning. */
    public static Constraints read(
            List<Source> sources, Dataset data, long mostBytes, ComputeThreads threads, Monitor monitor) {
        return read(sources, data, Absent.LEFT_OUT, mostBytes, threads, monitor);
    }

    /** Reads in silence, on other species, files that were found sound before. A constraint may have lost all its names. */
    public static Constraints readAgain(List<Source> sources, Dataset data, ComputeThreads threads) {
        return read(sources, data, Absent.NO_NEWS, TreeReader.MOST_BYTES, threads, Monitor.SILENT);
    }

    public static Constraints read(
            List<Source> sources,
            Dataset data,
            Absent absent,
            long mostBytes,
            ComputeThreads threads,
            Monitor monitor) {
        if (sources.isEmpty()) {
            return Constraints.NONE;
        }
        ConstraintReader reader = new ConstraintReader(data, absent, monitor);
        for (Source source : sources) {
            int before = reader.found.size();
            String trees =
                    reader.takeClades(TextLines.of(source, "constraint", monitor), Phrases.printable(source.name()));
            if (reader.found.size() == before || trees.contains("(")) {
                SpeciesTreeReader.read(
                                List.of(Source.ofText(source.name(), trees)),
                                labels -> labels,
                                mostBytes,
                                threads,
                                monitor)
                        .forEach(reader::addTree);
            }
        }
        return Constraints.of(reader.found, data.species(), threads);
    }

    /** Returns the other lines, each in its place so that errors can point to it. */
    private String takeClades(List<String> lines, String file) {
        boolean nexus = lines.stream().anyMatch(line -> line.strip().equalsIgnoreCase("#NEXUS"));
        StringBuilder rest = new StringBuilder();
        boolean inTree = false;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).strip();
            String bare = line.replaceAll("'[^']*+'|\"[^\"]*+\"|\\[[^]]*+]", "").strip();
            if (nexus || inTree || bare.contains("(") || line.startsWith("[")) {
                rest.append(lines.get(i));
                inTree = bare.isEmpty() ? inTree : !bare.endsWith(";");
            } else if (!line.isEmpty() && !line.startsWith("#")) {
                addClade(names(line), file + ", line " + (i + 1));
            }
            rest.append('\n');
        }
        return rest.toString();
    }

    /** Spaces part the names only where nothing else does. */
    private static List<String> names(String line) {
        return NAME.matcher(line.matches(".*[,\\t'\"].*") ? line : line.replace(' ', ','))
                .results()
                .map(name -> name.group(1) != null
                        ? name.group(1).replace("''", "'")
                        : name.group(2) != null ? name.group(2) : name.group(3).strip())
                .toList();
    }

    private void addClade(List<String> names, String origin) {
        BitSet clade = known(names, origin);
        int[] others = IntStream.range(0, data.species().size())
                .filter(species -> !clade.get(species) && data.forest().occupancy(species) > 0)
                .toArray();
        IntArrayList code = new IntArrayList();
        if (clade.cardinality() > 1 && others.length > 1) {
            clade.stream().forEach(code::addInt);
            code.addInt(-clade.cardinality());
            Arrays.stream(others).forEach(code::addInt);
            code.addInt(-1 - others.length);
        }
        add(new Constraint(origin, code.toIntArray()), "a clade needs two species in it and two outside");
    }

    private void addTree(NamedTree tree) {
        BitSet species = known(tree.leaves(), tree.origin());
        if (species.isEmpty()) {
            return;
        }
        add(
                new Constraint(
                        tree.origin(),
                        Postorder.restrict(TreeMatching.whole(tree, data).tree().code(), species)),
                "it has no inner branch on the genes' species. Write a clade as a line a,b,c, or as ((a,b,c),d,e) with species outside it");
    }

    private void add(Constraint constraint, String reason) {
        if (constraint.saysNothing()) {
            monitor.warn(constraint.origin() + ": this constrains nothing"
                    + (absent == Absent.EXPECTED ? " so far" : "") + ", since " + reason + ".");
        }
        found.add(constraint);
    }

    private BitSet known(List<String> names, String origin) {
        BitSet known = new BitSet();
        List<String> unknown = new ArrayList<>();
        for (String name : names) {
            int species = data.numberOf(name);
            if (species != Postorder.NONE && data.forest().occupancy(species) > 0) {
                known.set(species);
            } else {
                unknown.add(name);
            }
        }
        if (known.isEmpty() && absent != Absent.NO_NEWS) {
            throw new Refusal(origin + ": no gene tree holds any name of this constraint: " + Phrases.some(names)
                    + ". The genes have " + Phrases.some(data.species()) + ".");
        }
        if (!unknown.isEmpty()) {
            monitor.warn(origin
                    + (absent == Absent.EXPECTED ? ": the constraint waits for " : ": left out of the constraint ")
                    + Phrases.count(unknown.size(), "name")
                    + " that no gene tree holds: " + Phrases.some(unknown)
                    + NearMatch.hint(unknown.get(0), data.species()));
        }
        return known;
    }
}
