package org.tracksched.anneal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import org.tracksched.model.Schedule;
import org.tracksched.score.Score;
import org.tracksched.solve.Options;
import org.tracksched.solve.Run;

/**
 * One run of the annealer: independent chains, one on each thread. The winner is the chain that reaches the goal in the
 * fewest moves, not in the least time, so the result does not depend on how the threads are scheduled.
 */
final class Race {
    /** With no limit, a thread makes this many moves for each pair of a talk and a cell, between the least and the most. */
    private static final long MOVES_PER_CHOICE = 800;

    private static final long LEAST_MOVES = 200_000;
    private static final long MOST_MOVES = 60_000_000;

    final Run run;

    private final Options options;
    private final Problem problem;
    private final Prices prices;
    private final int threads;
    private final AtomicLong finishLine = new AtomicLong(Long.MAX_VALUE);
    private Score best = new Score(Long.MAX_VALUE, 0);
    private long iterations;

    Race(Run run) {
        this.run = run;
        options = run.options();
        problem = new Problem(run.conference());
        prices = new Prices(problem);
        threads = (int) Math.min(options.threads(), options.iterations() > 0 ? options.iterations() : Long.MAX_VALUE);
    }

    Schedule winner() {
        Schedule given = run.start();
        Snapshot start = given != null
                ? Snapshot.of(problem, given)
                : SeatedStart.of(problem, Snapshot.of(problem, run.conference().anySchedule()));
        List<CompletableFuture<Chain>> others = new ArrayList<>();
        for (int thread = 1; thread < threads; thread++) {
            int index = thread;
            others.add(CompletableFuture.supplyAsync(() -> anneal(index, start), task -> {
                Thread worker = new Thread(task, "tracksched-anneal-" + index);
                worker.setDaemon(true);
                worker.start();
            }));
        }
        List<Chain> chains = new ArrayList<>(List.of(anneal(0, start)));
        others.forEach(other -> chains.add(await(other)));
        Score goal = run.goal();
        Chain winner = chains.stream()
                .min(Comparator.comparingLong(
                                (Chain chain) -> chain.walk().hasReached(goal) ? chain.iteration() : Long.MAX_VALUE)
                        .thenComparing(chain -> chain.walk().bestScore()))
                .orElseThrow();
        run.report(winner.progress(
                chains.stream().mapToLong(Chain::iteration).sum(), winner.walk().bestScore()));
        return winner.walk().best().toSchedule();
    }

    /** Waiting clears the interrupt flag that the other chains watch, so an interruption must end them here. */
    private Chain await(CompletableFuture<Chain> other) {
        try {
            return other.get();
        } catch (InterruptedException interruption) {
            arrive(0);
            Thread.currentThread().interrupt();
            return other.join();
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException cause ? cause : new CompletionException(failure);
        }
    }

    private Chain anneal(int index, Snapshot start) {
        boolean hasEnded = false;
        try {
            Walk walk = new Walk(problem, prices, new Dice(options.seed(), index), start);
            Chain chain = new Chain(this, walk, index).run(limit(index));
            hasEnded = true;
            return chain;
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

    /** The share of a chain's budget that is spent: of its moves, or of the time if only that is limited. */
    double spent(long iteration, long limit) {
        if (limit < Long.MAX_VALUE) {
            return (double) iteration / limit;
        }
        double seconds = run.seconds();
        return seconds / (seconds + run.secondsLeft());
    }

    boolean isOver(long iteration) {
        return iteration >= finishLine.get() || run.isOver();
    }

    void arrive(long iteration) {
        finishLine.accumulateAndGet(iteration, Math::min);
    }

    /** The trace follows the first chain, with the best score of all; another shows only when it ends with a new best. */
    synchronized void report(Chain chain, boolean isFirst, boolean isDone) {
        Score score = chain.walk().bestScore();
        boolean isNewBest = score.isBetterThan(best);
        best = isNewBest ? score : best;
        if (isFirst && !isDone || isNewBest && isDone) {
            iterations = Math.max(
                    iterations,
                    Math.min(
                            chain.iteration() * threads,
                            options.iterations() > 0 ? options.iterations() : Long.MAX_VALUE));
            run.report(chain.progress(iterations, best));
        }
    }
}
