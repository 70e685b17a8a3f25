package org.quadrant.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhylogeniesTest extends Served {
    private static final String LIVE = "/v1/phylogenies/apes";
    private static final String ARRIVAL = "((A,B),((C,Q),D),E);";

    @BeforeEach
    void create() {
        start();
        client.send("PUT", LIVE, Client.form("genes", "g", GENES, "backbone", "b", "((A,B)ab,C,E);"))
                .text(201);
    }

    @Test
    void keepsEveryVersionThroughARestart() {
        JsonNode second =
                client.send("POST", LIVE + "/arrivals?gene=three", ARRIVAL).json(201);
        assertThat(second.at("/placements/0/candidates/0/first").asText()).isEqualTo("C");
        start();
        assertThat(client.get(LIVE + "/versions/1/tree").text(200)).isEqualTo("((A,B)ab,(C,D),E);\n");
        assertThat(client.get(LIVE).json(200)).isEqualTo(second);
        JsonNode third = client.send("POST", LIVE + "/reoptimise", "").json(201);
        assertThat(List.of(
                        third.path("version").asInt(),
                        third.path("genes").asInt(),
                        third.path("score").asInt()))
                .containsExactly(3, 3, 25);
        assertThat(client.get(LIVE + "/figure").text(200)).contains(">Q<");
        client.get(LIVE + "/versions/4").problem(404);
    }

    @Test
    void aRetryAppliesOnceEvenIfItRacesTheFirstTry() {
        List<Client.Answer> answers = IntStream.range(0, 8)
                .parallel()
                .mapToObj(i -> client.send("POST", LIVE + "/arrivals", ARRIVAL, "Idempotency-Key", "k"))
                .toList();
        assertThat(answers)
                .extracting(Client.Answer::status)
                .containsOnlyOnce(201)
                .containsOnly(200, 201);
        assertThat(answers.stream().map(answer -> answer.response().body()).distinct())
                .hasSize(1);
        assertThat(client.send("POST", LIVE + "/arrivals", GENES, "Idempotency-Key", "k")
                        .problem(422))
                .contains("version 2");
        client.send("PUT", LIVE, GENES).problem(409);
    }

    @Test
    void aBadArrivalChangesNothing() {
        assertThat(client.send("POST", LIVE + "/arrivals", Client.form("gene", "one", ARRIVAL, "gene", "two", "((A,B"))
                        .problem(422))
                .startsWith("two, line 1");
        assertThat(client.get(LIVE + "/versions").json(200).path("versions")).hasSize(1);
        client.send("POST", "/v1/phylogenies/other/arrivals", ARRIVAL).problem(404);
        client.send("PUT", "/v1/phylogenies/a%20b", GENES).problem(400);
    }

    @Test
    void aFollowerThatComesBackMissesNothing() {
        IntStream.range(0, 20)
                .forEach(i -> client.send("POST", LIVE + "/arrivals", ARRIVAL).text(201));
        try (Stream<String> lines = client.follow(LIVE + "/events", "Last-Event-ID", "2")) {
            Iterator<String> ids = lines.filter(line -> line.startsWith("id: ")).iterator();
            IntStream.rangeClosed(3, 21)
                    .forEach(number -> assertThat(ids.next()).isEqualTo("id: " + number));
            client.send("POST", LIVE + "/arrivals", ARRIVAL).text(201);
            assertThat(ids.next()).isEqualTo("id: 22");
            client.send("DELETE", LIVE, "").text(204);
            assertThat(ids.hasNext()).isFalse();
        }
    }

    @ParameterizedTest
    @CsvSource({"genes,''", "gene,''", "gene,own"})
    void theFilesThatMadeAPhylogenyReplaceTheirOwnGenes(String field, String own) {
        String files = Client.form(field, "rbcL.tre", own + ARRIVAL, field, "matK.tre", own + ARRIVAL);
        client.send("PUT", LIVE + "2", files).text(201);
        assertThat(client.send("POST", LIVE + "2/arrivals", files).text(201))
                .contains("\"genes\":2,\"added\":0,\"replaced\":2");
        client.send("POST", LIVE + "2/arrivals", Client.form("gene", "", ARRIVAL))
                .problem(400);
    }

    @Test
    void aRetryMayComeFromAnotherTemporaryFileAndATreeThatIsLeftOutIsNamed() {
        String trees = "one (A,B,N);" + ARRIVAL;
        assertThat(client.send("POST", LIVE + "/arrivals", Client.form("genes", "first", trees), "Idempotency-Key", "k")
                        .text(201))
                .contains("left out 1 tree");
        client.send("POST", LIVE + "/arrivals", Client.form("genes", "second", trees), "Idempotency-Key", "k")
                .text(200);
    }

    @Test
    void aSlowPhylogenyCanBeReadAndDeletedAndLeavesRoomForOthers() {
        start("max-arrivals", 4);
        client.send(
                        "PUT",
                        LIVE + "2" + FOR_EVER,
                        Client.form(
                                "genes",
                                "g",
                                HARD,
                                "backbone",
                                "b",
                                HARD.lines().findFirst().orElseThrow()))
                .text(201);
        List<CompletableFuture<Integer>> searches = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> client.send("POST", LIVE + "2/reoptimise", "").status(),
                        task -> new Thread(task).start()))
                .limit(3)
                .toList();
        assertThat(CompletableFuture.anyOf(searches.toArray(CompletableFuture[]::new))
                        .join())
                .isEqualTo(429);
        client.get(LIVE + "2/figure").text(200);
        client.send("POST", LIVE + "/arrivals", ARRIVAL).text(201);
        client.send("DELETE", LIVE + "2", "").text(204);
        assertThat(searches).extracting(CompletableFuture::join).isSubsetOf(404, 409, 429);
    }
}
