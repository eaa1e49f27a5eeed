package org.tracksched.solve;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.tracksched.score.Score;
import org.tracksched.solve.internal.Gap;

/**
 * A moment of a run: what a listener is told, and a row of the trace.
 *
 * @param iteration the moves tried so far; 0 for an exact solver
 * @param seconds the time since the run began
 * @param current the score of the schedule that the search is at
 * @param best the best score so far
 * @param bound the score that no schedule is known to beat
 * @param temperature an annealer's temperature; 0 for an exact solver
 * @param reheats how often it was raised so far
 * @param acceptance for each kind of move, the share accepted since the row before
 */
public record Progress(
        long iteration,
        double seconds,
        Score current,
        Score best,
        Score bound,
        double temperature,
        long reheats,
        Map<String, Double> acceptance) {
    /** Copies the map, keeping its order. */
    public Progress {
        acceptance = Collections.unmodifiableMap(new LinkedHashMap<>(acceptance));
    }

    /** The share of the best score that the bound leaves unproved: see {@link Result#gap()}. */
    public double gap() {
        return Gap.of(best, bound);
    }
}
