package org.tracksched.exact.internal.auto;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tracksched.model.Schedule;
import org.tracksched.score.Report;
import org.tracksched.score.Score;
import org.tracksched.solve.Options;
import org.tracksched.solve.Progress;
import org.tracksched.solve.Result;
import org.tracksched.solve.Run;
import org.tracksched.solve.Solver;
import org.tracksched.solve.internal.Worker;

/**
 * The best schedule of a run of auto, and the runs of the heuristic that seek it. One of them may go on in the background,
 * on all threads but one. The trace then follows that run, with the best score of all.
 */
final class Incumbent {
    private final Run run;
    private final Solver<?> heuristic;
    private final Allowance allowance;

    /** The threads on which the heuristic runs while there is a background run. Interrupting them is what stops it. */
    private final List<Worker<Result>> workers = new CopyOnWriteArrayList<>();

    private volatile @Nullable Worker<Result> background;
    private @Nullable Report report;
    private volatile Score score = new Score(Long.MAX_VALUE, Long.MAX_VALUE);
    private boolean hasSchedule;
    private volatile long moves;

    Incumbent(Run run, Solver<?> heuristic, Allowance allowance) {
        this.run = run;
        this.heuristic = heuristic;
        this.allowance = allowance;
    }

    synchronized boolean isEmpty() {
        return report == null;
    }

    synchronized Report report() {
        return Objects.requireNonNull(report);
    }

    /** Whether the report is of a schedule, and not of a stand-in. */
    synchronized boolean hasSchedule() {
        return hasSchedule;
    }

    /** The best score, which may be that of a run that has not yet handed over its schedule. */
    Score score() {
        return score;
    }

    long moves() {
        return moves;
    }

    boolean isDone() {
        Worker<Result> beside = background;
        return run.isOver()
                || allowance.secondsLeft() == 0
                || !run.goal().isBetterThan(score)
                || beside != null && beside.hasFailed();
    }

    /** Ends the building of a model once there is no use for it. */
    void checkpoint() {
        if (isDone()) {
            throw new CancellationException();
        }
    }

    /** Takes a schedule unless it is worse. */
    synchronized void consider(Report found, boolean isSchedule) {
        if (report == null || isSchedule && (!hasSchedule || !report.score().isBetterThan(found.score()))) {
            report = found;
            hasSchedule = isSchedule;
            run.offer(found::schedule);
        }
        improve(found.score());
    }

    private synchronized void improve(Score found) {
        score = found.isBetterThan(score) ? found : score;
        stopIfDone();
    }

    private void stopIfDone() {
        if (isDone()) {
            stopWorkers();
        }
    }

    /** Raises the bound, which may end the run. */
    void prove(Score bound) {
        if (run.bound().isBetterThan(bound)) {
            run.proved(bound);
            stopIfDone();
            if (background == null && !isEmpty()) {
                run.report(moves, score, score);
            }
        }
    }

    /** Runs the heuristic for some moves, or 0 for no limit, and returns the best so far. */
    Report anneal(long iterations, double share) {
        Options given = run.options();
        if (background == null) {
            solve(options(iterations, share, given.seed(), given.threads(), true));
        } else {
            long seed = ~given.seed() - workers.size();
            solveOnAThread(options(iterations, share, seed, 1, false)).await(this::stopWorkers);
        }
        return report();
    }

    /** Takes some steps while the heuristic runs in the background until the time is up. */
    void besideAnnealing(Runnable steps) {
        Options given = run.options();
        Worker<Result> started = solveOnAThread(options(0, 1, given.seed(), given.threads() - 1, true));
        background = started;
        try {
            steps.run();
            started.await(this::stopWorkers);
        } finally {
            stopWorkers();
            workers.clear();
            background = null;
        }
        run.report(moves, score, score);
    }

    private synchronized Options options(long iterations, double share, long seed, int threads, boolean isTraced) {
        double began = run.seconds();
        Consumer<Progress> relay = row -> {
            improve(row.best());
            if (isTraced) {
                run.report(new Progress(
                        moves + row.iteration(),
                        began + row.seconds(),
                        row.current(),
                        score,
                        run.bound(),
                        row.temperature(),
                        row.reheats(),
                        row.acceptance()));
            }
        };
        Schedule start = hasSchedule ? report().schedule() : run.start();
        Duration time = allowance.timeFor(share);
        return new Options(time, iterations, seed, threads, start, run.goal(), relay);
    }

    private Result solve(Options options) {
        Result result = heuristic.withOptions(options).solve(run.conference());
        if (!Thread.currentThread().isInterrupted()) {
            result.notes().forEach(run::note);
        }
        run.proved(result.bound());
        synchronized (this) {
            moves += result.iterations();
            consider(result.report(), result.hasSchedule());
        }
        return result;
    }

    private Worker<Result> solveOnAThread(Options options) {
        Worker<Result> worker = new Worker<>("auto-" + workers.size(), () -> solve(options));
        workers.add(worker);
        return worker.start();
    }

    private void stopWorkers() {
        workers.forEach(Worker::interrupt);
    }
}
