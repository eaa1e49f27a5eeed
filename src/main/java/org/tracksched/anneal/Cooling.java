package org.tracksched.anneal;

import org.tracksched.score.Score;

/**
 * The temperatures of one thread. It works in rounds, each twice as long as the last, so that an easy conference is
 * done early and a hard one gets a slow cooling.
 *
 * <p>Two kinds of round take turns, because no one weight of a conflict suits every conference. A <i>level</i> round
 * keeps the cost cold, and so seeks fewer conflicts among schedules that are as cheap. A <i>hot</i> round lets the cost
 * rise until the conflicts have settled, and then cools it. Neighbouring threads begin with different kinds. The last
 * round is hot, and takes what is left of the budget, but for a share that goes to {@link LocalRounds} if no conflict
 * remains. With no limit, the rounds end early once progress has died down: when a hot round only comes back to the best
 * score of the rounds before it.
 *
 * <p>There are two exceptions. A tiny conference keeps its rounds short and heats them fully, since many fresh starts find
 * its best schedule sooner than slow cooling. And where nearly every move changes the cost, as with topics or wishes,
 * nothing is done early, so the last round begins almost at once.
 */
final class Cooling {
    private static final double FIRST_MOVES_PER_TALK = 100;
    // The share of the budget after which the next round is the last. Fresh starts help less against cost than against
    // conflicts, but a run with no limit needs them to see whether progress has died down.
    private static final double LAST_ROUND_AFTER = 0.3;
    private static final double LAST_ROUND_WITH_NO_CONFLICT_AFTER = 0.15;

    /** Conferences of fewer talks are warmer than the temperatures below. */
    private static final double SMALL = 100;

    private static final double CONFLICT_HOT = 0.22;
    private static final double TINY_CONFLICT_HOT = 0.8;
    private static final double CONFLICT_COLD = 0.12;
    private static final double CONFLICT_FROZEN = 0.07;
    /** The share of a hot round after which conflicts are cold. */
    private static final double CONFLICTS_SETTLED = 0.6;

    /** A hot round starts at this multiple of the greatest cost of a violation. */
    private static final double HOT = 0.12;
    /** But never above this multiple of the least. */
    private static final double HOTTEST = 1e4;

    /** Every round ends at this multiple of the least cost of a violation. */
    private static final double COLD = 0.17;

    /** Conferences of at most this many talks are tiny. */
    private static final int TINY = 16;

    /** Where nearly every move changes the cost, rounds run between these multiples of the usual changes, and then freeze. */
    private static final double USUAL_HOT = 0.55;

    private static final double USUAL_COLD = 0.22;
    /** The share of such a round in which it freezes. */
    private static final double FREEZING = 0.25;

    private static final double LAST_DENSE_ROUND_AFTER = 0.01;

    private static final double LOCAL_SHARE = 0.35;

    /** Progress does not count as having died down before this much {@link Metropolis#work}, which takes under a second. */
    private static final double LEAST_WORK = 2.5e7;
    /** A round has come back to the best score if it ends no more than this share above its cost. */
    private static final double NEAR = 0.03;

    private final Metropolis search;
    private final LocalRounds localRounds;
    private final boolean mayStall;
    private final boolean isTiny;
    private final boolean isDense;
    private final double firstLength;
    private final double cool;
    private final double hot;
    private final double cold;
    /** A small conference has so few moves that it must be warmer to cross a ridge. */
    private final double warmth;

    private boolean isLevel;
    private double roundLength;
    private long roundStart;
    private double lastRoundFrom = -1;
    private double localFrom = 1;
    private double end = 1;
    private double localTemperature;
    private Score bestBeforeRound;
    private double phase;
    private long reheats;

