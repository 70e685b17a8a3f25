package org.quadrant.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.job.AnalysisSettings;

/** The values behind {@link Options}: those that shape the result, and those that say where it is computed. */
final class OptionValues extends AnalysisSettings {
    int threads = Runtime.getRuntime().availableProcessors();
    Backend backend = Backend.AUTO;
    List<Integer> devices = List.of();

    @Nullable
    WorkerPool pool;

    Listener listener = new Listener() {};

    @Override
    public OptionValues clone() {
        return (OptionValues) super.clone();
    }

    @Override
    protected boolean sharesGenes() {
        return pool != null;
    }
}
