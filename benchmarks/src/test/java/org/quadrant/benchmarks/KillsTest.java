package org.quadrant.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.quadrant.api.Listener;
import org.quadrant.api.Options;
import org.quadrant.api.Quadrant;
import org.quadrant.daemon.Daemon;
import org.quadrant.engine.Places;

/** The short form of {@code benchmarks/run kills}. */
class KillsTest {
    /** Stands in for the launcher, whose last argument is the data folder. */
    public static final class Serve {
        public static void main(String[] args) {
            Daemon daemon = Daemon.start(
                    null, Map.of("port", 0, "data", args[args.length - 1]), Options.defaults(), new Listener() {});
            System.out.println("Listening on " + daemon.address());
        }
    }

    @Test
    @Timeout(240)
    @Tag("endurance")
    void sixKillsLoseNothingAndApplyNothingTwice(@TempDir Path folder) throws Exception {
        try (Quadrant quadrant = Quadrant.create()) {
            assertThat(new KillRound(Places.java(Serve.class), folder, 1, quadrant).run(6))
                    .isPositive();
        }
    }
}
