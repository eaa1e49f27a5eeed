package org.tracksched.anneal;

/**
 * The temperatures of one thread. It cools in rounds, each longer than the last, so that an easy conference is done
 * early and a hard one gets a slow cooling. The last round takes all that is left of the budget.
 */
final class Cooling {
    private static final double GROWTH = Tune.d("growth", 2);
    private static final double FIRST = Tune.d("first", 30);
    private static final double CONFLICT_HOT = Tune.d("ch", 0.3);
    private static final double CONFLICT_COLD = Tune.d("cc", 0.1);
    private static final double HOT = Tune.d("hot", 0.1);
    private static final double CAP = Tune.d("cap", 1e4);
    private static final double COLD = Tune.d("cold", 0.15);
    private static final double LAST = Tune.d("last", 0.1);

    private final double hot;
    private final double cold;
    private double roundLength;
    private long roundStart;
    private double lastRoundFrom = -1;
    private double phase;
    private long rounds;

    Cooling(Problem problem, Prices prices) {
        double finest = prices.coarsestCost == 0 ? 1 : prices.finestCost;
        cold = COLD * finest;
        hot = Math.max(cold, Math.min(CAP * finest, HOT * prices.coarsestCost));
        roundLength = FIRST * problem.talks;
    }

    /** Moves on to an iteration, at which this share of the budget is spent. Tells whether a new round began. */
    boolean advance(long iteration, double spent) {
        if (lastRoundFrom >= 0) {
            phase = Math.min(1, (spent - lastRoundFrom) / (1 - lastRoundFrom));
            return false;
        }
        phase = (iteration - roundStart) / roundLength;
        if (phase < 1) {
            return false;
        }
        rounds++;
        phase = 0;
        roundStart = iteration;
        roundLength *= GROWTH;
        lastRoundFrom = spent > LAST ? spent : -1;
        return true;
    }

    double costTemperature() {
        return hot * StrictMath.pow(cold / hot, phase);
    }

    double conflictTemperature() {
        return CONFLICT_HOT * StrictMath.pow(CONFLICT_COLD / CONFLICT_HOT, phase);
    }

    long reheats() {
        return rounds;
    }
}
