package org.quadrant.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.interactions.Actions;
import org.quadrant.api.Result;
import org.quadrant.api.SpeciesTree;
import org.quadrant.engine.Places;
import org.quadrant.engine.RandomTrees;
import org.quadrant.engine.io.NewickWriter;
import org.quadrant.engine.tree.Tree;

class PageTest {
    private static final String MARKUP = "</script><img src=x onerror=alert(\"1\")>'{{data}}";

    @TempDir
    Path folder;

    @Test
    void aReaderFindsASpeciesAndReadsItsBranchOffline() throws IOException {
        String genes = Files.readString(Places.example("genes.tre")).replace("sp24", SpeciesTree.quote(MARKUP));
        Result result = Results.placed(genes, Files.readString(Places.example("backbone.tre")));
        Path page = Files.writeString(folder.resolve("report.html"), Reports.page(result));
        try (Browser browser = new Browser()) {
            browser.driver.get(page.toUri().toString());
            browser.find("#search").sendKeys("ONERROR");
            assertThat(browser.find("#found").getText()).isEqualTo("1 of 1");
            assertThat(browser.texts("#tree .match")).hasSize(1);
            assertThat(browser.texts("#tree text.placed")).hasSize(2);
            assertThat(browser.texts("#placements button")).contains(MARKUP);
            assertThat(browser.texts("img")).isEmpty();

            for (Map<String, String> row :
                    Results.rows(Reports.branchTable(result)).subList(0, 5)) {
                new Actions(browser.driver)
                        .click(browser.find(".knob[aria-label^='Branch " + row.get("branch") + " '] circle"))
                        .perform();
                List<String> shown = List.of(
                        "q1",
                        "q2",
                        "q3",
                        "f1",
                        "f2",
                        "f3",
                        "pp1",
                        "pp2",
                        "pp3",
                        "L",
                        "R",
                        "S",
                        "O",
                        "effective_genes",
                        "length",
                        "polytomy_p");
                assertThat(browser.texts("#branch [data-column]"))
                        .isEqualTo(shown.stream().map(row::get).toList());
            }

            browser.find("#branch h2 button").click();
            assertThat(browser.texts("#tree .tip")).hasSizeLessThan(23);
            browser.find("#tree .folded text").click();
            browser.find("#scale").click();
            browser.find("#fit").click();
            assertThat(browser.texts("#tree .tip")).hasSize(24);
            assertThat(browser.find("#methods").getText()).contains("2 species were placed", "Rabiee and Mirarab 2020");
            assertThat(browser.console()).isEmpty();
            assertThat(browser.requests()).containsExactly(page.toUri().toString());
        }
    }

    @Test
    void aLadderOfTenThousandOpensFoldedAndDrawsOnlyTheRowsInView() throws IOException {
        String ladder = NewickWriter.write(new Tree(RandomTrees.ladder(10_000)), RandomTrees.names(10_000));
        Path page = Files.writeString(folder.resolve("report.html"), Reports.page(Results.scored(ladder, ladder)));
        try (Browser browser = new Browser()) {
            browser.driver.get(page.toUri().toString());
            assertThat(browser.find("#folded-key").isDisplayed()).isTrue();
            browser.find("#fit").click();
            assertThat(browser.texts("#tree .folded text"))
                    .hasSize(1)
                    .allMatch(text -> text.startsWith("9,961 species"));
            browser.find("#tree .folded text").click();
            browser.find("#fit").click();
            assertThat(browser.texts("#tree .folded text"))
                    .hasSize(1)
                    .allMatch(text -> text.startsWith("9,922 species"));
            browser.find("#search").sendKeys("s07654");
            assertThat(browser.texts("#tree .tip text")).contains("s07654").hasSizeLessThan(120);
            assertThat(browser.console()).isEmpty();
        }
    }

    @Test
    void aReaderSwitchesBetweenTheUnits() throws IOException {
        Path page = Files.writeString(folder.resolve("report.html"), Reports.page(Results.placedWithLengths()));
        try (Browser browser = new Browser()) {
            browser.driver.get(page.toUri().toString());
            assertThat(browser.find("#bar text").getText()).endsWith("substitutions per site");
            String drawn = browser.find("#tree .edges").getDomAttribute("d");
            browser.find("#unit option[value=length]").click();
            assertThat(browser.find("#bar text").getText()).endsWith("in coalescent units");
            assertThat(browser.find("#tree .edges").getDomAttribute("d")).isNotEqualTo(drawn);
            assertThat(browser.find("#references").getText()).contains("Tabatabaee");
            assertThat(browser.console()).isEmpty();
        }
    }
}
