package org.quadrant.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrant.daemon.service.DaemonResources;
import org.quadrant.daemon.service.Problem;
import org.quadrant.daemon.service.StartFailure;
import org.quadrant.daemon.store.Database;
import org.quadrant.daemon.store.StoreFormats;

class StoreTest extends Served {
    @Test
    void aJobThatADrainCutsShortRunsAgainWithoutBlame() {
        start("max-attempts", 1);
        String job = client.submit(FOR_EVER, HARD);
        client.await(job, "\"search\"");
        start("max-attempts", 1);
        client.await(job, "\"search\"");
    }

    @Test
    void aJobThatKeepsKillingTheProcessIsGivenUp() throws SQLException {
        start();
        String job = client.submit(FOR_EVER, HARD);
        stop();
        edit("UPDATE jobs SET state = 'running', attempts = 5");
        start();
        assertThat(client.get(job + "/tree").problem(422)).contains("died 5 times");
        assertThat(folder.resolve("inputs")).isEmptyDirectory();
    }

    @Test
    void aFullStoreRefusesTheWriteAndLosesNothing() {
        start("max-store", 200_000);
        client.send("PUT", "/v1/phylogenies/p", GENES).text(201);
        assertThat(client.send("POST", "/v1/phylogenies/p/arrivals", "((A,Q),(C,E));".repeat(9000))
                        .problem(507))
                .contains("nothing was changed");
        assertThat(client.send("POST", "/v1/phylogenies/p/arrivals", "((A,R),(C,E));")
                        .json(201)
                        .toString())
                .contains("\"version\":2", "\"genes\":4")
                .doesNotContain("Q");
        String job = client.submit("", GENES.repeat(4000));
        client.await(job, "waiting for disk space");
        start();
        assertThat(client.await(job).path("state").asText()).isEqualTo("done");
    }

    @Test
    void refusesASecondDaemonAndANewerFormat() throws SQLException {
        start();
        assertThatThrownBy(() -> Database.open(folder, 1 << 20, StoreFormats.migrations()))
                .hasMessageContaining("another daemon");
        stop();
        edit("PRAGMA user_version = 99");
        assertThatThrownBy(this::start).isInstanceOf(StartFailure.class).hasMessageContaining("format 99");
    }

    @Test
    void aMigrationAppliesWholeOrNotAtAll() {
        String first = "CREATE TABLE t (a); INSERT INTO t VALUES (7)";
        Database.open(folder, 1 << 20, List.of(first)).close();
        assertThatThrownBy(() -> Database.open(folder, 1 << 20, List.of(first, "UPDATE t SET a = 0; NONSENSE")))
                .isInstanceOf(StartFailure.class);
        try (Database database = Database.open(folder, 1 << 20, List.of(first, "ALTER TABLE t ADD b DEFAULT 1"))) {
            assertThat(database.first("SELECT a + b FROM t", row -> row.getInt(1)))
                    .contains(8);
        }
    }

    /** Each released format has a dump here, which never changes. */
    @Test
    void opensAStoreOfFormatOneWhole() throws Exception {
        edit(DaemonResources.text("released-1.sql"));
        Files.writeString(Files.createDirectory(folder.resolve("inputs")).resolve("waiting"), GENES);
        start();
        assertThat(client.get("/v1/jobs/finished/tree").text(200)).isEqualTo("(A,(B,((C,D),E)));\n");
        assertThat(client.await("/v1/jobs/waiting").at("/summary/score").asLong())
                .isEqualTo(13);
        assertThat(client.get("/v1/phylogenies/apes/versions/1/tree").text(200)).isEqualTo("((A,B)ab,(C,D),E);\n");
        assertThat(client.send(
                                "POST",
                                "/v1/phylogenies/apes/arrivals?gene=three",
                                "((A,B),((C,Q),D),E);",
                                "Idempotency-Key",
                                "k")
                        .json(200)
                        .path("version")
                        .asInt())
                .isEqualTo(2);
        assertThat(client.send("POST", "/v1/phylogenies/apes/arrivals", "((a1,B),(Q,E));")
                        .json(201)
                        .toString())
                .contains("\"version\":3", "\"species\":6", "\"genes\":4", "\"score\":26");

        start();
        assertThat(client.send("POST", "/v1/phylogenies/apes/rollback?version=1", "")
                        .problem(409))
                .contains("format 1");
        assertThat(client.send("POST", "/v1/phylogenies/apes/rollback?version=2", "")
                        .json(201)
                        .path("genes")
                        .asInt())
                .isEqualTo(3);
        assertThat(client.send(
                                "POST",
                                "/v1/phylogenies/apes/arrivals",
                                "one ((B,C),(E,D));two ((B,C),(E,D));three ((B,C),(E,D));")
                        .json(201)
                        .path("tree")
                        .asText())
                .as("A is of the backbone, and Q was placed")
                .isEqualTo("((A,B)ab,(C,D),E);");
    }

    /** It has a phylogeny of each method, whose records are what a host of the library would have stored too. */
    @ParameterizedTest
    @ValueSource(strings = {"plain", "weighted", "families", "sites"})
    void opensAStoreOfFormatTwoWhole(String name) throws Exception {
        edit(DaemonResources.text("released-2.sql"));
        start();
        String path = "/v1/phylogenies/" + name;
        assertThat(client.send("POST", path + "/corrections?rename=A&to=Z", "", "Idempotency-Key", "k")
                        .json(200)
                        .path("version")
                        .asInt())
                .isEqualTo(3);
        for (int number = 1; number <= 3; number++) {
            List<String> facts = List.of("species", "genes", "score", "weightedScore", "tree");
            ObjectNode stored =
                    ((ObjectNode) client.get(path + "/versions/" + number).json(200)).retain(facts);
            assertThat(((ObjectNode) client.send("POST", path + "/rollback?version=" + number, "")
                                    .json(201))
                            .retain(facts))
                    .isEqualTo(stored);
            JsonNode afresh = client.send("POST", path + "/reoptimise", "").json(201);
            assertThat(afresh.path("weightedScore")).isEqualTo(stored.path("weightedScore"));
        }
        assertThat(client.get(path + "/genes/one").text(200)).contains("Z", "Q");
    }

    @Test
    void aFaultOfTheDataFolderIsNotCalledAFullDisk() throws IOException {
        start();
        Files.delete(folder.resolve("inputs"));
        assertThat(client.send("POST", "/v1/jobs", GENES).problem(500))
                .contains("No such file or directory")
                .doesNotContain("full");
        Files.createFile(folder.resolve("inputs"));
        assertThat(client.send("PUT", "/v1/phylogenies/p", GENES).problem(500))
                .contains("Not a directory")
                .doesNotContain("full", folder.toString());
        assertThat(warnings).anyMatch(warning -> warning.contains("Not a directory"));
    }

    @Test
    void aStoreThatIsReadOnlyOrAtItsLimitSaysSo() {
        try (Database database = Database.open(folder, 1 << 16, List.of("CREATE TABLE t (a)"))) {
            assertThatThrownBy(() -> database.update("INSERT INTO t VALUES (zeroblob(100000))"))
                    .hasMessageContaining("max-store");
            database.update("PRAGMA query_only = ON");
            assertThatThrownBy(() -> database.update("INSERT INTO t VALUES (1)"))
                    .isInstanceOf(Problem.class)
                    .hasMessageContaining("readonly")
                    .hasMessageNotContaining("full");
        }
    }

    @Test
    void anAddressThatCannotBeBoundGivesTheSystemsReason() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(() -> start("port", taken.getLocalPort()))
                    .hasMessageContaining("Address already in use");
        }
    }
}
