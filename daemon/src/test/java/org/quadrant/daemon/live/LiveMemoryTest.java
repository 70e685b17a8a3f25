package org.quadrant.daemon.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LiveMemoryTest {
    private final LiveMemory<Long> memory = new LiveMemory<>(100, Duration.ZERO, size -> size);

    @Test
    void theLeastRecentlyUsedLeaveFirstAndNeverOneThatIsAtWork() {
        List.of("first", "second", "third", "first").forEach(name -> use(name, 30));
        LiveMemory<Long>.Lease lease = memory.reserve("third", 60);
        memory.dropUnusedSince(Instant.MIN);
        assertThat(Stream.of("first", "second", "third")
                        .filter(name -> memory.get(name).isPresent()))
                .containsExactly("first", "third");
        memory.dropUnusedSince(Instant.MAX);
        lease.close();
        assertThat(memory.reserved()).isEqualTo(30);
    }

    @Test
    void oneThatIsTooLargeRunsAndLeavesRoomForSmallOnes() {
        try (LiveMemory<Long>.Lease giant = memory.reserve("giant", 5000)) {
            use("small", 25);
            assertThatThrownBy(() -> use("middling", 26)).hasMessageContaining("using the memory");
            giant.resize(10);
            use("middling", 26);
        }
    }

    private void use(String name, long size) {
        LiveMemory<Long>.Lease lease = memory.reserve(name, size);
        memory.put(name, size);
        lease.close();
    }
}
