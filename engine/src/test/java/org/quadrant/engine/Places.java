package org.quadrant.engine;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where tests find files outside their module. */
public final class Places {
    private Places() {}

    public static Path project() {
        return Path.of(System.getProperty("project.root", "..")).toAbsolutePath();
    }

    /** Returns a file of the published data beside the checkout, and skips the test where there is none. */
    public static Path shared(String name) {
        Path path = project().resolveSibling("shared").resolve(name);
        assumeTrue(Files.exists(path), "../shared/" + name + " is absent");
        return path;
    }
}
