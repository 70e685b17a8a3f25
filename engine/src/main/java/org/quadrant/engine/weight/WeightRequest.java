package org.quadrant.engine.weight;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.space.RankRuns;
import org.quadrant.engine.space.Scope;
import org.quadrant.engine.space.SpeciesOrder;

/**
 * Splits to weigh. Immutable.
 *
 * @param parts the {@link RankRuns} of each split's two clusters, in turn, all within the scope
 * @param genes those to weigh them on, unless they are the scorer's own
 */
public record WeightRequest(
        SpeciesOrder order,
        Scope scope,
        List<int[]> parts,
        @Nullable RestrictionCache<?> genes) {
    public WeightRequest(SpeciesOrder order, Scope scope, List<int[]> parts) {
        this(order, scope, parts, null);
    }

    public WeightRequest on(RestrictionCache<?> others) {
        return new WeightRequest(order, scope, parts, others);
    }

    public int size() {
        return parts.size() / 2;
    }

    public <B extends GeneBlock> RestrictedGenes<B> restrict(RestrictionCache<B> restrictions) {
        return (genes == null ? restrictions : genes.as(restrictions.maker().type()))
                .of(scope, rank -> order.speciesAt()[rank]);
    }

    public SplitSides sides(RestrictedGenes<?> restricted) {
        return SplitSides.of(parts, scope, restricted.species(), species -> order.rankOf()[species]);
    }
}
