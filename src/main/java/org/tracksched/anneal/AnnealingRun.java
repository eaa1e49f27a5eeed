package org.tracksched.anneal;

import org.tracksched.score.Score;
import org.tracksched.solve.Progress;

/** One thread's annealing, from its start to the end of its share of the run. */
final class AnnealingRun {
    /** The clock, the goal and the temperatures are looked at after this many moves. */
    private static final int BATCH = 128;

    private static final int HOPS_IN_THE_NOISE = 4;

    private final MultiStart multiStart;
    private final Metropolis search;
    private final MoveMix mix;
    private final Cooling cooling;
    private final boolean isFirst;
    private long iteration;

    AnnealingRun(MultiStart multiStart, Metropolis search, int thread) {
        this.multiStart = multiStart;
        this.search = search;
        isFirst = thread == 0;
        mix = new MoveMix(search);
        cooling = new Cooling(search, thread, multiStart.hasNoLimit());
    }

    AnnealingRun run(long limit) {
        Score goal = multiStart.run.goal();
        long nextRow = 0;
        while (true) {
            boolean hasArrived = search.hasReached(goal);
            double spent = multiStart.spent(iteration, limit, search.work());
            boolean isDone = hasArrived || cooling.hasEnded(spent) || multiStart.isOver(iteration);
            if (isDone || iteration >= nextRow) {
                multiStart.report(this, isFirst, isDone);
                nextRow = iteration + Math.min(iteration / 64, 65_536);
            }
            if (isDone) {
                if (hasArrived) {
                    multiStart.arrive(iteration);
                }
                return this;
            }
            cooling.advance(iteration, BATCH, spent);
            search.heat(cooling.conflictTemperature(), cooling.costTemperature(), cooling.isStrict());
            long hop = search.state.prices.roomHops.of(1);
            search.state.hopsAreNoise = hop > 0 && cooling.costTemperature() > HOPS_IN_THE_NOISE * hop;
            long end = Math.min(limit, iteration + BATCH);
            for (; iteration < end; iteration++) {
                mix.step();
            }
        }
    }

    long iteration() {
        return iteration;
    }

    Metropolis search() {
        return search;
    }

    Progress progress(long iterations, Score best) {
        return new Progress(
                iterations,
                multiStart.run.seconds(),
                search.score(),
                best,
                multiStart.run.bound(),
                cooling.costTemperature(),
                cooling.reheats(),
                mix.takeAcceptance());
    }
}
