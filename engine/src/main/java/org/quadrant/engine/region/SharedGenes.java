package org.quadrant.engine.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.quadrant.engine.forest.Forest;
import org.quadrant.engine.objective.Processor;
import org.quadrant.engine.run.LazyLists;
import org.quadrant.engine.run.Monitor;
import org.quadrant.engine.run.RandomStreams;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.run.Turns;
import org.quadrant.engine.weight.WeightRequest;

/**
 * A job's genes, shared out between this machine and its workers. Every question goes to all, and the answers are integers
 * that add up, so no result depends on who holds what. Genes move only between passes, unless a worker is lost.
 */
public final class SharedGenes implements GeneHolder, AutoCloseable {
    /** This machine also lists the splits and runs the recursion, so in a search a thread here takes fewer genes than a worker's. */
    private static final double OWN_SHARE = 0.6;

    /** With fewer genes, that work is most of a search, and a worker saves less than asking it costs. */
    private static final int FEWEST_GENES = 100;

    private static final int GREETING_SECONDS = 3;

    private final Forest forest;
    private final BitSet sampled;
    private final Processor processor;
    private final RoundScorer scorer;
    private final @Nullable Workers workers;
    private final Monitor monitor;
    private final Turns turns;

    /** The numbers of those held here, in an order that spreads the sampled ones evenly. Workers take from the end. */
    private final IntArrayList own = new IntArrayList();

    private final List<RemoteHolder> greeting = new ArrayList<>();
    private final List<Loan> loans = new ArrayList<>();
    private final List<Loan> ended = new ArrayList<>();
    private HeldGenes here;
    private Question.@Nullable Cut pass;

    /** @param sample the genes that propose trees */
    SharedGenes(
            Forest forest,
            int[] sample,
            Processor processor,
            RoundScorer scorer,
            @Nullable Workers workers,
            Monitor monitor) {
        this.forest = forest;
        this.processor = processor;
        this.scorer = scorer;
        this.workers = pays(forest) ? workers : null;
        this.monitor = monitor;
        if (workers != null && this.workers == null) {
            monitor.note("Workers do not pay on so few genes, and are left idle.");
        }
        turns = new Turns(processor.threads());
        sampled = new BitSet();
        Arrays.stream(sample).forEach(sampled::set);
        Arrays.stream(RandomStreams.shuffle(RandomStreams.identity(forest.geneCount()), new SplittableRandom(1)))
                .forEach(own::addInt);
        here = held(own);
    }

    public static boolean pays(Forest forest) {
        return forest.geneCount() >= FEWEST_GENES;
    }

    @Override
    public Answer answer(Question question) {
        processor.threads().cancellation().check();
        if (!(question instanceof Question.OnRegion)) {
            pass = question instanceof Question.Cut cut ? cut : null;
            shareOut(question);
        }
        List<CompletableFuture<Answer>> asked =
                loans.stream().map(loan -> loan.worker.ask(question)).toList();
        Answer answer = here.answer(question);
        for (int i = 0; i < asked.size(); i++) {
            answer = answer.plus(answerOf(loans.get(i), asked.get(i), question));
        }
        return answer;
    }

    /** Runs up to so many copies of a task that asks questions on regions, and waits for all. */
    void sideBySide(int most, Runnable task) {
        if (loans.isEmpty() && !scorer.waits()) {
            processor.threads().forEach(Math.min(most, processor.threads().count()), copy -> task.run());
        } else {
            turns.sideBySide(most, task);
        }
    }

    /** A worker's weights are for its own genes alone. */
    Map<String, Long> weightsByScorer() {
        Map<String, Long> weights = new TreeMap<>(scorer.weightsByScorer());
        Stream.concat(loans.stream(), ended.stream())
                .filter(loan -> loan.weights.get() > 0)
                .forEach(loan -> weights.merge(loan.worker.name(), loan.weights.get(), Long::sum));
        return weights;
    }

    @Override
    public void close() {
        greeting.forEach(RemoteHolder::close);
        loans.forEach(loan -> loan.worker.close());
        turns.close();
    }

