package org.quadrant.engine.region;

import java.util.List;
import java.util.Map;
import org.quadrant.engine.run.Turns;
import org.quadrant.engine.weight.Block;
import org.quadrant.engine.weight.CpuScorer;
import org.quadrant.engine.weight.WeightRequest;

/** What weighs the splits of regions on one machine: its cores, or devices too. Thread-safe. */
public interface RoundScorer extends AutoCloseable {
    /** Returns the weights of the requests, one after another, on the genes of the given scorer. */
    long[] weigh(CpuScorer<Block> onCores, List<WeightRequest> requests, Turns turns);

    /** Returns what summaries call the back end. */
    String name();

    Map<String, Long> weightsByScorer();

    /** Tells whether the caller waits for others, and so must not be one of the job's compute threads. */
    boolean waits();

    @Override
    void close();
}
