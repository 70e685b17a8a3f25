package org.quadrant.daemon.store;

import java.util.List;
import java.util.stream.IntStream;
import org.quadrant.daemon.service.DaemonResources;

/** The store's formats. A released script never changes: a new format is a new script, from the one before. */
public final class StoreFormats {
    private static final int CURRENT = 2;

    private StoreFormats() {}

    public static List<String> migrations() {
        return IntStream.rangeClosed(1, CURRENT)
                .mapToObj(format -> DaemonResources.text("format-" + format + ".sql"))
                .toList();
    }
}
