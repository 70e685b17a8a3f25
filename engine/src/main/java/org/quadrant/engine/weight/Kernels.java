package org.quadrant.engine.weight;

import org.quadrant.engine.distance.JavaPathKernel;
import org.quadrant.engine.distance.PathKernel;

/** The kernels of one CPU back end, and its name in summaries. */
public record Kernels(String name, WeightKernel weights, PathKernel paths) {
    public static final Kernels JAVA = new Kernels("java", new JavaWeightKernel(), new JavaPathKernel());
}
