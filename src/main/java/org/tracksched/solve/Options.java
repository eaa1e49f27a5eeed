package org.tracksched.solve;

import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tracksched.model.Schedule;
import org.tracksched.score.Score;

/**
 * The settings that every solver has. They are set through the methods of {@link Solver}.
 *
 * @param timeLimit how long a run may take, if limited
 * @param iterations how many moves an annealer may try over all its threads, or 0 if not limited
 * @param seed the seed of all random choices
 * @param threads how many threads may be used
 * @param start the schedule to start from, if any
 * @param target a score that is good enough to stop at, if any
 * @param listener who is told of progress
 */
public record Options(
        @Nullable Duration timeLimit,
        long iterations,
        long seed,
        int threads,
        @Nullable Schedule start,
        @Nullable Score target,
        Consumer<Progress> listener) {
    /** No limit, seed 1, and a thread for each core. */
    public static Options defaults() {
        return new Options(null, 0, 1, Runtime.getRuntime().availableProcessors(), null, null, progress -> {});
    }
}