    Cooling(Metropolis search, int thread, boolean mayStall) {
        this.search = search;
        this.mayStall = mayStall;
        Problem problem = search.problem;
        Prices prices = search.state.prices;
        double finest = prices.coarsestCost == 0 ? 1 : prices.finestCost;
        cold = COLD * finest;
        warmth = Math.max(1, StrictMath.log(SMALL) / StrictMath.log(problem.talks + 2.0));
        isTiny = problem.talks <= TINY;
        isDense = prices.usualChange > 0;
        cool = isDense ? Math.max(cold, USUAL_COLD * prices.usualChange) : cold;
        double forViolations = warmth
                * (isTiny ? 2 * HOT * prices.coarsestCost : Math.min(HOTTEST * finest, HOT * prices.coarsestCost));
        hot = Math.max(cool, Math.max(forViolations, isDense ? USUAL_HOT * prices.usualChange : 0));
        firstLength = FIRST_MOVES_PER_TALK * problem.talks;
        roundLength = firstLength;
        isLevel = thread % 2 == 0;
        localRounds = new LocalRounds(search, cold);
        bestBeforeRound = search.bestScore();
    }

    /** Moves on to some moves that begin at an iteration, at which this share of the budget is spent. */
    void advance(long iteration, int moves, double spent) {
        if (spent >= localFrom) {
            phase = 1;
            localTemperature = localRounds.advance(moves);
        } else if (lastRoundFrom >= 0) {
            phase = (spent - lastRoundFrom) / (localFrom - lastRoundFrom);
        } else {
            phase = (iteration - roundStart) / roundLength;
            if (phase >= 1) {
                nextRound(iteration, spent);
            }
        }
    }

    private void nextRound(long iteration, double spent) {
        boolean suitsLocalRounds = !isDense && search.bestScore().conflicts() == 0;
        if (hasStalled()) {
            localFrom = spent;
            end = Math.min(1, suitsLocalRounds ? spent * (1 + 2 * LOCAL_SHARE) : spent);
            return;
        }
        phase = 0;
        roundStart = iteration;
        roundLength = isTiny ? firstLength * Long.lowestOneBit(reheats / 2 + 1) : 2 * roundLength;
        double lastAfter = suitsLocalRounds && !mayStall ? LAST_ROUND_WITH_NO_CONFLICT_AFTER : LAST_ROUND_AFTER;
        if (!isTiny && spent > (isDense ? LAST_DENSE_ROUND_AFTER : lastAfter)) {
            lastRoundFrom = spent;
            localFrom = suitsLocalRounds ? 1 - LOCAL_SHARE * (1 - spent) : 1;
        }
        isLevel = !isLevel && lastRoundFrom < 0;
        bestBeforeRound = search.bestScore();
        reheats++;
    }

    private boolean hasStalled() {
        Score now = search.score();
        return mayStall
                && !isTiny
                && !isLevel
                && search.work() > LEAST_WORK
                && search.bestScore().equals(bestBeforeRound)
                && now.conflicts() == bestBeforeRound.conflicts()
                && now.cost() <= (1 + NEAR) * bestBeforeRound.cost();
    }

    boolean hasEnded(double spent) {
        return spent >= end;
    }

    double costTemperature() {
        if (localTemperature > 0) {
            return localTemperature;
        }
        if (isLevel || !isDense) {
            return isLevel ? cold : between(hot, cold, phase);
        }
        return phase < 1 - FREEZING
                ? between(hot, cool, phase / (1 - FREEZING))
                : between(cool, cold, (phase - 1) / FREEZING + 1);
    }

    double conflictTemperature() {
        if (isLevel) {
            return warmth * between(CONFLICT_HOT, CONFLICT_COLD, phase);
        }
        return warmth
                * (phase <= CONFLICTS_SETTLED
                        ? between(isTiny ? TINY_CONFLICT_HOT : CONFLICT_HOT, CONFLICT_COLD, phase / CONFLICTS_SETTLED)
                        : between(
                                CONFLICT_COLD, CONFLICT_FROZEN, (phase - CONFLICTS_SETTLED) / (1 - CONFLICTS_SETTLED)));
    }

    /** Whether conflicts come before any cost. If not, a cold cost would outweigh them at the end of a hot round. */
    boolean isStrict() {
        return !isLevel;
    }

    static double between(double from, double to, double share) {
        return from * StrictMath.pow(to / from, share);
    }

    long reheats() {
        return reheats;
    }
}
