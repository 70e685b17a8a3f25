package org.quadrant.engine.weight;

import java.util.List;
import org.quadrant.engine.space.Order;
import org.quadrant.engine.space.Runs;
import org.quadrant.engine.space.Scope;

/**
 * Splits to weigh. Immutable.
 *
 * @param parts the {@link Runs} of each split's two clusters, in turn, all within the scope
 */
public record Question(Order order, Scope scope, List<int[]> parts) {
    public int size() {
        return parts.size() / 2;
    }

    public Cut cut(Cuts cuts) {
        return cuts.of(scope, rank -> order.speciesAt()[rank]);
    }

    public Sides sides(Cut cut) {
        return Sides.of(parts, scope, cut.species(), species -> order.rankOf()[species]);
    }
}
