package org.tracksched.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tracksched.model.Conference;
import org.tracksched.model.ConferenceBuilder;
import org.tracksched.model.Placement;
import org.tracksched.model.Schedule;
import org.tracksched.model.SessionCount;
import org.tracksched.model.Track;
import org.tracksched.model.Weight;
import org.tracksched.score.Bounds;
import org.tracksched.score.Moves;
import org.tracksched.score.Report;
import org.tracksched.score.Rule;
import org.tracksched.score.Score;

/**
 * Schedules a changed conference close to its published programme: first the fewest conflicts, then the fewest talks
 * moved (a new time counts more than a new room), then the fewest new chairs and organizers, then the lowest cost.
 *
 * <pre>{@code
 * Conference changed = conference.toBuilder().removeTalk("B").unavailable("Ada", "Tue").build();
 * Result result = Replan.solve(new Annealer(), changed, published.placements());
 * }</pre>
 */
public final class Replan {
    /** Keeps the cost of moving every talk of a large conference within the solvers' range. */
    private static final long MOST_WEIGHT_TIMES_TALKS = 10_000_000_000L;

    private Replan() {}

    /** The new schedule, with the score, bound and status that it has in the changed conference itself. */
    public static Result solve(Solver<?> solver, Conference changed, List<Placement> published) {
        Conference anchored = anchor(changed, published);
        Result found = solver.startFrom(anchored.anySchedule()).solve(anchored);
        Report report = Report.of(Schedule.of(changed, found.schedule().placements()));
        long moved = found.report().violations(Rule.MOVED_TALKS).stream()
                .filter(it -> it.amount() >= Moves.ROOM)
                .count();
        List<String> notes = new ArrayList<>(found.notes());
        notes.add(moved + (moved == 1 ? " talk" : " talks") + " moved"
                + (moved > 0 && found.isProvedBest() ? ", which is proved the least change." : "."));
        Score bound = new Score(found.bound().conflicts(), Bounds.of(changed).cost());
        return Solver.remember(new Result(
                found.solver(),
                report,
                bound,
                found.seconds(),
                found.secondsToBest(),
                found.iterations(),
                found.trace(),
                notes));
    }

    /**
     * The conference that is really solved: a track that asks for the fewest sessions may keep all that it had, and the
     * smallest change outweighs the whole cost of the published programme.
     */
    static Conference anchor(Conference changed, List<Placement> published) {
        Map<String, Set<List<String>>> cells = new HashMap<>();
        for (Placement old : published) {
            if (changed.talks().has(old.talk())) {
                cells.computeIfAbsent(changed.talks().get(old.talk()).track(), key -> new HashSet<>())
                        .add(List.of(old.block(), old.room()));
            }
        }
        ConferenceBuilder builder = changed.toBuilder().published(published).rule(Rule.MOVED_TALKS, Weight.OFF);
        for (Track track : changed.tracks()) {
            SessionCount count = changed.sessionsOf(track);
            int had = cells.getOrDefault(track.id(), Set.of()).size();
            if (track.sessions().equals(SessionCount.FEWEST)) {
                builder.track(track.withSessions(new SessionCount(count.least(), Math.max(count.most(), had))));
            }
        }
        long weight = 1 + Report.of(builder.build().anySchedule()).score().cost();
        long audience =
                changed.tracks().stream().mapToLong(Track::attendance).max().orElse(0);
        for (Rule rule : Rule.activeIn(changed)) {
            weight += changed.weight(rule).value() * (rule == Rule.MISSING_SEATS ? audience : 1);
        }
        long most = Math.min(
                Weight.MOST, MOST_WEIGHT_TIMES_TALKS / (1 + changed.talks().size()));
        return builder.rule(Rule.MOVED_TALKS, Math.min(weight, most)).build();
    }
}
