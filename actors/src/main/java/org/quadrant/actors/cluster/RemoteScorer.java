package org.quadrant.actors.cluster;

import java.nio.IntBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.agrona.collections.IntArrayList;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.stream.BoundedSourceQueue;
import org.apache.pekko.stream.KillSwitches;
import org.apache.pekko.stream.SharedKillSwitch;
import org.apache.pekko.stream.javadsl.Source;
import org.jspecify.annotations.Nullable;
import org.quadrant.actors.Assigner;
import org.quadrant.actors.ScorerCommand;
import org.quadrant.actors.ScorerSpec;
import org.quadrant.engine.objective.Objective;
import org.quadrant.engine.run.Refusal;
import org.quadrant.engine.space.SpeciesOrder;

/** Stands for one worker in one job's pipeline. It sends the genes, and then as many requests as the worker asks for. */
final class RemoteScorer {
    /** The most credit that a worker may have. */
    static final int MOST_CREDIT = 4096;

    private record FrameReceived(IntBuffer frame) implements ScorerCommand {}

    private final ActorRef<Assigner.Command> assigner;
    private final ActorRef<ScorerCommand> self;
    private final Duration overdue;
    private final SharedKillSwitch end = KillSwitches.shared("job");
    private final BoundedSourceQueue<IntArrayList> outgoing;
    /** By the id of each unanswered request. */
    private final Map<Long, Integer> expectedWeightCounts = new HashMap<>();

    private @Nullable SpeciesOrder order;

    private RemoteScorer(
            ActorRef<ClusterMessage> worker,
            Objective objective,
            ActorSystem<?> cluster,
            ActorRef<Assigner.Command> assigner,
            ActorRef<ScorerCommand> self) {
        this.assigner = assigner;
        this.self = self;
        overdue = cluster.settings().config().getDuration("quadrant.cluster.overdue");
        var queue = Source.<IntArrayList>queue(2 * MOST_CREDIT).preMaterialize(cluster);
        outgoing = queue.first();
        var unused = Frames.exchange(
                        worker,
                        Frames.genes(objective).concat(queue.second()),
                        frame -> self.tell(new FrameReceived(frame)),
                        end,
                        cluster)
                .whenComplete((done, cause) -> assigner.tell(new Assigner.Failed(
                        self, new Refusal(cause == null ? "it left" : "it failed, or stopped answering"))));
    }

    static ScorerSpec spec(String name, ActorRef<ClusterMessage> worker, Objective objective, ActorSystem<?> cluster) {
        return new ScorerSpec(
                name,
                assigner -> Behaviors.setup(context ->
                        new RemoteScorer(worker, objective, cluster, assigner, context.getSelf()).behavior(context)));
    }

    private Behavior<ScorerCommand> behavior(ActorContext<ScorerCommand> context) {
        return Behaviors.receive(ScorerCommand.class)
                .onMessage(ScorerCommand.Score.class, score -> onScore(score, context))
                .onMessage(FrameReceived.class, received -> onFrame(received.frame()))
                .onSignal(PostStop.class, signal -> {
                    end.shutdown();
                    return Behaviors.same();
                })
                .build();
    }

    private Behavior<ScorerCommand> onScore(ScorerCommand.Score score, ActorContext<ScorerCommand> context) {
        context.scheduleOnce(overdue, assigner, new Assigner.Overdue(score.id()));
        if (!score.request().order().equals(order)) {
            order = score.request().order();
            outgoing.offer(Frames.order(order));
        }
        expectedWeightCounts.put(score.id(), score.request().size());
        return outgoing.offer(Frames.request(score.id(), score.request())).isEnqueued()
                ? Behaviors.same()
                : Behaviors.stopped();
    }

    private Behavior<ScorerCommand> onFrame(IntBuffer frame) {
        if (frame.get() == Frames.CREDIT) {
            assigner.tell(new Assigner.Ready(self, Math.min(MOST_CREDIT, frame.get())));
            return Behaviors.same();
        }
        long id = Frames.getLong(frame);
        long[] weights = new long[frame.remaining() / 2];
        Arrays.setAll(weights, i -> Frames.getLong(frame));
        assigner.tell(
                Objects.equals(expectedWeightCounts.remove(id), weights.length)
                        ? new Assigner.Scored(self, id, weights)
                        : new Assigner.Failed(self, new Refusal("its answer fits no question")));
        return Behaviors.same();
    }
}
