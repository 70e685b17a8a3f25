package org.quadrant.actors;

import static java.util.Objects.requireNonNull;

import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;

/** Moves finished batches to the weight ring in the order of their ids, however they finish. */
final class Sequencer {
    sealed interface Command {}

    /** Says whom to give credit to. The producer starts later, since it needs this actor's address first. */
    record Connect(ActorRef<Producer.Command> producer) implements Command {}

    /** The batch has all its weights. */
    record Complete(long id) implements Command {}

    /** Weight slots have been freed. */
    enum Credit implements Command {
        INSTANCE
    }

    private final Rings rings;
    private final ActorRef<Command> self;
    private final ActorRef<WeightConsumer.Command> consumer;
    private final boolean[] complete;
    private @Nullable ActorRef<Producer.Command> producer;
    private long next;

    private Sequencer(Rings rings, ActorRef<Command> self, ActorRef<WeightConsumer.Command> consumer) {
        this.rings = rings;
        this.self = self;
        this.consumer = consumer;
        complete = new boolean[rings.tripartitions.getBufferSize()];
    }

    static Behavior<Command> create(Rings rings, ActorRef<WeightConsumer.Command> consumer) {
        return Behaviors.setup(context -> new Sequencer(rings, context.getSelf(), consumer).behavior());
    }

    private Behavior<Command> behavior() {
        return Behaviors.receive(Command.class)
                .onMessage(Complete.class, this::onComplete)
                .onMessage(Credit.class, credit -> release())
                .onMessage(Connect.class, this::onConnect)
                .build();
    }

    private Behavior<Command> onConnect(Connect connect) {
        producer = connect.producer();
        return Behaviors.same();
    }

    private Behavior<Command> onComplete(Complete message) {
        complete[slot(message.id())] = true;
        return release();
    }

    private Behavior<Command> release() {
        long first = next;
        for (; complete[slot(next)] && rings.weights.hasAvailableCapacity(1); next++) {
            complete[slot(next)] = false;
            rings.weights.get(rings.weights.next()).takeFrom(rings.tripartitions.get(next));
            rings.weights.publish(next);
            rings.released.set(next);
        }
        if (next > first) {
            consumer.tell(new WeightConsumer.Released(next, self));
            requireNonNull(producer).tell(Producer.Credit.INSTANCE);
        }
        return Behaviors.same();
    }

    private int slot(long id) {
        return (int) (id & (complete.length - 1));
    }
}
