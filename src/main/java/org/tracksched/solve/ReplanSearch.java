package org.tracksched.solve;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tracksched.model.Conference;
import org.tracksched.model.ConferenceBuilder;
import org.tracksched.model.InputException;
import org.tracksched.model.Placement;
import org.tracksched.model.Schedule;
import org.tracksched.model.SessionCount;
import org.tracksched.model.Track;
import org.tracksched.model.Weight;
import org.tracksched.model.Weighted;
import org.tracksched.score.Bounds;
import org.tracksched.score.Moves;
import org.tracksched.score.Report;
import org.tracksched.score.Rule;
import org.tracksched.score.Rules;
import org.tracksched.score.Score;
import org.tracksched.score.Violation;

/**
 * One run of a {@link Replan}, as a lexicographic solve. The first stage minimises conflicts and change with no other
 * cost in sight, so its bound is a proof about those two. The second lowers the cost, and is kept only if it gives up
 * nothing of the first. With free rooms, cost and change trade places.
 */
final class ReplanSearch {
    /** Keeps the cost of moving every talk of a large conference within the solvers' range. */
    private static final long MOST_WEIGHT_TIMES_TALKS = 10_000_000_000L;

    private static final double FIRST_SHARE = 0.7;

    /** With more pairs of a talk and a cell than this, the default effort follows the trouble instead of the size. */
    private static final long MOST_CHOICES = 20_000;

    private static final long MOVES_PER_TROUBLE = 8_000;
    private static final long MOST_TROUBLES = 100;
    private static final long FACTOR_IF_CONFLICTS_REMAIN = 60;

    private final long began = System.nanoTime();
    private final Solver<?> solver;
    private final Conference changed;
    private final List<Placement> published;
    private final Frozen frozen;
    private final boolean freeRooms;

    /** The changed conference with the published programme, and with any number of sessions in place of the fewest. */
    private final Conference open;

    private final List<Weighted> softRules;
    private final Set<String> notes = new LinkedHashSet<>();
    private long defaultMoves;
    private long iterations;
    private double secondsToBest;

    ReplanSearch(Solver<?> solver, Conference changed, List<Placement> published, Frozen frozen, boolean freeRooms) {
        this.solver = solver;
        this.changed = changed;
        this.published = published;
        this.frozen = frozen;
        this.freeRooms = freeRooms;
        open = withSessions(track -> SessionCount.FREE)
                .rule(Rule.MOVED_TALKS, Weight.OFF)
                .build();
        softRules = Rule.allActiveIn(open).stream()
                .filter(rule -> !open.weight(rule).isHard())
                .toList();
    }

    Result solve() {
        Report start = start();
        // A new session breaks ties, and all of them together weigh less than the smallest change.
        long changeWeight = 1
                + Math.min(
                        open.groups().size(),
                        open.blocks().size() * open.rooms().size());
        ConferenceBuilder firstStage = freeRooms
                ? keepingSessions(start)
                : withoutCosts().rule(Rule.MOVED_TALKS, changeWeight).rule(newSessions(), 1);
        Result first = run(firstStage, start, softRules.isEmpty() && !freeRooms ? 1 : FIRST_SHARE, null);
        Report best = keepingFrozen(first.schedule());
        best = first.hasSchedule() ? secondStage(best) : best;

        List<Placement> rows = frozen.withPastStaff(best.schedule());
        Report report = Report.of(Schedule.of(changed, rows).withTitlesOf(published));
        best = inOpen(rows);
        boolean isLeastChange = !freeRooms
                && !first.isModelChanged()
                && best.score().conflicts() == first.bound().conflicts()
                && change(best) <= first.bound().cost() / changeWeight;
        describe(report, isLeastChange);

        // A proof about the frozen conference says nothing of the conference itself.
        Score counted = Bounds.of(open);
        long conflicts = frozen.isEmpty() && !freeRooms ? first.bound().conflicts() : counted.conflicts();
        return new Result(
                first.solver(),
                report,
                new Score(conflicts, counted.cost()),
                seconds(),
                secondsToBest,
                iterations,
                first.trace(),
                List.copyOf(notes),
                new Result.Extras(
                        first.hasSchedule(),
                        first.nodes(),
                        first.isModelChanged(),
                        List.of(),
                        !first.isModelChanged()));
    }

