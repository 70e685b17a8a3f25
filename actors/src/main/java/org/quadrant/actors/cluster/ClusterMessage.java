package org.quadrant.actors.cluster;

import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.stream.SourceRef;
import org.apache.pekko.util.ByteString;

/** All that actors say between machines. The bulk goes through the two streams that they exchange. */
sealed interface ClusterMessage {
    /** Rises with any change to these messages, to {@link Frames} or to what a weight means. */
    int PROTOCOL = 3;

    /** A worker offers itself. This message and {@link Farewell} keep their form in every version. */
    record Hello(int protocol, String name, ActorRef<ClusterMessage> worker) implements ClusterMessage {}

    record Welcome(ActorRef<ClusterMessage> registry) implements ClusterMessage {}

    /** Sends a worker away: for a reason, or with none because the run is over. */
    record Farewell(String reason) implements ClusterMessage {}

    /** Starts a job on a worker, with its genes and requests. The reply is another, with the answers. */
    record Stream(SourceRef<ByteString> frames, ActorRef<ClusterMessage> replyTo) implements ClusterMessage {}
}
