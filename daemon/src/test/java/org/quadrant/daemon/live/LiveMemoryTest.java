package org.quadrant.daemon.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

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

    @Test
    void smallOnesOvertakeALargeOneThatWaitsButCannotStarveIt() throws InterruptedException {
        LiveMemory<Long> patient = new LiveMemory<>(100, Duration.ofMinutes(1), size -> size);
        LiveMemory<Long>.Lease first = patient.reserve("first", 40);
        Thread large = waiter(patient, 75);
        patient.reserve("small", 20);
        Thread later = waiter(patient, 20);
        first.close();
        large.join();
        assertThat(patient.reserved()).isEqualTo(95);
        later.interrupt();
    }

    private static Thread waiter(LiveMemory<Long> memory, long bytes) {
        Thread thread = new Thread(() -> catchThrowable(() -> memory.reserve("waiter", bytes)));
        thread.start();
        while (thread.isAlive() && thread.getState() != Thread.State.TIMED_WAITING) {
            Thread.onSpinWait();
        }
        return thread;
    }

    private void use(String name, long size) {
        LiveMemory<Long>.Lease lease = memory.reserve(name, size);
        memory.put(name, size);
        lease.close();
    }
}
