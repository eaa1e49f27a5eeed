package org.tracksched.exact.internal.auto;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import org.tracksched.exact.internal.backend.Backend.Verdict;
import org.tracksched.exact.internal.backend.CpSat;
import org.tracksched.exact.internal.backend.LinearModel;
import org.tracksched.exact.internal.backend.Search;
import org.tracksched.exact.internal.backend.Sum;
import org.tracksched.exact.internal.explain.Decomposition;
import org.tracksched.exact.internal.relaxation.BlockRelaxation;
import org.tracksched.model.Conference;
import org.tracksched.model.Track;
import org.tracksched.model.Weighted;
import org.tracksched.score.Bounds;
import org.tracksched.score.Report;
import org.tracksched.score.Score;
import org.tracksched.score.Violation;
import org.tracksched.solve.Run;

/**
 * Raises a run's bound towards its best score, by {@linkplain BlockRelaxation relaxations} that admit only what is better
 * than that score. So one with no solution proves it best.
 */
final class Relaxations {
    /** With more pairs of a talk and a block, the first linear programme takes longer than a run is likely to last. */
    private static final long MOST_CHOICES = 12_000;

    // Shares of the time and work for a bound on the cost. What they leave goes to the relaxation of all tracks.
    private static final double SINGLE_TRACKS = 0.4;
    private static final double ONE_TRACK = 0.05;
    private static final double COSTLY_TRACKS = 0.25;

    private final Run run;
    private final Conference conference;
    private final Allowance allowance;
    private final Incumbent best;
    private final double work;
    private final double began;
    private final double seconds;

    /** The tracks that have no joint session. */
    private final List<Track> tracks;

    /** What some tracks are proved to cost even with all the rooms to themselves. */
    private final Map<String, Long> leastCosts = new HashMap<>();

    /** Takes a share of the time that is left, and no more than about so much of CP-SAT's work. */
    Relaxations(Run run, Allowance allowance, Incumbent best, double share, double work) {
        this.run = run;
        this.allowance = allowance;
        this.best = best;
        this.work = work;
        conference = run.conference();
        began = run.seconds();
        seconds = share * allowance.secondsLeft();
        tracks = Decomposition.of(conference).stream()
                .filter(part -> part.size() == 1)
                .map(part -> conference.tracks().get(part.get(0)))
                .toList();
    }

    void boundConflicts() {
        long conflicts = best.score().conflicts();
        long leastCost = Bounds.of(conference).cost();
        if (conflicts > run.bound().conflicts()) {
            solve(tracks, new Score(conflicts - 1, Long.MAX_VALUE), 1, 1, it -> best.prove(new Score(it, leastCost)));
        }
    }

    /** If the best schedule has the fewest conflicts: bounds each costly track alone, then those together, then all tracks. */
    void boundCost() {
        if (best.score().conflicts() > run.bound().conflicts()) {
            return;
        }
        Map<String, Long> paid = costsByTrack();
        List<Track> costly = tracks.stream()
                .filter(track -> paid.getOrDefault(track.id(), 0L) > 0)
                .sorted(Comparator.comparingLong(track -> -paid.getOrDefault(track.id(), 0L)))
                .toList();
        double workOfOne = Math.max(ONE_TRACK, SINGLE_TRACKS / costly.size());
        for (Track track : costly) {
            long others =
                    leastCosts.values().stream().mapToLong(Long::longValue).sum();
            long most = Math.min(paid.getOrDefault(track.id(), 0L), best.score().cost() - others) - 1;
            solve(List.of(track), withCost(most), SINGLE_TRACKS, workOfOne, cost -> {
                leastCosts.merge(track.id(), cost, Math::max);
                best.prove(withCost(others + cost));
            });
        }
        if (costly.size() > 1 && costly.size() < tracks.size()) {
            boundTogether(costly, SINGLE_TRACKS + COSTLY_TRACKS, COSTLY_TRACKS);
        }
        boundTogether(tracks, 1, 1 - COSTLY_TRACKS);
    }

    private void boundTogether(List<Track> some, double until, double workShare) {
        solve(some, withCost(best.score().cost() - 1), until, workShare, cost -> best.prove(withCost(cost)));
    }

    private Score withCost(long cost) {
        return new Score(run.bound().conflicts(), cost);
    }

    /** What each track has a part in, in the best schedule. */
    private Map<String, Long> costsByTrack() {
        Map<String, Long> paid = new HashMap<>();
        Report report = best.report();
        for (Weighted rule : report.rules()) {
            for (Violation violation : report.violations(rule)) {
                long cost = conference.weight(rule).cost(violation.amount());
                violation.sessions().stream()
                        .map(session -> session.tracks().get(0).id())
                        .distinct()
                        .forEach(track -> paid.merge(track, cost, Long::sum));
            }
        }
        return paid;
    }

    /**
     * Minimises the cost, or the conflicts if the cost is not limited, and tells of each bound on that.
     *
     * @param until the share of this bound's time after which to stop
     */
    private void solve(List<Track> some, Score most, double until, double workShare, LongConsumer prove) {
        double deadline = began + until * seconds;
        long talks =
                some.stream().mapToLong(it -> conference.talksOf(it).size()).sum();
        if (best.isDone()
                || run.seconds() > deadline
                || talks * conference.blocks().size() > MOST_CHOICES) {
            return;
        }
        LinearModel model = LinearModel.storing(Set.of(), best::checkpoint);
        boolean isOfCost = most.cost() < Long.MAX_VALUE;
        new BlockRelaxation(conference, model, some, most, isOfCost ? leastCosts : Map.of());
        // The model says nothing of what lies beyond its budget.
        long beyond = 1 + (isOfCost ? most.cost() : most.conflicts());
        Sum objective = isOfCost ? model.cost() : model.conflicts();
        Search.Outcome outcome = new Search(model, objective)
                .onBound(bound -> prove.accept(Math.min(bound, beyond)))
                .until(() -> best.isDone()
                        || run.seconds() > deadline
                        || !isOfCost && run.bound().conflicts() >= best.score().conflicts())
                .run(byLinearProgramming(allowance.cpSat(deadline, workShare * work)));
        prove.accept(outcome.verdict() == Verdict.INFEASIBLE ? beyond : Math.min(outcome.bound(), beyond));
    }

    private static CpSat byLinearProgramming(CpSat cpSat) {
        return cpSat.with(parameters -> parameters
                .setLinearizationLevel(2)
                .setAddLpConstraintsLazily(false)
                .setRootLpIterations(100_000)
                .setCpModelProbingLevel(0)
                .setSymmetryLevel(0)
                .setMaxPresolveIterations(1));
    }
}
