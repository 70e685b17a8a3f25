package org.quadrant.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quadrant.api.Library.OPTIONS;
import static org.quadrant.api.Library.QUADRANT;
import static org.quadrant.api.Library.arrival;
import static org.quadrant.api.Library.genes;
import static org.quadrant.api.Library.tree;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.SubmissionPublisher;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.pekko.actor.testkit.typed.javadsl.ActorTestKit;
import org.apache.pekko.stream.Attributes;
import org.apache.pekko.stream.javadsl.Sink;
import org.apache.pekko.stream.javadsl.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrant.engine.BruteForce;
import org.quadrant.engine.RandomTrees;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.live.LiveGene;

class LivePhylogenyTest {
    private static final String GENES = "one ((A,B),(C,D),E);\ntwo ((A,B),(C,D),E);\n";

    private final LivePhylogeny live =
            QUADRANT.live(genes(GENES), tree("((A,B)ab,(C,D),E);"), OPTIONS).await();

    @Test
    void replacesGenesByNameAndPlacesWhatIsNew() {
        Version first = live.current();
        Version second = live.submit(arrival("one ((A,B),((C,Q),D),E);\n((A,B),((C,Q),D),E);"))
                .await();
        assertThat(second.number()).isEqualTo(2);
        assertThat(second.tree().newick()).isEqualTo("((A,B)ab,((C,Q),D),E);");
        assertThat(second.genes().names()).containsExactly("one", "two", "v2.2");
        assertThat(second.changes().genes()).containsOnlyKeys("one", "v2.2");
        assertThat(second.live.held().genes().get("two"))
                .isSameAs(first.live.held().genes().get("two"));
        assertThat(first.tree().newick()).isEqualTo("((A,B)ab,(C,D),E);");
    }

    @Test
    void appliesWholeOrNotAtAll() {
        Version first = live.current();
        Arrival good = Arrival.empty().withGene("one", Input.ofText("good", "((A,Q),(C,D));"));
        assertThatThrownBy(() -> live.submit(good.withGene("two", Input.ofText("bad", "((A,B),")))
                        .await())
                .hasMessageStartingWith("bad, line 1");
        assertThatThrownBy(() -> live.submit(good.withGenes(Input.ofText("twice", GENES)))
                        .await())
                .hasMessageContaining("more than one tree for the gene 'one'");
        assertThatThrownBy(() -> live.submit(good, version -> {
                            throw new IllegalStateException("no room");
                        })
                        .await())
                .hasMessage("no room");
        assertThat(live.current()).isSameAs(first);
        assertThat(live.submit(good).await().number()).isEqualTo(2);
    }

    @Test
    void aWaitingStepCanBeCancelledAndThoseAfterItStillWait() {
        CompletableFuture<Boolean> saved = new CompletableFuture<>();
        live.submit(arrival("((A,Q),(C,E));"), version -> saved.join());
        Job<Version> cancelled = live.reoptimise();
        Job<Version> last = live.submit(arrival("((A,R),(C,E));"));
        cancelled.cancel();
        assertThatThrownBy(cancelled::await).isInstanceOf(CancellationException.class);
        saved.complete(true);
        assertThat(last.await().number()).isEqualTo(3);
    }

    @Test
    void anUnplacedSpeciesWaitsForTheArrivalThatInformsIt() {
        assertThat(live.submit(arrival("((Q,R),(A,B));")).await().placements())
                .hasSize(2)
                .noneMatch(Placement::isPlaced);
        assertThat(live.submit(arrival("((Q,E),(A,C));")).await().placements())
                .hasSize(2)
                .allMatch(Placement::isPlaced);
    }

