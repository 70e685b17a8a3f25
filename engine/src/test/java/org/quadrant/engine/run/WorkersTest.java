package org.quadrant.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WorkersTest {
    @Test
    void loopsNestWithoutDeadlock() {
        AtomicInteger count = new AtomicInteger();
        try (Workers workers = new Workers(2)) {
            workers.forEach(20, i -> workers.forEach(20, j -> workers.forEach(5, k -> count.incrementAndGet())));
        }
        assertThat(count).hasValue(2000);
    }

    @Test
    void theFirstFailureInOrderIsTheOneThrown() {
        try (Workers workers = new Workers(7)) {
            assertThatThrownBy(() -> workers.forEach(500, i -> {
                        if (i >= 100) {
                            throw new Refusal("at " + i);
                        }
                    }))
                    .hasMessage("at 100");
        }
    }
}
