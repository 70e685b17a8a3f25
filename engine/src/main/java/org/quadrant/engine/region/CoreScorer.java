package org.quadrant.engine.region;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.Turns;
import org.quadrant.engine.weight.Block;
import org.quadrant.engine.weight.CpuScorer;
import org.quadrant.engine.weight.WeightRequest;

/** Weighs on the caller's thread, and on any others that are idle. */
public final class CoreScorer implements RoundScorer {
    private final String name;
    private final Monitor monitor;
    private final AtomicLong weights = new AtomicLong();

    public CoreScorer(String name, Monitor monitor) {
        this.name = name;
        this.monitor = monitor;
    }

    static long[] weigh(CpuScorer<Block> scorer, List<WeightRequest> requests) {
        return scorer.threads().map(requests.size(), i -> scorer.score(requests.get(i))).stream()
                .flatMapToLong(LongStream::of)
                .toArray();
    }

    @Override
    public long[] weigh(CpuScorer<Block> onCores, List<WeightRequest> requests, Turns turns) {
        long[] found = weigh(onCores, requests);
        weights.addAndGet(found.length);
        monitor.scored(name, found.length);
        return found;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Map<String, Long> weightsByScorer() {
        return weights.get() == 0 ? Map.of() : Map.of(name, weights.get());
    }

    @Override
    public boolean waits() {
        return false;
    }

    @Override
    public void close() {}
}
