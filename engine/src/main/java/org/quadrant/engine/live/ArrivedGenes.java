package org.quadrant.engine.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.quadrant.engine.forest.GeneValues;
import org.quadrant.engine.input.ParsedGenes;
import org.quadrant.engine.io.Source;
import org.quadrant.engine.job.JobContext;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.weighted.Weighting;

/** The whole gene trees of an arrival. */
final class ArrivedGenes {
    private final List<Source> sources;
    private final Draft draft;
    private final JobContext job;
    private final ParsedGenes parsed;

    ArrivedGenes(List<Source> sources, Draft draft, JobContext job) {
        this.sources = sources;
        this.draft = draft;
        this.job = job;
        LiveMethod method = draft.method;
        ParsedGenes.Filter filter = job.with(settings -> settings.geneWeights = null)
                .settings()
                .filter()
                .forLater(method.supportBounds());
        parsed = ParsedGenes.read(sources, filter, method.isFamilies(), job.threads(), job.monitor());
        if (parsed.dropped() > 0) {
            job.monitor()
                    .warn(
                            "left out " + Phrases.count(parsed.dropped(), "tree")
                                    + " with too few leaves or no weight. A gene that such a tree would replace stays as it was.");
        }
        checkValues(method);
    }

    Set<String> labels() {
        return parsed.used();
    }

    /** A gene that is replaced keeps its weight, unless the new tree states one. */
    void putIn(Map<String, Integer> speciesOf, long version) {
        parsed.renumber(speciesOf, job.threads());
        List<String> names = Source.treesAreNamedByFile(sources) ? parsed.distinctNames() : parsed.names();
        boolean othersAreWeighed = draft.method.weighsGenes()
                && (!job.settings().needsValues()
                        || draft.genes.values().stream()
                                .anyMatch(gene -> gene.values().weight() != 1));
        List<String> unweighed = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            String name = !names.get(i).isEmpty()
                    ? names.get(i)
                    : Stream.iterate("v" + version + "." + (i + 1), taken -> taken + "+")
                            .filter(fresh -> !draft.genes.containsKey(fresh))
                            .findFirst()
                            .orElseThrow();
            if (draft.changed.contains(name)) {
                throw new Refusal("the arrival holds more than one tree for the gene " + Phrases.quoted(name) + ".");
            }
            GeneValues own = parsed.values().isEmpty()
                    ? GeneValues.BARE
                    : parsed.values().get(i);
            LiveGene old = draft.genes.get(name);
            if (othersAreWeighed && old == null && own.weight() == 1) {
                unweighed.add(name);
            }
            double weight = own.weight() == 1 && old != null ? old.values().weight() : own.weight();
            draft.put(
                    name,
                    new LiveGene(
                            parsed.codes().get(i),
                            draft.method.kept(new GeneValues(own.lengths(), own.supports(), weight))));
        }
        if (!unweighed.isEmpty()) {
            job.monitor()
                    .warn("these new genes count with a weight of 1, since their trees state no other, as in [&W 0.5]: "
                            + Phrases.some(unweighed));
        }
    }

    private void checkValues(LiveMethod method) {
        List<GeneValues> values = parsed.values();
        if (values.stream().anyMatch(gene -> gene.weight() != 1)) {
            if (method.isFamilies()) {
                throw new Refusal("the trees have weights, as in [&W 0.5], which cannot be combined with --paralogs.");
            }
            if (!method.weighsGenes()) {
                LiveStart.warnOfUnusedWeights(job.monitor());
            }
        }
        Weighting weights = job.settings().weights;
        long unsupported =
                values.stream().filter(gene -> gene.supports() == null).count();
        if (weights.usesSupports() && unsupported > 0) {
            job.monitor()
                    .warn("under these weights a gene without support values counts for nothing: " + unsupported
                            + " of the arrival's " + values.size() + ".");
        }
        long unmeasured = values.stream().filter(gene -> gene.lengths() == null).count();
        boolean othersHaveLengths =
                draft.genes.values().stream().anyMatch(gene -> gene.values().lengths() != null);
        if (unmeasured > 0 && othersHaveLengths && (weights.usesLengths() || job.settings().substitutions)) {
            job.monitor()
                    .warn("a gene without branch lengths "
                            + (weights.usesLengths()
                                    ? "outweighs the others under these weights: "
                                    : "says nothing of lengths in substitutions: ")
                            + unmeasured + " of the arrival's " + values.size() + ".");
        }
    }
}
