package org.quadrant.engine.search;

import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.run.Workers;
import org.quadrant.engine.space.Clusters;
import org.quadrant.engine.space.Guide;

final class Growth {
    private final Forest forest;
    private final Optimiser optimiser;
    private final Settings settings;
    private final Workers workers;

    Growth(Forest forest, Optimiser optimiser, Settings settings, Workers workers) {
        this.forest = forest;
        this.optimiser = optimiser;
        this.settings = settings;
        this.workers = workers;
    }

    void run() {
        for (String step : System.getProperty("plan", "0,6,8").split(",")) {
            while (near(Integer.parseInt(step))) {}
        }
    }

    private boolean near(int reach) {
        Guide guide = optimiser.guide(optimiser.best().tree());
        Clusters clusters = new Clusters(guide);
        NearRegrafts.add(clusters, Margins.of(guide, forest, optimiser), reach);
        return optimiser.improve(clusters, "near" + reach);
    }
}
