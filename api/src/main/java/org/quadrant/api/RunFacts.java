package org.quadrant.api;

import java.time.Duration;
import java.util.Map;

/** How a result came about. */
record RunFacts(
        boolean finished,
        long seed,
        int threads,
        String backend,
        Map<String, Duration> phases,
        Map<String, Long> weightsByScorer) {}