    private Answer answerOf(Loan loan, CompletableFuture<Answer> asked, Question question) {
        String fault = "";
        if (!loan.isOver()) {
            try {
                Answer answer = asked.isDone() && !asked.isCompletedExceptionally()
                        ? asked.join()
                        : turns.waitFor(() ->
                                loan.await(asked, turns, processor.threads().cancellation()));
                if (!fits(answer, question, loan)) {
                    throw new Refusal("its answer fits no question");
                }
                if (question instanceof Question.Weights) {
                    loan.weights.addAndGet(answer.sums().length);
                    monitor.scored(loan.worker.name(), answer.sums().length);
                }
                return answer;
            } catch (Refusal lost) {
                fault = String.valueOf(lost.getMessage());
            }
        }
        String reason = fault;
        return loan.recall(() -> {
                    monitor.warn("going on without " + loan.worker.name() + ", because " + reason + ".");
                    HeldGenes genes = held(loan.genes);
                    if (pass != null && question instanceof Question.OnRegion) {
                        genes.answer(pass);
                    }
                    return genes;
                })
                .answer(question);
    }

    private static boolean fits(Answer answer, Question question, Loan loan) {
        return question instanceof Question.Weights asked
                ? answer.sums().length
                        == asked.requests().stream()
                                .mapToInt(WeightRequest::size)
                                .sum()
                : !(question instanceof Question.Counts) || answer.rows().size() == loan.genes.size();
    }

    private void shareOut(Question next) {
        if (workers == null) {
            return;
        }
        int before = ended.size();
        loans.stream().filter(Loan::isOver).forEach(ended::add);
        ended.subList(before, ended.size()).forEach(loan -> own.addAll(loan.genes));
        boolean counting = next instanceof Question.Counts;
        // A step on all the genes is worth waiting for a worker that has just joined.
        boolean heavy =
                counting || (next instanceof Question.Cut cut && !cut.cuts().sampleOnly());
        boolean changed = loans.removeAll(ended);
        changed |= welcome(workers, heavy);
        double threads = (counting ? 1 : OWN_SHARE) * processor.threads().count()
                + loans.stream().mapToInt(loan -> loan.worker.threads().join()).sum();
        int[] due = loans.stream()
                .mapToInt(loan ->
                        (int) (forest.geneCount() * (loan.worker.threads().join() / threads)))
                .toArray();
        for (int i = 0; i < due.length; i++) {
            changed |= loans.get(i).genes.size() != due[i];
            move(loans.get(i).genes, loans.get(i).genes.size() - due[i], own);
        }
        double ownDue = forest.geneCount() - Arrays.stream(due).sum();
        for (int i = 0; i < due.length; i++) {
            Loan loan = loans.get(i);
            int kept = loan.genes.size();
            move(own, due[i] - kept, loan.genes);
            if (changed) {
                loan.worker.hold(kept, genes(Arrays.copyOfRange(loan.genes.toIntArray(), kept, due[i])));
            }
            if (due[i] > kept) {
                monitor.note(loan.worker.name() + " holds " + due[i] + " of " + forest.geneCount() + " genes.");
            }
            loan.beginPass(forest.leafCount() / forest.geneCount() * (due[i] - kept), due[i] / Math.max(1, ownDue));
        }
        here = changed ? held(own) : here;
    }

    /** Tells whether some worker has become ready. */
    private boolean welcome(Workers pool, boolean patiently) {
        greeting.addAll(pool.arrivals(forest.individuals()));
        if (patiently) {
            CompletableFuture.allOf(greeting.stream().map(RemoteHolder::threads).toArray(CompletableFuture<?>[]::new))
                    .exceptionally(failure -> null)
                    .completeOnTimeout(null, GREETING_SECONDS, TimeUnit.SECONDS)
                    .join();
        }
        List<RemoteHolder> done =
                greeting.stream().filter(worker -> worker.threads().isDone()).toList();
        greeting.removeAll(done);
        return loans.addAll(done.stream()
                .filter(worker -> !worker.threads().isCompletedExceptionally())
                .map(Loan::new)
                .toList());
    }

    private static void move(IntArrayList from, int count, IntArrayList to) {
        for (int i = 0; i < count; i++) {
            to.addInt(from.removeAt(from.size() - 1));
        }
    }

    private HeldGenes held(IntArrayList numbers) {
        int[] all = numbers.toIntArray();
        return new HeldGenes(
                forest.individuals(),
                genes(all),
                genes(Arrays.stream(all).filter(sampled::get).toArray()),
                processor,
                (onCores, requests) -> scorer.weigh(onCores, requests, turns));
    }

    private List<HeldGenes.Gene> genes(int[] numbers) {
        return LazyLists.of(
                numbers.length,
                i -> new HeldGenes.Gene(
                        numbers[i], sampled.get(numbers[i]), forest.hasRepeats(numbers[i]), forest.gene(numbers[i])));
    }
}
