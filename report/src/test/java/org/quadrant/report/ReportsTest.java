package org.quadrant.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.quadrant.api.Result;

class ReportsTest {
    private static final String AB = "((A,B),(C,D));";

    // With L = A, R = B, S = C and O = D, the second topology RS|LO is BC|AD.
    @Test
    void aRowNamesTheGroupsThatItsTopologiesPair() {
        Result result = Results.scored(AB + "((B,C),(A,D));".repeat(3), AB);
        assertThat(Results.rows(Reports.branchTable(result)))
                .singleElement()
                .satisfies(row -> assertThat(row)
                        .containsAllEntriesOf(Map.of(
                                "L",
                                "A",
                                "R",
                                "B",
                                "S",
                                "C",
                                "O",
                                "D",
                                "q1",
                                "0.25",
                                "q2",
                                "0.75",
                                "f2",
                                "3",
                                "effective_genes",
                                "4",
                                "polytomy_p",
                                "NA",
                                "flags",
                                "few_genes alternative_wins")));
    }

    @Test
    void aBranchThatTheRootHalvesHasOneRowAndItsWholeLength() {
        assertThat(Results.rows(Reports.branchTable(Results.scored(AB.repeat(29), AB))))
                .singleElement()
                .satisfies(row ->
                        assertThat(Double.parseDouble(row.get("length"))).isCloseTo(-Math.log(1.5 / 30), within(1e-4)));
    }

    @Test
    void aBranchBesideAPolytomyHasARowWithoutNumbers() {
        String star = "((A,B),C,D,E);";
        assertThat(Results.rows(Reports.branchTable(Results.scored(star, star))))
                .singleElement()
                .satisfies(row -> assertThat(row).containsEntry("q1", "NA").containsEntry("flags", "beside_polytomy"));
    }

    @Test
    void noCellBecomesAFormula() {
        String tree = "(('=1+1','@x'),('\"=2',' -3\t4'),'y;+5');";
        Result result = Results.placed("=gene " + tree, tree.replace("'=1+1',", ""));
        assertThat(Reports.branchTable(result) + Reports.geneTable(result) + Reports.placementTable(result))
                .contains("'=1+1", "'=gene")
                .doesNotContainPattern("[\t\n,;] *[=+\\-@\"]");
    }

    @Test
    void anOutlyingGeneIsFlagged() {
        assertThat(Results.rows(Reports.geneTable(Results.scored(AB.repeat(8) + "((A,C),(B,D));(A,B,C,D);", AB))))
                .extracting(row -> row.get("agreement") + " " + row.get("flags"))
                .endsWith("1 ", "0 outlier", "NA uninformative");
    }

    @Test
    void ourJplaceReadsBackAsThePlacedTree() {
        Result result = Results.placed("((A,B),((C,Q),D),E);".repeat(5), "((A:1,B:1)x:0.5,(C:0.2,D):1,E:2);");
        String jplace = Reports.jplace(result);
        assertThat(jplace.replaceAll("\\s", ""))
                .contains("\"version\":3", "(A:1{0},B:1{1})x:0.5{2}", "\"p\":[[3,0,1,0.1,0],[", "Notalikelihood");
        assertThat(Results.genes(jplace).trees().get(0).newick()).isEqualTo("((A,B),((C,Q),D),E);");
    }

    @Test
    void theFigureIsXmlWhateverTheNames() throws Exception {
        String tree = "(('<b>&amp;',B),(C,'\"it''s\"\u0001'),E);";
        var figure = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(
                        Reports.figure(Results.scored(tree, tree)).getBytes(UTF_8)));
        assertThat(figure.getDocumentElement().getTextContent()).contains("<b>&amp;", "\"it's\"");
    }
}
