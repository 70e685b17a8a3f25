package org.quadrant.engine.region;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Another machine, which holds some of one job's genes. It takes what it is told in order. Thread-safe. */
public interface RemoteHolder extends AutoCloseable {
    String name();

    /** Completes once it is ready for genes. */
    CompletableFuture<Integer> threads();

    /** Has it keep its first few genes, and take more. Each is read from the list only when it can be sent. */
    void hold(int kept, List<HeldGenes.Gene> more);

    /** The answer fails if the machine does. */
    CompletableFuture<Answer> ask(Question question);

    @Override
    void close();
}
