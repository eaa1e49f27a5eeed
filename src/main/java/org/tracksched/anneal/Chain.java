package org.tracksched.anneal;

import org.tracksched.score.Score;
import org.tracksched.solve.Progress;

/** One thread's annealing, from its start to the end of its share of the run. */
final class Chain {
    /** The clock, the goal and the temperatures are looked at after this many moves. */
    private static final int BATCH = 128;

    private final Race race;
    private final Walk walk;
    private final MoveMix mix;
    private final Cooling cooling;
    private final boolean isFirst;
    private long iteration;

    Chain(Race race, Walk walk, int thread) {
        this.race = race;
        this.walk = walk;
        isFirst = thread == 0;
        mix = new MoveMix(walk);
        cooling = new Cooling(walk.problem, walk.state.prices, thread);
    }

    Chain run(long limit) {
        Score goal = race.run.goal();
        long nextRow = 0;
        while (true) {
            boolean hasArrived = walk.hasReached(goal);
            boolean isDone = hasArrived || iteration >= limit || race.isOver(iteration);
            if (isDone || iteration >= nextRow) {
                race.report(this, isFirst, isDone);
                nextRow = iteration + Math.min(iteration / 64, 65_536);
            }
            if (isDone) {
                if (hasArrived) {
                    race.arrive(iteration);
                }
                return this;
            }
            cooling.advance(iteration, race.spent(iteration, limit));
            walk.heat(cooling.conflictTemperature(), cooling.costTemperature(), cooling.isStrict());
            long end = Math.min(limit, iteration + BATCH);
            for (; iteration < end; iteration++) {
                mix.step();
            }
        }
    }

    long iteration() {
        return iteration;
    }

    Walk walk() {
        return walk;
    }

    Progress progress(long iterations, Score best) {
        return new Progress(
                iterations,
                race.run.seconds(),
                walk.score(),
                best,
                race.run.bound(),
                cooling.costTemperature(),
                cooling.reheats(),
                mix.takeAcceptance());
    }
}
