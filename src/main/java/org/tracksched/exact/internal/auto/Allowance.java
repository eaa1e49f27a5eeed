package org.tracksched.exact.internal.auto;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.tracksched.exact.SolverUnavailableException;
import org.tracksched.exact.internal.backend.CpSat;
import org.tracksched.exact.internal.backend.NativeLibraries;
import org.tracksched.model.InputException;
import org.tracksched.solve.Run;

/** The time that the steps of one run of auto share, and their use of CP-SAT. A share is one of the time that is left. */
final class Allowance {
    /** The work of one search by CP-SAT in its deterministic seconds, which take two or three real ones each. */
    static final double USUAL_WORK = 1;

    private static final double TIDYING_SHARE = 0.1;
    private static final double MOST_SECONDS_TO_TIDY = 2;

    /** With less time left than this, loading CP-SAT would take too much of it. */
    private static final double LOADING_SECONDS = 1.5;

    /** A search by unsatisfiable cores gets through its work this many times as fast. */
    private static final double SPEED_OF_CORES = 4;

    private final Run run;
    private final CpSat cpSat;
    private final double secondsToTidy;
    private boolean hasCpSat = true;

    Allowance(Run run, CpSat cpSat, boolean tidies) {
        this.run = run;
        this.cpSat = cpSat;
        secondsToTidy = tidies ? Math.min(MOST_SECONDS_TO_TIDY, TIDYING_SHARE * run.secondsLeft()) : 0;
    }

    boolean isTimed() {
        return run.options().timeLimit() != null;
    }

    /** The time that is left, less what is kept back for tidying. */
    double secondsLeft() {
        return Math.max(0, run.secondsLeft() - secondsToTidy);
    }

    @Nullable
    Duration timeFor(double share) {
        return isTimed() ? Duration.ofNanos((long) (share * secondsLeft() * 1e9)) : null;
    }

    /** The moment of the run at which a share ends; infinite with no limit. */
    double deadline(double share) {
        return run.seconds() + share * secondsLeft();
    }

    /** CP-SAT on one thread, where it is reproducible, that stops at a moment of the run or after so much work. */
    CpSat cpSat(double deadline, double work) {
        return cpSat.with(parameters -> parameters
                .setNumWorkers(1)
                .setMaxDeterministicTime(parameters.getOptimizeWithCore() ? SPEED_OF_CORES * work : work)
                .setMaxTimeInSeconds(
                        Math.max(0, Math.min(parameters.getMaxTimeInSeconds(), deadline - run.seconds()))));
    }

    boolean mayUseCpSat() {
        return hasCpSat && (NativeLibraries.areLoaded() || secondsLeft() > LOADING_SECONDS);
    }

    /** Takes a step that needs CP-SAT, if it may be used. If it cannot be, the run goes on without it, and says so. */
    void withCpSat(Runnable step) {
        try {
            if (mayUseCpSat()) {
                step.run();
            }
        } catch (SolverUnavailableException | InputException refusal) {
            giveUp(refusal);
        } catch (CancellationException outOfTime) {
            // What was proved until then stands.
        }
    }

    void giveUp(RuntimeException reason) {
        hasCpSat = false;
        run.note("No proof was sought by CP-SAT. " + reason.getMessage());
    }
}
