package org.tracksched.anneal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.tracksched.model.Schedule;
import org.tracksched.score.Score;
import org.tracksched.solve.Options;
import org.tracksched.solve.Run;
import org.tracksched.solve.internal.Gap;
import org.tracksched.solve.internal.Worker;

/**
 * One run of the annealer: independent runs, one on each thread. The winner is the annealing that reaches the goal in the
 * fewest moves, not in the least time, so the result does not depend on how the threads are scheduled.
 */
final class MultiStart {
    /** With no limit, a thread makes this many moves for each pair of a talk and a cell, between the least and the most. */
    private static final long MOVES_PER_CHOICE = 800;

    private static final long LEAST_MOVES = 200_000;
    private static final long MOST_MOVES = 60_000_000;
    /** Moves differ a hundredfold in their time, so a run with no limit also ends after this much {@link Metropolis#work}. */
    private static final double MOST_WORK = 3.5e8;
    /** The same with topics or wishes, where the cost keeps falling for longer. */
    private static final double MOST_DENSE_WORK = 1e9;

    /** How often a notebook is offered the best schedule, which must be copied for it. */
    static final double SECONDS_BETWEEN_OFFERS = 0.4;

    final Run run;

    private final Options options;
    private final Problem problem;
    private final Prices prices;
    private final int threads;
    private final AtomicLong finishLine = new AtomicLong(Long.MAX_VALUE);
    private Score best = new Score(Long.MAX_VALUE, 0);
    private long iterations;
    private double nextOffer = SECONDS_BETWEEN_OFFERS;
    private @Nullable Score offered;

    MultiStart(Run run) {
        this.run = run;
        options = run.options();
        problem = new Problem(run.conference());
        prices = new Prices(problem);
        threads = (int) Math.min(options.threads(), options.iterations() > 0 ? options.iterations() : Long.MAX_VALUE);
    }

    Schedule winner() {
        Schedule given = MinConflicts.startOf(run);
        Snapshot start = given != null
                ? Snapshot.of(problem, given)
                : SeatedStart.of(problem, Snapshot.of(problem, run.conference().anySchedule()));
        List<Worker<AnnealingRun>> others = new ArrayList<>();
        for (int thread = 1; thread < threads; thread++) {
            int index = thread;
            others.add(new Worker<>("anneal-" + index, () -> anneal(index, start)).start());
        }
        List<AnnealingRun> runs = new ArrayList<>(List.of(anneal(0, start)));
        // Waiting clears the interrupt flag that the other runs watch, so an interruption must end them here.
        others.forEach(other -> runs.add(other.await(() -> arrive(0))));
        Score goal = run.goal();
        AnnealingRun winner = runs.stream()
                .min(Comparator.comparingLong((AnnealingRun annealing) ->
                                annealing.search().hasReached(goal) ? annealing.iteration() : Long.MAX_VALUE)
                        .thenComparing(annealing -> annealing.search().bestScore()))
                .orElseThrow();
        if (!winner.search().hasReached(goal) && hasNoLimit() && !run.isOver()) {
            run.note(Gap.MORE_TIME_MAY_HELP);
        }
        run.report(winner.progress(
                runs.stream().mapToLong(AnnealingRun::iteration).sum(),
                winner.search().bestScore()));
        return winner.search().best().toSchedule();
    }

    private AnnealingRun anneal(int index, Snapshot start) {
        boolean hasEnded = false;
        try {
            Metropolis search = new Metropolis(problem, prices, new RandomNumbers(options.seed(), index), start);
            AnnealingRun annealing = new AnnealingRun(this, search, index).run(limit(index));
            hasEnded = true;
            return annealing;
        } finally {
            arrive(hasEnded ? Long.MAX_VALUE : 0);
        }
    }

    private long limit(int index) {
        if (options.iterations() > 0) {
            return options.iterations() / threads + (index < options.iterations() % threads ? 1 : 0);
        }
        return options.timeLimit() != null
                ? Long.MAX_VALUE
                : Math.max(LEAST_MOVES, Math.min(MOST_MOVES, MOVES_PER_CHOICE * problem.talks * problem.cells));
    }

    /** The share of a thread's budget that is spent: of its moves, of the time if only that is limited, or of its work. */
    double spent(long iteration, long limit, long work) {
        if (limit < Long.MAX_VALUE) {
            double mostWork = prices.usualChange > 0 ? MOST_DENSE_WORK : MOST_WORK;
            return Math.max((double) iteration / limit, hasNoLimit() ? work / mostWork : 0);
        }
        double seconds = run.seconds();
        return run.secondsLeft() == 0 ? 1 : seconds / (seconds + run.secondsLeft());
    }

    boolean hasNoLimit() {
        return options.iterations() == 0 && options.timeLimit() == null;
    }

    boolean isOver(long iteration) {
        return iteration >= finishLine.get() || run.isOver();
    }

    void arrive(long iteration) {
        finishLine.accumulateAndGet(iteration, Math::min);
    }

    /** The trace follows the first annealing, with the best score of all; another shows only when it ends with a new best. */
    synchronized void report(AnnealingRun annealing, boolean isFirst, boolean isDone) {
        Score score = annealing.search().bestScore();
        boolean isNewBest = score.isBetterThan(best);
        best = isNewBest ? score : best;
        if (isFirst && !isDone || isNewBest && isDone) {
            iterations = Math.max(
                    iterations,
                    Math.min(
                            annealing.iteration() * threads,
                            options.iterations() > 0 ? options.iterations() : Long.MAX_VALUE));
            run.report(annealing.progress(iterations, best));
        }
        if (!isDone && run.seconds() > nextOffer && !best.isBetterThan(score) && !score.equals(offered)) {
            nextOffer = run.seconds() + SECONDS_BETWEEN_OFFERS;
            offered = score;
            run.offer(annealing.search().copyOfBest()::toSchedule);
        }
    }
}
