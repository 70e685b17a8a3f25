package org.quadrant.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quadrant.engine.Places;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.weight.Block;
import org.quadrant.engine.weight.CountBlocks;
import org.quadrant.engine.weight.RestrictionCache;
import org.quadrant.gpu.Accelerator;
import org.quadrant.gpu.Device;
import org.quadrant.gpu.DeviceBatch;
import org.quadrant.gpu.Devices;
import org.quadrant.gpu.OpenClDevice;

class DeviceActorTest {
    /** This device opens only once another has failed, so that it cannot end the search first. */
    private static final String STAND_BY = "stand-by";

    private final CompletableFuture<Void> fallen = new CompletableFuture<>();
    private final Searches searches = new Searches(30, 20);
    private final RestrictionCache<Block> restrictions =
            new RestrictionCache<>(new CountBlocks(searches.forest), searches.threads, 1 << 24);
    private final Set<String> closed = ConcurrentHashMap.newKeySet();

    @BeforeEach
    void needsTwoDevices() {
        Places.needs("OpenCL with two devices", Devices.list().size() >= 2);
    }

    @AfterEach
    void close() {
        searches.close();
    }

    @Test
    void twoDevicesShareTheWorkAndAreReleased() {
        Pipeline pipeline = searches.pipeline(
                List.of(device("one", 0, Integer.MAX_VALUE, null), device("two", 1, Integer.MAX_VALUE, null)));
        assertThat(searches.run(pipeline)).isEqualTo(searches.expected());
        assertThat(pipeline.weightsByScorer()).containsOnlyKeys("one", "two");
        assertThat(closed).containsOnly("one", "two");
        assertThat(searches.warnings).isEmpty();
    }

    static Stream<Throwable> faults() {
        return Stream.of(
                new Refusal("OpenCL could not finish a launch: CL_OUT_OF_RESOURCES"),
                new OutOfMemoryError(),
                new IllegalStateException("lost"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aDeviceThatFailsInMidRunIsDroppedWithOneWarning(Throwable fault) {
        Pipeline pipeline =
                searches.pipeline(List.of(device("frail", 0, 4, fault), device(STAND_BY, 1, Integer.MAX_VALUE, null)));
        assertThat(searches.run(pipeline)).isEqualTo(searches.expected());
        assertThat(searches.warnings).singleElement().asString().contains("frail");
        assertThat(closed).contains("frail");
    }

    @Test
    void theCoresTakeOverFromADeviceThatCannotBuild() {
        List<ScorerSpec> scorers = new ArrayList<>(searches.java());
        scorers.add(DeviceActor.spec(
                "frail",
                () -> {
                    throw new Refusal("OpenCL could not build the kernels");
                },
                restrictions,
                searches.threads));
        assertThat(searches.run(searches.pipeline(scorers))).isEqualTo(searches.expected());
        assertThat(searches.warnings).singleElement().asString().contains("could not build");
    }

    @Test
    void theJobFailsClearlyWithItsOnlyDevice() {
        assertThatThrownBy(
                        () -> searches.run(searches.pipeline(List.of(device("frail", 0, 2, new Refusal("it died"))))))
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll("frail", "it died");
    }

    /** A real device that throws after so many steps, with work in its queues. */
    private ScorerSpec device(String name, int index, int steps, Throwable fault) {
        List<Device> devices = Devices.list();

        return DeviceActor.spec(
                name,
                () -> new Accelerator() {
                    private final Accelerator real = new OpenClDevice(devices.get(index % devices.size()));
                    private int left = steps;

                    {
                        if (name.equals(STAND_BY)) {
                            fallen.join();
                        }
                    }

                    @Override
                    public void submit(DeviceBatch batch) {
                        real.submit(batch);
                    }

                    @Override
                    public List<DeviceBatch> step() {
                        List<DeviceBatch> done = real.step();
                        if (left-- > 0) {
                            return done;
                        }
                        fallen.complete(null);
                        if (fault instanceof Error error) {
                            throw error;
                        }
                        throw (RuntimeException) fault;
                    }

                    @Override
                    public boolean isIdle() {
                        return real.isIdle();
                    }

                    @Override
                    public void close() {
                        real.close();
                        closed.add(name);
                    }
                },
                restrictions,
                searches.threads);
    }
}
