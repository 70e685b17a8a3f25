package org.quadrant.engine.region;

import java.util.List;

/** The other machines that one job may use. */
public interface Workers {
    /** Starts the job on those that have joined since the last call, given each species' individuals. */
    List<RemoteHolder> arrivals(int[] individuals);
}
