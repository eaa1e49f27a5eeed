package org.tracksched.exact.internal.auto;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.ToLongFunction;
import org.tracksched.exact.internal.backend.Backend.Verdict;
import org.tracksched.exact.internal.backend.CpSat;
import org.tracksched.exact.internal.backend.LinearModel;
import org.tracksched.exact.internal.backend.Search;
import org.tracksched.exact.internal.backend.Sum;
import org.tracksched.exact.internal.explain.Decomposition;
import org.tracksched.exact.internal.relaxation.BlockRelaxation;
import org.tracksched.model.Conference;
import org.tracksched.model.Room;
import org.tracksched.model.Schedule;
import org.tracksched.model.Session;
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

    // The shares of a bound's time after which the steps before the relaxation of all tracks end.
    private static final double END_OF_SMALL_GROUPS = 0.4;
    private static final double END_OF_COSTLY_TRACKS = 0.65;

    /** The shares of a bound's work for one track or a few, and for the costly tracks together. */
    private static final double WORK_OF_SMALL_GROUP = 0.05;

    private static final double WORK_OF_COSTLY_TRACKS = 0.25;

    /** How many tracks are bounded together with those that share their rooms, and the most work for one such group. */
    private static final int MOST_GROUPS = 6;

    private static final double MOST_WORK_OF_GROUP = 0.2 * Allowance.USUAL_WORK;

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
            solve(
                    tracks,
                    new Score(conflicts - 1, Long.MAX_VALUE),
                    1,
                    work,
                    it -> best.prove(new Score(it, leastCost)));
        }
    }

    /** If the best schedule has the fewest conflicts, bounds the cost of ever larger sets of tracks, the dearest first. */
    void boundCost() {
        if (best.score().conflicts() > run.bound().conflicts()) {
            return;
        }
        Map<String, Long> paid = costsByTrack();
        ToLongFunction<Track> unexplained =
                track -> paid.getOrDefault(track.id(), 0L) - leastCosts.getOrDefault(track.id(), 0L);
        List<Track> costly = dearestFirst(unexplained);
        costly.forEach(track -> boundAlone(track, unexplained.applyAsLong(track)));
        double workOfGroup = Math.min(MOST_WORK_OF_GROUP, WORK_OF_SMALL_GROUP * work);
        dearestFirst(unexplained).stream()
                .limit(MOST_GROUPS)
                .map(this::withRoomMates)
                .filter(group -> group.size() > 1)
                .distinct()
                .forEach(group -> boundTogether(group, END_OF_SMALL_GROUPS, workOfGroup));
        if (costly.size() > 1 && costly.size() < tracks.size()) {
            boundTogether(costly, END_OF_COSTLY_TRACKS, WORK_OF_COSTLY_TRACKS * work);
        }
        boundTogether(tracks, 1, (1 - WORK_OF_COSTLY_TRACKS) * work);
    }

    private List<Track> dearestFirst(ToLongFunction<Track> cost) {
        return tracks.stream()
                .filter(track -> cost.applyAsLong(track) > 0)
                .sorted(Comparator.comparingLong(cost).reversed())
                .toList();
    }

    /** A track that pays may have lost its place to one that does not. */
    private List<Track> withRoomMates(Track track) {
        Schedule schedule = best.report().schedule();
        List<Room> rooms =
                schedule.sessionsOf(track).stream().map(Session::room).toList();
        return tracks.stream()
                .filter(other -> schedule.sessionsOf(other).stream().anyMatch(it -> rooms.contains(it.room())))
                .toList();
    }

    private void boundAlone(Track track, long paid) {
        long others = leastCostBesides(List.of(track));
        Score most = withCost(Math.min(paid, best.score().cost() - others) - 1);
        solve(List.of(track), most, END_OF_SMALL_GROUPS, WORK_OF_SMALL_GROUP * work, cost -> {
            leastCosts.merge(track.id(), cost, Math::max);
            best.prove(withCost(others + cost));
        });
    }

    private void boundTogether(List<Track> some, double until, double mostWork) {
        long others = leastCostBesides(some);
        Score most = withCost(best.score().cost() - others - 1);
        solve(some, most, until, mostWork, cost -> best.prove(withCost(others + cost)));
    }

    private long leastCostBesides(List<Track> some) {
        return tracks.stream()
                .filter(track -> !some.contains(track))
                .mapToLong(track -> leastCosts.getOrDefault(track.id(), 0L))
                .sum();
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
    private void solve(List<Track> some, Score most, double until, double mostWork, LongConsumer prove) {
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
                .run(byLinearProgramming(allowance.cpSat(deadline, mostWork)));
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
