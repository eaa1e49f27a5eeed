package org.tracksched.cli;

import java.util.concurrent.CompletableFuture;
import org.tracksched.anneal.Annealer;
import org.tracksched.model.Conference;

/**
 * Has Java load the solver's classes on another core while picocli reads the command line. Each of the two takes longer
 * than a small solve.
 */
final class WarmUp {
    private static CompletableFuture<?> work = CompletableFuture.completedFuture(null);

    private WarmUp() {}

    static void start() {
        work = CompletableFuture.runAsync(() -> {
            Conference tiny = Conference.builder()
                    .block("morning", 2)
                    .room("hall", 1)
                    .talk("talk", "track", "presenter")
                    .build();
            new Annealer().threads(1).iterations(1).solve(tiny);
        });
    }

    /** Two threads that initialise the same classes could wait for each other, so the real work comes after this. */
    static void await() {
        work.join();
    }
}