    @Test
    void remembersEachLabelsSpecies() {
        live.submit(arrival("((A,q1),(q2,C),D);").withMap(Input.ofText("map", "Q:q1,q2")))
                .await();
        LivePhylogeny resumed =
                QUADRANT.resume(live.current().snapshot(), OPTIONS).await();
        assertThat(resumed.submit(arrival("((A,q2),(C,D));")).await().placements())
                .isEmpty();
        assertThatThrownBy(() -> resumed.submit(arrival("((A,q2),(C,D));").withMap(Input.ofText("map", "R:q2")))
                        .await())
                .hasMessageContaining("earlier genes have it in 'Q'");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3, 7})
    void theScoreIsAlwaysTrueAndResumingChangesNothing(int seed) {
        Options options = OPTIONS.withReoptimiseEvery(4);
        LivePhylogeny steady = QUADRANT.live(genes(RandomTrees.newick(RandomTrees.forest(6, 4, seed))), null, options)
                .await();
        for (int step = 1; step <= 12; step++) {
            String text = RandomTrees.newick(RandomTrees.forest(6 + step, 1, seed + 8L * step));
            Arrival arrival = Arrival.empty().withGene(String.valueOf(step % 6), Input.ofText("gene", text));
            LivePhylogeny resumed =
                    QUADRANT.resume(steady.current().snapshot(), options).await();
            Version version = steady.submit(arrival).await();
            assertThat(version.isOptimised()).isEqualTo(step % 4 == 0);
            assertThat(version.score())
                    .isEqualTo(BruteForce.score(
                            new Forest(
                                    version.live.held().species().size(),
                                    version.live.held().genes().values().stream()
                                            .map(LiveGene::code)
                                            .toList()),
                            version.tree().named.tree()));
            assertThat(resumed.submit(arrival).await().snapshot()).isEqualTo(version.snapshot());
        }
        assertThat(steady.current().score())
                .isLessThanOrEqualTo(steady.reoptimise().await().score());
    }

    @Test
    void stepsFromManyThreadsEachGetTheirOwnNumber() {
        assertThat(IntStream.range(0, 40)
                        .parallel()
                        .mapToObj(i -> live.submit(arrival("((A,N" + i + "),(C,E));")))
                        .toList()
                        .stream()
                        .mapToLong(job -> job.await().number()))
                .containsExactlyInAnyOrderElementsOf(
                        LongStream.rangeClosed(2, 41).boxed().toList());
    }

    @Test
    void theFlowTakesArrivalsOnlyAsUpdatesAreTakenAndOutlivesARefusal() {
        ActorTestKit kit = ActorTestKit.create();
        try {
            AtomicInteger taken = new AtomicInteger();
            var updates = Source.range(1, 1_000_000)
                    .map(i -> arrival(taken.incrementAndGet() == 1 ? "((" : "((A,N" + i + "),(C,E));"))
                    .via(live.flow())
                    .runWith(Sink.<Update>queue().withAttributes(Attributes.inputBuffer(1, 1)), kit.system());
            assertThat(updates.pull().toCompletableFuture().join().orElseThrow().refusal())
                    .isPresent();
            assertThat(updates.pull().toCompletableFuture().join().orElseThrow().placements())
                    .extracting(Placement::query)
                    .containsExactly("N2");
            live.reoptimise().await();
            assertThat(taken.get()).isLessThan(6);
        } finally {
            kit.shutdownTestKit();
        }
    }

    @Test
    void theProcessorServesJavasOwnFlow() {
        Flow.Processor<Arrival, Update> processor = live.processor();
        CompletableFuture<Update> first = new CompletableFuture<>();
        processor.subscribe(new Flow.Subscriber<>() {
            @Override
            public void onSubscribe(Flow.Subscription subscription) {
                subscription.request(1);
            }

            @Override
            public void onNext(Update update) {
                first.complete(update);
            }

            @Override
            public void onError(Throwable cause) {
                first.completeExceptionally(cause);
            }

            @Override
            public void onComplete() {
                first.cancel(false);
            }
        });
        try (SubmissionPublisher<Arrival> publisher = new SubmissionPublisher<>()) {
            publisher.subscribe(processor);
            publisher.submit(arrival("((A,Q),(C,E));"));
            assertThat(first.join().placements()).extracting(Placement::query).containsExactly("Q");
        }
    }
}
