package org.quadrant.api;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What came of one arrival in a stream: a version, or the reason that it was refused. Immutable. */
public final class Update {
    private final Arrival arrival;
    private final @Nullable Version version;
    private final @Nullable QuadrantException refusal;

    Update(Arrival arrival, @Nullable Version version, @Nullable QuadrantException refusal) {
        this.arrival = arrival;
        this.version = version;
        this.refusal = refusal;
    }

    public Arrival arrival() {
        return arrival;
    }

    public Optional<Version> version() {
        return Optional.ofNullable(version);
    }

    public Optional<QuadrantException> refusal() {
        return Optional.ofNullable(refusal);
    }

    /** Returns the version's placements, or none if the arrival was refused. */
    public List<Placement> placements() {
        return version == null ? List.of() : version.placements();
    }
}
