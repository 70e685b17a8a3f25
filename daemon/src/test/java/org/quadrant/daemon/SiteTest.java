package org.quadrant.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.quadrant.daemon.http.QueryOption;
import org.quadrant.engine.Places;
import org.quadrant.report.Browser;

class SiteTest extends Served {
    @Test
    void aVisitorSignsInUploadsAFileAndReachesItsReport(@TempDir Path files) throws IOException {
        start("token", AccessGuardTest.TOKEN);
        Path genes = Files.copy(Places.example("genes.tre"), files.resolve("<img src=x> gènes.tre"));
        try (Browser browser = new Browser()) {
            browser.driver.get(daemon.address().toString());
            browser.find("#login:not([hidden]) #token").sendKeys(AccessGuardTest.TOKEN, Keys.ENTER);
            browser.find("main:not([hidden]) #genes").sendKeys(genes.toString());
            assertThat(browser.console()).allMatch(line -> line.contains("401"));
            browser.find("#run").click();
            browser.find("//a[text()='report']").click();
            assertThat(browser.texts("#jobs td:first-child")).containsExactly("<img src=x> gènes.tre");
            browser.driver
                    .switchTo()
                    .window(List.copyOf(browser.driver.getWindowHandles()).get(1));
            browser.find(".knob");
            assertThat(browser.find("#headline").getText()).startsWith("24 species, 200 gene trees.");
            assertThat(browser.console()).isEmpty();
        }
    }

    /** A browser sends a host's cookies to all its ports, and whoever gets them can send them on with any headers. */
    @Test
    void whatAServerOnAnotherPortIsSentOpensNothing() throws Exception {
        start("token", AccessGuardTest.TOKEN);
        CompletableFuture<String> cookies = new CompletableFuture<>();
        HttpServer neighbour = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        neighbour.createContext("/", request -> {
            cookies.complete(String.valueOf(request.getRequestHeaders().getFirst("Cookie")));
            request.sendResponseHeaders(200, -1);
            request.close();
        });
        neighbour.start();
        try (Browser browser = new Browser()) {
            browser.driver.get(daemon.address().toString());
            browser.find("#login:not([hidden]) #token").sendKeys(AccessGuardTest.TOKEN, Keys.ENTER);
            browser.find("main:not([hidden])");
            browser.driver.get("http://127.0.0.1:" + neighbour.getAddress().getPort() + "/v1/jobs");
            client.send("GET", "/v1/jobs", "", "Cookie", cookies.get()).problem(401);
            client.send("POST", "/v1/session", "", "Cookie", cookies.get()).problem(401);

            browser.driver.get(daemon.address().toString());
            browser.find("main:not([hidden]) #genes")
                    .sendKeys(Places.example("genes.tre").toString());
            browser.find("#live").sendKeys("example", Keys.ENTER);
            browser.find("#figure[src*='sp24']");
            String link = String.valueOf(browser.find("#live-report").getDomProperty("href"));
            client.get(link).problem(401);
            browser.driver.get(link);
            browser.find("#headline");
        } finally {
            neighbour.stop(0);
        }
    }

    @Test
    void aVisitorSeesALivePhylogenyGrow() {
        start();
        try (Browser browser = new Browser()) {
            browser.driver.get(daemon.address().toString());
            browser.find("main:not([hidden]) #genes")
                    .sendKeys(Places.example("genes.tre").toString());
            browser.find("#live").sendKeys("example", Keys.ENTER);
            browser.find("//li[contains(., 'Version 1')]");
            browser.find("#arrival").sendKeys(Places.example("arrival.tre").toString());
            assertThat(browser.find("//li[contains(., 'Version 2')]").getText()).contains("25 species", "sp25 beside");
            browser.find("#figure[src*='sp25']");

            browser.find("#mistake").sendKeys("Rename");
            browser.find("#old-name").sendKeys("sp25");
            browser.find("#new-name").sendKeys("<b>new</b>", Keys.ENTER);
            browser.find("//li[contains(., 'Renamed sp25 to <b>new</b>.')]");
            browser.find("//li[contains(., 'Version 1 ')]/button").click();
            browser.find("//li[contains(., 'It is version 1 again. Removed the species <b>new</b>.')]");
            browser.find("#dry").click();
            browser.find("#arrival").sendKeys(Places.example("arrival.tre").toString());
            assertThat(browser.find("#trial:not(:empty)").getText())
                    .contains("Nothing was changed", "% of the resamplings");
            assertThat(browser.console()).isEmpty();
        }
    }

    @Test
    void aViewerSeesWhichBranchesChangedAndNoControls() {
        String[] owner = {"Authorization", "Bearer the-owners-own-token"};
        start("token", "the-owners-own-token", "read-token", "the-token-of-viewers");
        client.send(
                        "PUT",
                        "/v1/phylogenies/p",
                        Client.form("genes", "g", GENES, "backbone", "b", "((A,C),(B,D),E);"),
                        owner)
                .text(201);
        client.send("POST", "/v1/phylogenies/p/reoptimise", "", owner).text(201);
        try (Browser browser = new Browser()) {
            browser.driver.get(daemon.address().toString());
            browser.find("#login:not([hidden]) #token").sendKeys("the-token-of-viewers", Keys.ENTER);
            browser.find("#phylogenies button").click();
            assertThat(browser.find("#history details").getText())
                    .contains("2 branches gained and 2 lost", "Lost: the clade from A to C");
            assertThat(List.of("#run", "#reoptimise", "#correction", "#history li + li .back"))
                    .noneMatch(control -> browser.find(control).isDisplayed());
        }
    }

    @Test
    void theFormHasAControlForEachOptionAndSendsIt() {
        start();
        try (Browser browser = new Browser()) {
            browser.driver.get(daemon.address().toString());
            browser.find("main:not([hidden]) summary").click();
            QueryOption.namesFor(QueryOption.Use.values()).forEach(name -> browser.find("#new [name='" + name + "']"));
            browser.find("#genes").sendKeys(Places.example("genes.tre").toString());
            browser.find("[name=search]").sendKeys("fastral");
            browser.find("[name=seed]").sendKeys("7", Keys.ENTER);
            browser.find("//a[text()='report']");
            assertThat(client.get("/v1/jobs").text(200))
                    .contains("\"options\":{\"search\":[\"fastral\"],\"seed\":[\"7\"]}");
        }
    }
}
