package org.tracksched.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Other people's data and scorers, kept in a folder beside the checkout. */
public final class Shared {
    private Shared() {}

    /** A file of that folder. Without it the test is skipped, except in CI, where it fails. */
    public static Path path(String name) {
        Path path = Path.of("..", "shared", name);
        require(Files.exists(path), "needs " + path);
        return path;
    }

    /** Skips the test with this message unless its precondition holds; in CI, fails it instead. */
    public static void require(boolean holds, String message) {
        if (!holds && "true".equals(System.getenv("CI"))) {
            throw new AssertionError(message);
        }
        Assumptions.assumeTrue(holds, message);
    }
}
