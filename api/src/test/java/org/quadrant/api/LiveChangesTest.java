package org.quadrant.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quadrant.api.Library.OPTIONS;
import static org.quadrant.api.Library.QUADRANT;
import static org.quadrant.api.Library.arrival;
import static org.quadrant.api.Library.genes;
import static org.quadrant.api.Library.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Corrections, leaves, previews and rollbacks, on drawn examples. */
class LiveChangesTest {
    private static final String GENES = "one ((A,B),(C,D),(E,F));\ntwo ((A,B),(C,D),(E,F));\n";

    private final List<String> warnings = new ArrayList<>();
    private final Options options = OPTIONS.withListener(new Listener() {
        @Override
        public void warning(String message) {
            warnings.add(message);
        }
    });
    private final LivePhylogeny live = QUADRANT.live(genes(GENES), tree("((A,B)ab,(C,D),(E,Fossil));"), options)
            .await();

    @Test
    void aPhantomGoesWithItsLastGeneButABackbonesSpeciesStays() {
        live.submit(arrival("three ((A,B),(C,Typo),E);")).await();
        Version mended = live.submit(arrival("three ((A,B),(C,D),E);")).await();
        assertThat(mended.removedSpecies()).containsExactly("Typo");
        assertThat(warnings).anyMatch(warning -> warning.contains("no gene holds any more: 'Typo'"));

        LivePhylogeny resumed = QUADRANT.resume(mended.snapshot(), options).await();
        Version bare = resumed.submit(arrival("one ((A,B),(C,D));two ((A,B),(C,D));three ((A,B),(C,D));"))
                .await();
        assertThat(bare.tree().newick()).isEqualTo("((A,B)ab,(C,D),(E,Fossil));");
    }

    @Test
    void namesCanSwapAndATypoCanJoinItsSpecies() {
        Version swapped = correct(Correction.empty().withRename("A", "C").withRename("C", "A"));
        assertThat(swapped.gene("one")).contains("((C,B),(A,D),(E,F));");
        assertThat(swapped.tree().newick()).startsWith("((C,B)ab,(A,D),");
        assertThat(swapped.gainedBranches()).isEmpty();
        assertThatThrownBy(swapped::changes).isInstanceOf(IllegalStateException.class);

        live.submit(arrival("three ((C,B),(A,Dd),E);")).await();
        Version joined = correct(Correction.empty().withRename("Dd", "D"));
        assertThat(joined.gene("three")).contains("((C,B),(A,D),E);");
        assertThat(joined.removedSpecies()).containsExactly("Dd");
    }

    @Test
    void removingSpeciesKeepsCladeNamesAndDropsGenesThatHoldNoQuartet() {
        live.submit(arrival("small ((A,B),(C,D));wide (((A,Q),B),(C,D),E);")).await();
        Version version = correct(Correction.empty().withoutSpecies("B").withoutGene("two"));
        assertThat(version.tree().newick()).startsWith("((A,Q)ab,");
        assertThat(version.removedGenes()).containsExactly("small", "two");
        assertThatThrownBy(() -> correct(Correction.empty().withoutSpecies("Fosil")))
                .hasMessageContaining("did you mean 'Fossil'");
        assertThatThrownBy(() -> correct(Correction.empty().withoutGene("one").withoutGene("wide")))
                .hasMessageContaining("no genes");
        assertThatThrownBy(() -> correct(Correction.empty().withRename("A", "two\nlines")))
                .hasMessageContaining("visible characters");
        assertThat(live.current()).isSameAs(version);
    }

    @Test
    void aSearchAndARollbackSayWhichBranchesChanged() {
        Version moved = live.submit(arrival("one ((A,C),(B,D),(E,F));two ((A,C),(B,D),(E,F));"))
                .await();
        Version better = live.reoptimise().await();
        assertThat(better.lostBranches())
                .extracting(Clade::leaves)
                .containsExactly(List.of("A", "B"), List.of("C", "D"));
        assertThat(better.gainedBranches()).hasSize(2);

        Version back = live.rollBack(moved).await();
        assertThat(back.number()).isEqualTo(4);
        assertThat(back.tree().newick()).isEqualTo(moved.tree().newick());
        assertThat(back.gainedBranches()).extracting(Clade::name).containsExactly("ab", "");
    }

