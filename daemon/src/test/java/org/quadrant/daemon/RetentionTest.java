package org.quadrant.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quadrant.engine.RandomTrees;

class RetentionTest extends Served {
    private static final String LIVE = "/v1/phylogenies/p";

    @Test
    void phylogeniesThatExceedTheirShareOrAreIdleLeaveMemoryAndComeBack() throws InterruptedException {
        start("live-memory-share", 20_000.0 / Runtime.getRuntime().maxMemory(), "idle-time", "1s");
        IntStream.range(0, 30).forEach(i -> client.send("PUT", LIVE + i, GENES).text(201));
        assertThat(IntStream.range(0, 30)
                        .parallel()
                        .mapToObj(i ->
                                arrive(LIVE + i, "Q").json(201).path("species").asInt()))
                .containsOnly(6);
        assertThat(metric("quadrant_live_reserved_bytes")).isLessThanOrEqualTo(20_000);
        assertThat(metric("quadrant_phylogenies_in_memory")).isLessThan(30);

        await(() -> metric("quadrant_phylogenies_in_memory") == 0);
        assertThat(client.get(LIVE + "7/genes/one").text(200)).contains("Q");
    }

    @Test
    void oldVersionsAndJobsExpireButTheirKeysStillHold() throws Exception {
        start();
        client.send(
                        "PUT",
                        LIVE,
                        "one "
                                + RandomTrees.newick(RandomTrees.forest(40, 1, 1))
                                        .replaceFirst("\\w+", "C"))
                .text(201);
        List<JsonNode> versions = IntStream.range(2, 60)
                .mapToObj(i -> arrive(LIVE, "Q" + i).json(201))
                .toList();
        String job = client.submit("", GENES);
        client.await(job);
        stop();
        edit("UPDATE versions SET facts = json_set(facts, '$.created', '2020-01-01T00:00:00Z') WHERE number < 50");
        edit("UPDATE jobs SET ended = '2020-01-01T00:00:00Z'");

        start("expire-versions-after", "30d", "expire-jobs-after", "30d");
        await(() -> client.get(LIVE + "/versions/49").status() == 410);
        client.get(job).problem(404);
        assertThat(client.get(LIVE + "/versions").json(200).path("versions")).hasSize(10);
        versions.subList(48, 58)
                .forEach(version -> assertThat(client.get(LIVE + "/versions/" + version.path("version"))
                                .json(200))
                        .isEqualTo(version));
        assertThat(arrive(LIVE, "Q7").problem(410)).contains("already made version 7");
        client.send("POST", LIVE + "/rollback?version=49", "").problem(410);
        assertThat(client.send("POST", LIVE + "/rollback?version=50", "")
                        .json(201)
                        .path("tree"))
                .isEqualTo(versions.get(48).path("tree"));

        start("expire-versions-after", "1ms");
        await(() -> client.get(LIVE + "/versions/59").status() == 410);
        arrive(LIVE, "last").text(201);
        assertThatThrownBy(() -> start("expire-jobs-after", 30)).hasMessageContaining("with its unit");
    }

    private Client.Answer arrive(String path, String species) {
        return client.send(
                "POST",
                path + "/arrivals",
                Client.form("leaves", "l", "one\t" + species + "\tC"),
                "Idempotency-Key",
                species);
    }

    private double metric(String name) {
        return Double.parseDouble(client.get("/metrics").text(200).replaceFirst("(?s).*\n" + name + " (\\S+).*", "$1"));
    }

    private static void await(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            Thread.sleep(50);
        }
    }
}
