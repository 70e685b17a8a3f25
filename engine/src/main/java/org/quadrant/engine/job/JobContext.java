package org.quadrant.engine.job;

import java.util.function.Consumer;
import java.util.function.Function;
import org.quadrant.engine.constraint.Constraints;
import org.quadrant.engine.forest.Dataset;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.input.ConstraintReader;
import org.quadrant.engine.lengths.SubstitutionLengths;
import org.quadrant.engine.objective.FrequencySource;
import org.quadrant.engine.objective.Kernels;
import org.quadrant.engine.objective.Objective;
import org.quadrant.engine.objective.Processor;
import org.quadrant.engine.run.Cancellation;
import org.quadrant.engine.run.Checkpoint;
import org.quadrant.engine.run.ComputeThreads;
import org.quadrant.engine.run.Fingerprint;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.PhaseTimer;
import org.quadrant.engine.run.Phrases;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.run.Steps;
import org.quadrant.engine.support.AsterFrequencies;

/**
 * What the steps of one job share.
 *
 * @param searchStop thrown when the job is cancelled, or told to finish early
 */
public record JobContext(
        AnalysisSettings settings,
        ComputeThreads threads,
        Cancellation searchStop,
        ComputeBackend backend,
        PhaseTimer monitor,
        Checkpoint checkpoint)
        implements Processor {
    public JobContext(
            AnalysisSettings settings,
            ComputeThreads threads,
            Cancellation searchStop,
            ComputeBackend backend,
            PhaseTimer monitor) {
        this(settings, threads, searchStop, backend, monitor, Checkpoint.NONE);
    }

    /** Runs the work with the checkpoint that the settings name, if they name one. */
    public <T> T checkpointed(Forest forest, Function<JobContext, T> work) {
        if (settings.checkpoint == null) {
            return work.apply(this);
        }
        Fingerprint run = forest.fingerprint(threads).with(settings.searchText());
        try (Checkpoint opened = Checkpoint.open(settings.checkpoint, run.value(), monitor)) {
            if (opened.steps() > 0) {
                monitor.note(
                        "Going on from the checkpoint, which holds " + Phrases.count(opened.steps(), "step") + ".");
            }
            return work.apply(new JobContext(settings, threads, searchStop, backend, monitor, opened));
        }
    }

    /** Returns the steps of one search, or of one vote. */
    public Steps steps(Forest forest) {
        if (settings.checkpoint != null && !checkpoint.isOn()) {
            throw new Refusal("--checkpoint can be used only for inferring a tree from gene trees.");
        }
        return checkpoint.isOn() ? new Steps(checkpoint, forest.fingerprint(threads)) : Steps.none();
    }

    @Override
    public Kernels kernels() {
        return backend.kernels();
    }

    /** Returns what the settings ask to be maximised on these genes. */
    public Objective objective(Forest forest) {
        return Objective.of(forest, settings.weights, threads);
    }

    /** Returns what says how the genes divide around a branch. */
    public FrequencySource frequencies(Objective objective) {
        return settings.aster == null ? objective : AsterFrequencies.of(objective, settings.aster, threads);
    }

    /** Reads the files of constraints. */
    public Constraints constraints(Dataset data) {
        return ConstraintReader.read(
                settings.constraints.stream()
                        .flatMap(files -> files.get().stream())
                        .toList(),
                data,
                settings.expectsSpecies ? ConstraintReader.Absent.EXPECTED : ConstraintReader.Absent.LEFT_OUT,
                settings.mostBytes,
                threads,
                monitor);
    }

    /** Returns the estimator of lengths in substitutions that the settings choose. */
    public SubstitutionLengths lengths(Forest forest) {
        return new SubstitutionLengths(
                forest, settings.estimator(), settings.geneLength.orElse(SubstitutionLengths.USUAL_SITES), threads);
    }

    /** Returns the same job under a changed copy of the settings. */
    public JobContext with(Consumer<AnalysisSettings> change) {
        AnalysisSettings copy = settings.clone();
        change.accept(copy);
        return new JobContext(copy, threads, searchStop, backend, monitor, checkpoint);
    }

    /** Returns the same job for a step that runs beside others. Only its scorers' work and warnings are heard. */
    public JobContext inBackground() {
        return new JobContext(
                settings,
                threads,
                searchStop,
                backend,
                new PhaseTimer(new Monitor() {
                    @Override
                    public void warn(String message) {
                        monitor.warn(message);
                    }

                    @Override
                    public void scored(String scorer, long weights) {
                        monitor.scored(scorer, weights);
                    }
                }),
                checkpoint);
    }

    /** As above, with nothing heard. */
    public JobContext inSilence() {
        return new JobContext(settings, threads, searchStop, backend, new PhaseTimer(Monitor.SILENT), checkpoint);
    }

    /** Returns the job's threads, under the switch that ends a search. */
    public ComputeThreads searchThreads() {
        return threads.under(searchStop);
    }
}