    /** As much of the published programme as the greedy construction keeps, mended if it breaks the freeze. */
    private Report start() {
        Schedule start = open.anySchedule();
        long choices =
                (long) open.talks().size() * open.blocks().size() * open.rooms().size();
        if (choices > MOST_CHOICES
                && !freeRooms
                && solver.options().timeLimit() == null
                && solver.options().iterations() == 0) {
            Report report = Report.of(start);
            long troubles = report.score().conflicts() + change(report) / Moves.ROOM + newTalks();
            defaultMoves = MOVES_PER_TROUBLE * Math.min(1 + troubles, MOST_TROUBLES);
        }
        if (!frozen.brokenBy(start).isEmpty()) {
            ConferenceBuilder onlyFrozen = open.toBuilder();
            Rule.allActiveIn(open).forEach(rule -> onlyFrozen.rule(rule, Weight.OFF));
            Score anyCost = new Score(0, Long.MAX_VALUE);
            start = run(onlyFrozen.rule(Rule.MOVED_TALKS, 1), Report.of(start), FIRST_SHARE, anyCost)
                    .schedule();
        }
        return keepingFrozen(start);
    }

    private Report keepingFrozen(Schedule found) {
        List<String> broken = frozen.brokenBy(found);
        if (!broken.isEmpty()) {
            throw new InputException("No way was found to place talk " + broken.get(0) + " without "
                    + (freeRooms ? "changing a published time" : "changing the past")
                    + ". Add a room or a block, freeze less, or allow more time.");
        }
        return inOpen(found.placements());
    }

    /** Weighs the first objective above all that the second now amounts to, so that no saving can pay for it. */
    private Report secondStage(Report first) {
        boolean isAsPublished = change(first) == 0 && newTalks() == 0;
        long gap = freeRooms
                ? change(first)
                : first.score().cost() - Bounds.of(open).cost();
        if (isAsPublished || gap == 0 || Thread.currentThread().isInterrupted()) {
            return first;
        }
        Function<Report, Long> cost = report -> report.score().cost();
        Comparator<Report> order = Comparator.<Report>comparingLong(
                        it -> it.score().conflicts())
                .thenComparing(freeRooms ? cost : ReplanSearch::change)
                .thenComparing(freeRooms ? ReplanSearch::change : cost);
        long most = Math.min(
                Weight.MOST, MOST_WEIGHT_TIMES_TALKS / (1 + open.talks().size()));
        double before = secondsToBest;
        try {
            ConferenceBuilder stage =
                    keepingSessions(first).rule(Rule.MOVED_TALKS, freeRooms ? 1 : Math.min(most, 1 + gap));
            if (freeRooms) {
                softRules.forEach(rule ->
                        stage.rule(rule, Math.min(Weight.MOST, open.weight(rule).value() * (1 + gap))));
            }
            Result found = run(stage, first, 1, null);
            Report second = keepingFrozen(found.schedule());
            if (found.hasSchedule() && order.compare(second, first) < 0) {
                return second;
            }
        } catch (InputException refusal) {
            notes.add("The " + (freeRooms ? "change" : "cost") + " was not minimised. " + refusal.getMessage());
        }
        secondsToBest = before;
        return first;
    }

    /**
     * Solves one stage, with a share of the time and moves that are left. A solver returns nothing worse than its start,
     * and a breach of the freeze counts for more conflicts than the start has, so a start that keeps it is enough.
     */
    private Result run(ConferenceBuilder stage, Report start, double share, @Nullable Score target) {
        if (!frozen.isEmpty()) {
            stage.rule(frozen.rule(1 + start.score().conflicts()), Weight.HARD);
        }
        Conference conference = stage.build();
        Result result = run(conference, start.schedule(), share, target, defaultMoves);
        return defaultMoves > 0 && result.status() == Status.UNKNOWN
                ? run(conference, result.schedule(), share, target, FACTOR_IF_CONFLICTS_REMAIN * defaultMoves)
                : result;
    }

