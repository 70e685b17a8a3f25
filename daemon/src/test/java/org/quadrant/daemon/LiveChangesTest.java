package org.quadrant.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Corrections, rollbacks, dry runs and the methods of live phylogenies, over HTTP. */
class LiveChangesTest extends Served {
    private static final String LIVE = "/v1/phylogenies/apes";
    private static final String LEAVES = Client.form("leaves", "q.tsv", "one\tQ\tC\ntwo\tQ\tC\n");

    @BeforeEach
    void create() {
        start();
        client.send("PUT", LIVE, GENES).text(201);
    }

    @Test
    void aDryRunChangesNothingAndTheLeavesThenGoWhereItSaid() {
        JsonNode trial = client.send("POST", LIVE + "/arrivals?dry-run", LEAVES, "Idempotency-Key", "k")
                .json(200);
        assertThat(trial.at("/placements/0/candidates/0/share").asDouble()).isOne();
        assertThat(client.get(LIVE).json(200).path("version").asInt()).isOne();

        JsonNode real = client.send("POST", LIVE + "/arrivals", LEAVES, "Idempotency-Key", "k")
                .json(201);
        assertThat(real.path("tree")).isEqualTo(trial.path("tree"));
        assertThat(client.get(LIVE + "/genes/two").text(200)).isEqualTo("((A,B),((C,Q),D),E);\n");
        assertThat(client.get(LIVE + "/genes?limit=2").text(200)).contains("\"next\":\"three\"");
        assertThat(client.get(LIVE + "/genes?cursor=three").json(200).path("genes"))
                .hasSize(1);
        client.send("POST", LIVE + "/arrivals?resamplings=5", LEAVES).problem(400);
        client.send("POST", LIVE + "/arrivals?gene=one", LEAVES).problem(400);
    }

    @Test
    void aCorrectionAndARollbackApplyOnceAndOutlastARestart() {
        String correction = LIVE + "/corrections?remove-gene=three&rename=A&to=Pan%20paniscus";
        JsonNode second =
                client.send("POST", correction, "", "Idempotency-Key", "c").json(201);
        assertThat(second.toString()).contains("\"removedGenes\":[\"three\"]", "'Pan paniscus'");
        start();
        assertThat(client.send("POST", correction, "", "Idempotency-Key", "c").json(200))
                .isEqualTo(second);
        client.send("POST", LIVE + "/rollback?version=1", "", "Idempotency-Key", "c")
                .problem(422);

        JsonNode third = client.send("POST", LIVE + "/rollback?version=1", "").json(201);
        start();
        assertThat(third.path("tree").asText() + "\n")
                .isEqualTo(client.get(LIVE + "/versions/1/tree").text(200));
        assertThat(client.get(LIVE + "/genes/three").text(200)).isEqualTo("((A,B),(C,E),D);\n");
        client.send("POST", LIVE + "/rollback?version=9", "").problem(404);
        client.send("POST", LIVE + "/corrections?rename=A", "").problem(400);
        client.send("POST", LIVE + "/corrections", "").problem(422);
        client.send("POST", LIVE + "/corrections?remove-gene=one", "remove-gene=two")
                .problem(400);
    }

    @Test
    void theMethodAndItsFilesOutlastARestart() {
        String tree = "((A:.1,B:.1)90:.1,(C:.1,D:.1)90:.1,E:.1);";
        String path = LIVE + "2";
        client.send(
                        "PUT",
                        path + "?weights=hybrid&lengths=substitutions&outgroup=E",
                        Client.form(
                                "genes",
                                "g",
                                "one " + tree + "two " + tree,
                                "constraint",
                                "c",
                                "A,B",
                                "gene-weights",
                                "w",
                                "2 1"))
                .text(201);
        client.send("POST", path + "/corrections?rename=E&to=Out", "").text(201);
        start();
        assertThat(client.send("POST", path + "/arrivals", Client.form("leaves", "l", "one\tQ\tA"))
                        .problem(422))
                .contains("'pendant'");
        JsonNode version = client.send("POST", path + "/arrivals", Client.form("leaves", "l", "one\tQ\tA\t\t0.1\t\t1"))
                .json(201);

        assertThat(version.path("weightedScore").asDouble()).isPositive();
        assertThat(version.path("tree").asText()).contains("(A,B)");
        assertThat(client.get(path + "/tree").text(200)).startsWith("(Out:0.");
        assertThat(client.get(path + "/report").text(200))
                .contains("version 3 of a live phylogeny, after 1 arrival", "CASTLES-II");
    }

    @Test
    void familiesTakeTheirSpeciesByTheRuleInEveryArrival() {
        String path = LIVE + "2";
        client.send("PUT", path + "?paralogs&species-delimiter=_", "(((A_1,B_1),(C_1,D_1)),((A_2,B_2),(C_2,D_2)));")
                .text(201);
        assertThat(client.send("POST", path + "/arrivals", "((A_7,B_7),((C_7,Q_7),D_7));")
                        .json(201)
                        .path("tree")
                        .asText())
                .contains("(C,Q)");
    }

    @Test
    void aGenomeArrivesAsSequencesAndItsFileNameIsPartOfTheRequest() {
        String path = LIVE + "2";
        client.send(
                        "PUT",
                        path,
                        Client.form("alignments", "rbcL.fasta", ">A\nAACCGA\n>B\nAACCGG\n>C\nCCAATC\n>D\nCCAATT\n"))
                .text(201);
        start();
        String sequences = ">rbcL\nAACCGG\n";
        assertThat(client.send(
                                "POST",
                                path + "/arrivals",
                                Client.form("genome", "Q.fasta", sequences),
                                "Idempotency-Key",
                                "k")
                        .text(201))
                .contains("\"query\":\"Q\"", "weightedScore");
        client.send("POST", path + "/arrivals", Client.form("genome", "R.fasta", sequences), "Idempotency-Key", "k")
                .problem(422);
        assertThat(client.get(path + "/genes/rbcL").text(200)).endsWith(">Q\nAACCGG\n");
        assertThat(client.get(path + "/figure").text(200)).contains(">Q<");
        assertThat(client.send("PUT", LIVE + "3?accurate", Client.form("alignments", "a", ">A\nA\n"))
                        .problem(422))
                .contains("--accurate");
        client.send("PUT", LIVE + "3?genotypes", GENES).problem(400);
    }

    @Test
    void aViewerCanReadAndNothingMoreEvenWithASession() {
        start("token", "the-owners-own-token", "read-token", "the-token-of-viewers");
        String[] viewer = {"Authorization", "Bearer the-token-of-viewers"};
        String[] session = {
            "Cookie",
            client.send("POST", "/v1/session", "", viewer).header("Set-Cookie").replaceAll(";.*", "")
        };
        for (String[] headers : List.of(viewer, session)) {
            client.send("GET", LIVE + "/genes", "", headers).text(200);
            daemon.routes().stream()
                    .filter(route ->
                            !route.method().equals("GET") && !route.pattern().equals("/v1/session"))
                    .forEach(route -> client.send(
                                    route.method(), route.pattern().replaceAll("\\{\\w+}", "apes"), "", headers)
                            .problem(403));
        }
        client.get(LIVE).problem(401);
        assertThatThrownBy(() -> start("read-token", "the-token-of-viewers"))
                .hasMessageContaining("needs another token");
    }
}
