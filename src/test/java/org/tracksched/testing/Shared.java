package org.tracksched.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Assumptions;
import org.tracksched.score.Score;

/** Other people's data and scorers, kept in a folder beside the checkout. */
public final class Shared {
    private Shared() {}

    /** A file of that folder. Without it the test is skipped, except in CI, where it fails. */
    public static Path path(String name) {
        Path path = Path.of("..", "shared", name);
        require(Files.exists(path), "needs " + path);
        return path;
    }

    /** The authors' 45 instances, each with its proved optimum. */
    public static Map<Path, Score> optima() throws IOException {
        Map<Path, Score> optima = new TreeMap<>();
        for (String line :
                Files.readAllLines(path("paper/reference.csv")).stream().skip(1).toList()) {
            String[] row = line.split(",");
            optima.put(
                    path("paper/instances/" + row[0] + ".cs"),
                    new Score(Long.parseLong(row[2]), Long.parseLong(row[3])));
        }
        return optima;
    }

    /** Skips the test with this message unless its precondition holds; in CI, fails it instead. */
    public static void require(boolean holds, String message) {
        if (!holds && "true".equals(System.getenv("CI"))) {
            throw new AssertionError(message);
        }
        Assumptions.assumeTrue(holds, message);
    }
}