    private Result run(Conference stage, Schedule start, double share, @Nullable Score target, long unlessLimited) {
        Options given = solver.options();
        double now = seconds();
        Duration time = given.timeLimit() == null
                ? null
                : Duration.ofNanos((long) (share * Math.max(0, given.timeLimit().toNanos() - now * 1e9)));
        long moves = given.iterations() == 0
                ? unlessLimited
                : Math.max(1, (long) (share * (given.iterations() - iterations)));
        Options options = new Options(time, moves, given.seed(), given.threads(), start, target, given.listener());
        Result result = solver.withOptions(options).solve(stage);
        iterations += result.iterations();
        secondsToBest = now + result.secondsToBest();
        notes.addAll(result.notes());
        return result;
    }

    private void describe(Report report, boolean isLeastChange) {
        Moves moves = new Moves(open);
        long moved = report.schedule().placements().stream()
                .filter(it -> moves.ofTalk(it.talk(), it.block(), it.room(), it.slot()) > 0)
                .count();
        String claim = ", which is proved the least change" + (frozen.isEmpty() ? "" : " that keeps the past");
        notes.add(
                moved + (moved == 1 ? " talk" : " talks") + " moved" + (moved > 0 && isLeastChange ? claim : "") + ".");
        List<Violation> past =
                report.conflicts().stream().filter(frozen::isPast).toList();
        if (!past.isEmpty()) {
            notes.add("The frozen past has " + past.size() + (past.size() == 1 ? " conflict" : " conflicts")
                    + ", which no re-plan can mend. " + past.get(0).message());
        }
        Set<String> lost = new LinkedHashSet<>(
                published.stream().map(Placement::sessionTitle).toList());
        report.schedule().placements().forEach(row -> lost.remove(row.sessionTitle()));
        lost.remove("");
        lost.forEach(title -> notes.add("No session has the title \"" + title + "\" any more."));
    }

    /** Gives each track that asks for the fewest sessions, and has talks, another number. */
    private ConferenceBuilder withSessions(Function<Track, SessionCount> count) {
        ConferenceBuilder builder = changed.toBuilder().published(published);
        changed.tracks().stream()
                .filter(track -> track.sessions().equals(SessionCount.FEWEST)
                        && !changed.talksOf(track).isEmpty())
                .forEach(track -> builder.track(track.withSessions(count.apply(track))));
        return builder;
    }

    /** Tracks may have the sessions of this schedule, but open no further one for the sake of the cost. */
    private ConferenceBuilder keepingSessions(Report report) {
        return withSessions(track -> {
                    int held = report.schedule().sessionsOf(track).size();
                    SessionCount fewest = changed.sessionsOf(track);
                    return new SessionCount(Math.min(held, fewest.least()), Math.max(held, fewest.most()));
                })
                .rule(Rule.MOVED_TALKS, Weight.OFF);
    }

    private ConferenceBuilder withoutCosts() {
        ConferenceBuilder builder = open.toBuilder();
        softRules.forEach(rule -> builder.rule(rule, Weight.OFF));
        return builder;
    }

    private Weighted newSessions() {
        Set<List<String>> held = new HashSet<>();
        published.stream()
                .filter(old -> open.talks().has(old.talk()))
                .forEach(old -> held.add(List.of(open.talks().get(old.talk()).track(), old.block())));
        return Rules.named("(new sessions)", "A track keeps to the blocks that it had.")
                .sessions()
                .whenBlock((track, block) -> !held.contains(List.of(track.id(), block.id())));
    }

    private long newTalks() {
        return open.talks().size()
                - published.stream().filter(old -> open.talks().has(old.talk())).count();
    }

    private Report inOpen(List<Placement> rows) {
        return Report.of(Schedule.of(open, rows));
    }

    private static long change(Report inOpen) {
        return inOpen.amount(Rule.MOVED_TALKS);
    }

    private double seconds() {
        return (System.nanoTime() - began) / 1e9;
    }
}
