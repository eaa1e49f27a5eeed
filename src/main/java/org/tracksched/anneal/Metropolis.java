package org.tracksched.anneal;

import static org.tracksched.anneal.Problem.NONE;

import org.tracksched.score.Score;

/**
 * One thread's random walk among schedules: the Metropolis rule, the score, and the best schedule seen.
 *
 * <p>Conflicts and cost each have a temperature, which is the same as one temperature and a penalty weight that
 * varies. A <i>strict</i> search takes any move that removes a conflict, and lets no saving in cost pay for a new one.
 * The random threshold is drawn before the move, so a move can give up as soon as it cannot pass.
 */
final class Metropolis {
    /** The percentage of picks that go to a session with a conflict. */
    private static final int FOCUS = 50;

    private static final int WORK_PER_MOVE = 40;

    /**
     * A further session counts against a move as this many times the temperature. Without that, chance spreads the talks
     * over every free cell, and a full grid lets no track change its shape.
     */
    private static final double CROWDING = 3;

    final Problem problem;
    final State state;
    final RandomNumbers random;
    final Focus focus;

    private final Trail trail;
    private final IntSet suspects;
    private final Snapshot best;
    private double perConflict;
    private double perCost;
    private boolean isStrict;
    private double threshold;
    /** While tidying, how many of a price's low bits hold the untidiness; otherwise 0. */
    private final int tidyBits;

    private double perUntidiness;
    private long untidiness;
    private long bestUntidiness;
    private long conflicts;
    private long cost;
    private long bestConflicts = Long.MAX_VALUE;
    private long bestCost;
    /** The best schedule is copied only when the search is about to leave it. */
    private boolean isAtUnsavedBest;

    Metropolis(Problem problem, Prices prices, RandomNumbers random, Snapshot start) {
        this.problem = problem;
        this.random = random;
        state = new State(problem, prices);
        tidyBits = prices.isTidying ? Prices.TIDY_BITS : 0;
        trail = state.trail;
        focus = new Focus(problem);
        suspects = new IntSet(problem.cells);
        best = new Snapshot(problem);
        jumpTo(start);
    }

    void jumpTo(Snapshot snapshot) {
        best();
        snapshot.restore(state, this::commit);
        noteBest();
    }

    /** Goes back to the best schedule. One that is as good takes its place instead, so that the search drifts along plateaus. */
    void returnToBest() {
        if (isAtBestScore()) {
            best.take(state);
            isAtUnsavedBest = false;
        } else {
            jumpTo(best());
        }
    }

    void heat(double conflictTemperature, double costTemperature, boolean strictly) {
        isStrict = strictly;
        perConflict = 1 / conflictTemperature;
        perCost = 1 / costTemperature;
    }

    void heatUntidiness(double temperature) {
        perUntidiness = 1 / temperature;
    }

    /** Tries a move, and tells whether it was accepted. */
    boolean step(Move move) {
        drawThreshold();
        trail.work += WORK_PER_MOVE;
        int sessions = state.sessions.total();
        boolean isSound = move.make();
        threshold -= tidyBits == 0 ? CROWDING * (state.sessions.total() - sessions) : 0;
        if (isSound && !rejects(state.boundBeforeSettling())) {
            state.settle();
            if (!rejects(trail.delta) && (tidyBits == 0 || !beatsTheScore(trail.delta))) {
                if (trail.delta > 0) {
                    best();
                }
                commit();
                noteBest();
                focus.endMove(true);
                return true;
            }
        }
        state.undoTo(0);
        focus.endMove(false);
        return false;
    }

    void drawThreshold() {
        threshold = random.exponential();
    }

    /** Whether a move with this price would be turned down. */
    boolean rejects(long price) {
        double ofConflicts = Prices.conflicts(price) * perConflict;
        double ofCost = tidyBits == 0
                ? Prices.cost(price) * perCost
                : excessAdded(price) * perCost + untidinessOf(price) * perUntidiness;
        if (isStrict && ofConflicts != 0) {
            return ofConflicts > 0 && ofConflicts + Math.max(0, ofCost) > threshold;
        }
        return ofConflicts + ofCost > threshold;
    }

    /** Tidying changes no score, not even for the better. */
    private boolean beatsTheScore(long price) {
        long reached = conflicts + Prices.conflicts(price);
        return reached < bestConflicts || reached == bestConflicts && cost + costOf(price) < bestCost;
    }

    /** While tidying, a cost below the one to return to is no gain. */
    private long excessAdded(long price) {
        return Math.max(0, cost + costOf(price) - bestCost) - Math.max(0, cost - bestCost);
    }

    boolean isAtBestScore() {
        return conflicts == bestConflicts && cost == bestCost;
    }

    private long untidinessOf(long price) {
        return tidyBits == 0 ? 0 : price << Long.SIZE - tidyBits >> Long.SIZE - tidyBits;
    }

    private long costOf(long price) {
        return Prices.cost(price - untidinessOf(price)) >> tidyBits;
    }

    private void commit() {
        conflicts += Prices.conflicts(trail.delta);
        cost += costOf(trail.delta);
        untidiness += untidinessOf(trail.delta);
        trail.commit();
        for (int index = 0; index < state.troubled.size(); index++) {
            suspects.add(state.troubled.get(index));
        }
        state.troubled.clear();
    }

    private void noteBest() {
        if (conflicts < bestConflicts
                || conflicts == bestConflicts && (cost < bestCost || cost == bestCost && untidiness < bestUntidiness)) {
            bestUntidiness = untidiness;
            bestConflicts = conflicts;
            bestCost = cost;
            isAtUnsavedBest = true;
        }
    }

    /** A cell with a session: one in the focus, if there is one; else often one with a conflict, and otherwise any. */
    int pickSession() {
        if (focus.isOn()) {
            return pickSessionOf(focus.pickTrack(random));
        }
        while (suspects.size() > 0 && random.percent(FOCUS)) {
            int index = random.below(suspects.size());
            if (state.burden(suspects.get(index)) >= Prices.CONFLICT) {
                return suspects.get(index);
            }
            suspects.removeAt(index);
        }
        int cell = random.below(problem.cells);
        return state.sessions.host(cell) != NONE ? cell : state.cellOf(random.below(problem.talks));
    }

    int pickTalk() {
        return focus.isOn() ? random.of(problem.talksOfTrack[focus.pickTrack(random)]) : random.below(problem.talks);
    }

    /** One of the tracks of a session. */
    int pickTrack(int cell) {
        int host = state.sessions.host(cell);
        return host < problem.tracks ? host : random.of(problem.tracksOfHost[host]);
    }

    int pickSessionOf(int track) {
        return state.sessions.cell(track, random.below(state.sessions.count(track)));
    }

    boolean hasReached(Score goal) {
        return bestConflicts < goal.conflicts() || bestConflicts == goal.conflicts() && bestCost <= goal.cost();
    }

    Score score() {
        return new Score(conflicts, cost);
    }

    /** A measure of the time spent that does not depend on the clock: mostly the writes to the trail. */
    long work() {
        return trail.work;
    }

    long bestUntidiness() {
        return bestUntidiness;
    }

    Score bestScore() {
        return new Score(bestConflicts, bestCost);
    }

    /** Unlike {@link #best()}, it leaves the choice among equally good schedules alone, so watching a run does not change it. */
    Snapshot copyOfBest() {
        return isAtUnsavedBest ? Snapshot.of(state) : best.copy();
    }

    Snapshot best() {
        if (isAtUnsavedBest) {
            best.take(state);
            isAtUnsavedBest = false;
        }
        return best;
    }
}
