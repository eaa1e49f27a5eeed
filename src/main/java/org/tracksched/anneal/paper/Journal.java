package org.tracksched.anneal.paper;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.tracksched.model.Schedule;
import org.tracksched.score.Score;
import org.tracksched.solve.Progress;
import org.tracksched.solve.Run;

/**
 * The book-keeping around Algorithm 1: the best program, the limits and the trace. The trace has a row at the end of
 * each period, and before it one for the moment of the period's last new best, with the same acceptance.
 */
final class Journal {
    private static final long PERIODS = 900;
    private static final long SHORTEST_PERIOD = 20;
    private static final long LONGEST_PERIOD = 100_000;
    private static final long ITERATIONS_BETWEEN_CLOCKS = 256;

    private final Run run;
    private final Program current;
    private final Program best;
    private final Score target;
    private final long period;
    private final long[] tried = new long[Operator.values().length];
    private final long[] accepted = new long[Operator.values().length];
    private long iteration;
    private long reported;
    private long reheats;
    private double temperature;
    private long bestIteration;
    private long bestReheats;
    private double bestSeconds;
    private double bestTemperature;

    Journal(Run run, Program current, long iterations, double temperature) {
        this.run = run;
        this.current = current;
        this.temperature = temperature;
        Score given = run.options().target();
        target = given != null ? given : new Score(-1, 0);
        period = Math.max(SHORTEST_PERIOD, Math.min(LONGEST_PERIOD, iterations / PERIODS));
        best = new Program(current.problem);
        best.remember(current);
        report();
    }

    boolean goesOn() {
        return current.problem.sessions > 0
                && !best.isAtLeastAsGoodAs(target.conflicts(), target.cost())
                && (iteration % ITERATIONS_BETWEEN_CLOCKS != 0 || !run.isOver());
    }

    void reheated() {
        reheats++;
    }

    void record(int operator, boolean wasAccepted, double newTemperature) {
        iteration++;
        temperature = newTemperature;
        tried[operator]++;
        accepted[operator] += wasAccepted ? 1 : 0;
        if (!best.isAtLeastAsGoodAs(current.conflicts, current.missingSeats)) {
            best.remember(current);
            bestIteration = iteration;
            bestReheats = reheats;
            bestSeconds = run.seconds();
            bestTemperature = temperature;
        }
        if (iteration - reported == period) {
            report();
        }
    }

    Schedule finish() {
        if (iteration > reported) {
            report();
        }
        return best.schedule();
    }

    private void report() {
        Map<String, Double> acceptance = new LinkedHashMap<>();
        for (Operator it : Operator.values()) {
            if (tried[it.ordinal()] > 0) {
                acceptance.put(it.toString(), (double) accepted[it.ordinal()] / tried[it.ordinal()]);
            }
        }
        Score score = best.score();
        if (reported < bestIteration && bestIteration < iteration) {
            run.report(new Progress(
                    bestIteration, bestSeconds, score, score, run.bound(), bestTemperature, bestReheats, acceptance));
        }
        run.report(new Progress(
                iteration, run.seconds(), current.score(), score, run.bound(), temperature, reheats, acceptance));
        reported = iteration;
        Arrays.fill(tried, 0);
        Arrays.fill(accepted, 0);
    }
}