    @Test
    void aPreviewSaysHowFirmAPlaceIsAndChangesNothing() {
        Arrival genome = leaves("Leaf\tgene\tfirst\tlast\tdistal\n\"Q\"\tone\tC\tD\tNA\n\t\t\nQ\ttwo\tC\tD\n");
        Placement.Candidate best = live.preview(genome, 50)
                .await()
                .placements()
                .get(0)
                .candidates()
                .get(0);
        assertThat(List.of(best.first(), best.last(), best.share())).containsExactly("C", "D", 1.0);
        assertThat(live.current().number()).isOne();
        assertThat(live.submit(genome).await().gene("two")).contains("((A,B),((C,D),Q),(E,F));");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "onne,Q,A | line 1: no gene is called 'onne' (did you mean 'one'?)",
                "one,Q,Fossil | does not hold 'Fossil'",
                "one,Q,A,F | is the whole gene",
                "one,B,A | already holds 'B'",
                "one,Q,A;one,Q,C | line 2: the gene 'one' already holds 'Q'",
                "one Q A | parted by tabs",
                "one,Q,A,,-1 | the pendant must be a number",
                "gene,leaf,last;one,Q,A | needs the columns gene, leaf and first"
            })
    void aBadLeafIsRefusedByItsLine(String table, String message) {
        assertThatThrownBy(() -> live.submit(leaves(table.replace(',', '\t').replace(';', '\n')))
                        .await())
                .hasMessageContaining(message);
    }

    @Test
    void aLeafBesideARepeatedSpeciesMustSayWhichCopy() {
        live.submit(arrival("one ((A,B),(C,D),(E,A));")).await();
        assertThatThrownBy(() -> live.submit(leaves("one\tQ\tA")).await()).hasMessageContaining("'A#2'");
        assertThat(live.submit(leaves("one\tQ\tA#2")).await().gene("one")).contains("((A,B),(C,D),(E,(A,Q)));");
    }

    @Test
    void aConstraintFollowsARenamedSpeciesAndBindsOneThatComesLater() {
        Options bound = options.withConstraint(Input.ofText("clades", "A,B,Later"));
        LivePhylogeny own = QUADRANT.live(genes(GENES), null, bound).await();
        own.correct(Correction.empty().withRename("B", "Bee")).await();
        assertThat(warnings).anyMatch(warning -> warning.contains("waits for 1 name"));
        Version version = own.submit(leaves("one\tLater\tF\ntwo\tLater\tF")).await();
        assertThat(version.placements().get(0).candidates().get(0).loss()).isZero();
        assertThat(version.tree().newick()).contains("(E,F)");
        assertThat(own.submit(leaves("one\tOther\tBee")).await().tree().newick())
                .doesNotContain("(Bee,Other)");
    }

    @Test
    void anArrivingTreeTakesTheFirstGenesScaleAndAReplacedGeneItsWeight() {
        Options weighted = options.withWeights(Weights.SUPPORT).withGeneWeights(Input.ofText("weights", "3"));
        GeneTrees first = QUADRANT.readGenes(List.of(Input.ofText("genes", "one ((A,B)0.1,(C,D)0.9,E);")), weighted)
                .await();
        Version version = QUADRANT.live(first, null, weighted)
                .await()
                .submit(arrival("one ((A,B)0.5,(C,D)0.9,E);"))
                .await();
        assertThat(version.gene("one")).contains("[&W 3.0] ((A,B)0.5,(C,D)0.9,E);");
        assertThatThrownBy(version::snapshot).hasMessageContaining("Use write");
    }

    @ParameterizedTest
    @CsvSource({"AUTO,95,1", "AUTO,0.95,0.5", "FRACTION,0.95,0.01", "ABAYES,0.95,0.5"})
    void aGeneComesOutOnTheScaleThatItWentInOn(SupportScale scale, String first, String later) {
        Options weighted = options.withWeights(Weights.SUPPORT).withSupportScale(scale);
        GeneTrees genes = QUADRANT.readGenes(
                        List.of(Input.ofText("genes", "((A,B)#,(C,D)#,E);".replace("#", first))), weighted)
                .await();
        String tree = "((A,C)" + later + ",(B,D)0.9,E);";
        assertThat(QUADRANT.live(genes, null, weighted)
                        .await()
                        .submit(arrival("two " + tree))
                        .await()
                        .gene("two"))
                .contains(tree);
    }

    @Test
    void aSequenceMustFitItsLocusAndReplacesOneOfItsName() {
        Input locus = Input.ofText("rbcL.fasta", ">A\nAACCA\n>B\nAACCG\n>C\nCCAAC\n>D\nCCAAT\n");
        LivePhylogeny own = QUADRANT.liveOnSites(
                        QUADRANT.readAlignments(List.of(locus), options).await(), null, options)
                .await();
        Function<String, Version> send = text -> own.submit(Arrival.empty().withGenome(Input.ofText("Q.fasta", text)))
                .await();
        assertThatThrownBy(() -> send.apply(">rbcL\nAAC\n"))
                .hasMessageContaining("Q.fasta: the sequence of 'Q' has 3 sites, and the locus 'rbcL' has 5");
        assertThatThrownBy(() -> send.apply(">rbcl\nAACCA\n")).hasMessageContaining("did you mean 'rbcL'");
        assertThatThrownBy(() -> own.submit(arrival(GENES)).await()).hasMessageContaining("holds alignments");
        send.apply(">rbcL\nAACCA\n");
        assertThat(send.apply(">rbcL\nAAC-R\n").gene("rbcL").orElseThrow()).endsWith(">D\nCCAAT\n>Q\nAAC-R");
    }

    @Test
    void aLocusThatIsFetchedAndSentBackStaysAsItWasAndAWrongLabelCanGo() {
        Options mapped = options.withMap(Input.ofText("map", "A:a1,a2\nB:B\nC:C\nD:D"));
        Input locus = Input.ofText("rbcL", ">a1\nAACCA\n>a2\nAACCA\n>B\nAACCG\n>C\nCCAAC\n>D\nCCAAT\n");
        LivePhylogeny own = QUADRANT.liveOnSites(
                        QUADRANT.readAlignments(List.of(locus), mapped).await(), null, mapped)
                .await();
        Version first =
                own.correct(Correction.empty().withRename("B", "Pan paniscus")).await();
        Version again = own.submit(Arrival.empty()
                        .withAlignments(Input.ofText("rbcL", first.gene("rbcL").orElseThrow())))
                .await();
        assertThat(List.of(
                        again.gene("rbcL"), again.weightedScore(), again.tree().newick()))
                .containsExactly(
                        first.gene("rbcL"), first.weightedScore(), first.tree().newick());

        assertThat(own.correct(Correction.empty().withoutLabel("a2"))
                        .await()
                        .gene("rbcL")
                        .orElseThrow())
                .doesNotContain("a2");
        Arrival moved = Arrival.empty()
                .withAlignments(Input.ofText("rbcL", ">a2\nCCAAT"))
                .withMap(Input.ofText("map", "E:a2"));
        assertThat(own.submit(moved).await().addedSpecies()).containsExactly("E");
    }

    @Test
    void removingAGraftedLeafGivesTheOldWeightsBack() {
        Options weighted = options.withWeights(Weights.HYBRID);
        GeneTrees first = QUADRANT.readGenes(
                        List.of(Input.ofText("genes", "one ((A:.1,B:.2)75:.3,(C:.1,D:.1)60:.2,E:.1);")), weighted)
                .await();
        LivePhylogeny own = QUADRANT.live(first, null, weighted).await();
        double before = own.current().weightedScore().orElseThrow();
        own.submit(leaves("one\tQ\tA\tB\t0.1\none\tR\tC\t\t0.1\t\t0.2")).await();
        Version back = own.correct(Correction.empty().withoutSpecies("Q").withoutSpecies("R"))
                .await();
        assertThat(back.weightedScore().orElseThrow()).isCloseTo(before, within(1e-6));
    }

    @Test
    void aNewSpeciesTakesBackItsNameInTheOutgroupAndASecondIndividualGetsAWarning() {
        Options rooted = options.withOutgroup(List.of("F"));
        LivePhylogeny own = QUADRANT.live(genes(GENES), null, rooted).await();
        Version renamed = own.correct(Correction.empty().withRename("F", "G")).await();
        assertThat(QUADRANT.annotate(renamed, rooted).await().tree().newick()).startsWith("(G,");
        assertThat(QUADRANT.annotate(own.submit(leaves("one\tF\tA")).await(), rooted)
                        .await()
                        .tree()
                        .newick())
                .startsWith("(F,");

        own.submit(leaves("one\tb2\tB").withMap(Input.ofText("map", "B:b2"))).await();
        assertThat(warnings).anyMatch(warning -> warning.contains("further individuals: 'b2'"));
    }

    @Test
    void aSnapshotOfFormatOneKeepsTheSpeciesThatNoGeneHolds() {
        Snapshot old =
                new Snapshot(3, 2, "((A,B)ab,(C,D),Fossil);", Map.of("one", "((A,B),(C,D));"), Map.of("a1", "A"));
        Version next = QUADRANT.resume(old, options)
                .await()
                .submit(arrival("((a1,B),(C,D));"))
                .await();
        assertThat(List.of(next.number(), next.score(), next.tree().newick())).containsExactly(4L, 2L, old.tree());
    }

    private Version correct(Correction correction) {
        return live.correct(correction).await();
    }

    private static Arrival leaves(String table) {
        return Arrival.empty().withLeaves(Input.ofText("leaves", table));
    }
}
