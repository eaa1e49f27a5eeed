package org.tracksched.bench;

import org.tracksched.bench.Cases.Case;
import org.tracksched.score.Score;
import org.tracksched.solve.Result;
import org.tracksched.solve.Solver;
import org.tracksched.solve.Status;

/** What is kept of a run: thousands of whole results would burden the collector during later runs. */
record Outcome(
        Case of, Status status, Score score, Score bound, boolean isProved, double secondsToBest, double seconds) {
    static Outcome run(Solver<?> solver, Case of) {
        Result it = solver.solve(of.conference());
        return new Outcome(
                of, it.status(), it.score(), it.bound(), it.isProvedBest(), it.secondsToBest(), it.seconds());
    }

    boolean reached(double limit) {
        return !of.reference().isBetterThan(score) && secondsToBest <= limit;
    }

    /** A miss counts as the time limit. */
    double millisecondsToReference(double limit) {
        return 1000 * (reached(limit) ? secondsToBest : limit);
    }
}
