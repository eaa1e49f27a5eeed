package org.tracksched.exact.internal.auto;

import java.time.Duration;
import java.util.List;
import org.tracksched.exact.Formulation;
import org.tracksched.exact.ModelSize;
import org.tracksched.exact.internal.LexicographicSolve;
import org.tracksched.exact.internal.backend.CpSat;
import org.tracksched.exact.internal.compact.CompactEncoding;
import org.tracksched.exact.internal.explain.Decomposition;
import org.tracksched.model.Conference;
import org.tracksched.model.ConferenceBuilder;
import org.tracksched.model.Group;
import org.tracksched.model.Schedule;
import org.tracksched.model.Weight;
import org.tracksched.model.Weighted;
import org.tracksched.score.Report;
import org.tracksched.score.Rule;
import org.tracksched.score.internal.Similarities;
import org.tracksched.solve.Options;
import org.tracksched.solve.Result;
import org.tracksched.solve.Run;
import org.tracksched.solve.Solver;

/** The steps of one run of the solver auto. With no time limit, none of its decisions depends on the clock. */
public final class AutoSearch {
    /** The largest model that CP-SAT is given whole. A re-plan may be larger, since most of it stays as it is. */
    private static final long MOST_VARIABLES = 4_000;

    private static final long MOST_VARIABLES_TO_REPLAN = 20_000;

    /** Rules about pairs can give a model with few variables very many rows. */
    private static final long MOST_ROWS_PER_VARIABLE = 10;

    /** With more conflicts than this beyond the bound, a conference is too tight for CP-SAT. */
    private static final long MOST_UNEXPLAINED = 2;

    /** The most pairs of a talk and a block in a conference whose cost is bounded. */
    private static final long MOST_CHOICES_TO_RELAX = 50_000;

    private static final int FEW_TALKS = 20;
    private static final long BRIEF_MOVES_PER_TALK = 6_000;

    /** A brief run that made less than this share of its moves was cut short too early to count. */
    private static final double LEAST_OF_BRIEF = 0.05;

    // Shares of the time that is left.
    private static final double BRIEF_SHARE = 0.1;
    private static final double SCOUTING_SHARE = 0.2;
    private static final double EXACT_SHARE = 0.4;

    // The thread that seeks a bound first anneals for some seconds, but for no more than a share.
    private static final double SECONDS_BEFORE_BOUND = 5;
    private static final double SECONDS_BEFORE_BOUND_PER_TALK = 0.005;
    private static final double MOST_SHARE_BEFORE_BOUND = 0.65;

    /** The bound may take this many seconds, or half of what is left if that is more. */
    private static final double SECONDS_OF_BOUND = 5;

    /** With no time limit, the bound may take this much of CP-SAT's work. */
    private static final double WORK_OF_BOUND = 1.5 * Allowance.USUAL_WORK;

    /** With no thread to spare, the bound comes after this share. */
    private static final double SHARE_BEFORE_BOUND_ALONE = 0.8;

    // A shorter limit goes wholly to the schedule: the first with a thread to spare for the bound, the second without.
    private static final double LEAST_SECONDS_BESIDE = 6;
    private static final double LEAST_SECONDS_ALONE = 12;

    // A scouting run shorter than these is spent on starting the heuristic and scoring its result.
    private static final double SET_UP_SECONDS = 0.5;
    private static final double SET_UP_SECONDS_PER_TALK = 5e-5;

    private final Run run;
    private final Conference conference;
    private final Solver<?> heuristic;
    private final boolean tidies;
    private final Allowance allowance;
    private final Incumbent best;
    private final Screening screening;

    /** The limit on moves, or 0. */
    private final long limit;

    public AutoSearch(Run run, Solver<?> heuristic, CpSat cpSat, boolean tidies) {
        this.run = run;
        this.heuristic = heuristic;
        this.tidies = tidies;
        conference = run.conference();
        limit = run.options().iterations();
        allowance = new Allowance(run, cpSat, tidies);
        best = new Incumbent(run, heuristic, allowance);
        screening = new Screening(run, heuristic, allowance, best);
    }

    public Schedule solve() {
        if (mayBeSmall() && !isAboutTopicsOrWishes()) {
            solveAsSmall();
        } else if (hasTimeToScout()) {
            scout();
        }
        if (!best.isDone() && isWorthRelaxing()) {
            annealAndRelax();
        } else if (best.isEmpty() || !best.isDone() && (limit == 0 || best.moves() < limit)) {
            screen(best.anneal(limit == 0 ? 0 : limit - best.moves(), 1), 1);
        }
        if (!best.hasSchedule()) {
            return run.standIn("The heuristic found no schedule, so this one heeds no rule. Allow more time.");
        }
        Schedule found = best.report().schedule();
        return tidies && !run.isOver() ? tidied(found) : found;
    }

    /** Anneals briefly, and lets CP-SAT go on from there. */
    private void solveAsSmall() {
        long brief = BRIEF_MOVES_PER_TALK * (1 + conference.talks().size());
        annealBriefly(limit > 0 ? Math.min(brief, 1 + limit / 4) : brief);
        screen(best.report(), BRIEF_SHARE);
        if (!best.isDone() && unexplained() > 0) {
            allowance.withCpSat(
                    () -> new Relaxations(run, allowance, best, EXACT_SHARE, Allowance.USUAL_WORK).boundConflicts());
        }
        if (!best.isDone() && best.hasSchedule() && unexplained() <= MOST_UNEXPLAINED) {
            allowance.withCpSat(this::solveExactly);
        }
    }

    /**
     * On a cold or busy machine, the heuristic can spend its whole share of the time on starting. It then runs again with
     * twice the share, so that no time goes to a proof before there is a schedule worth proving.
     */
    private void annealBriefly(long iterations) {
        best.anneal(iterations, BRIEF_SHARE);
        for (double share = 2 * BRIEF_SHARE;
                allowance.isTimed() && share < 1 && best.moves() < LEAST_OF_BRIEF * iterations && !best.isDone();
                share *= 2) {
            best.anneal(iterations - best.moves(), share);
        }
    }

    /** Screens the parts of a large conference. The start, or else a short run, points to them if there is no time for all. */
    private void scout() {
        double deadline = allowance.deadline(Screening.LONGEST_SHARE);
        Schedule start = run.start();
        if (start != null) {
            screen(Report.of(start), BRIEF_SHARE);
        } else if (screening.hasHardRules()
                && !screening.screen(Decomposition.of(conference), Screening.GLANCE_SHARE)
                && run.seconds() < deadline) {
            screen(best.anneal(limit > 0 ? 1 + limit / 4 : 0, SCOUTING_SHARE), BRIEF_SHARE);
        }
    }

    private void screen(Report report, double share) {
        if (!best.isDone()) {
            screening.screen(Decomposition.inConflict(report), share);
        }
    }

    /** A relaxation needs a good schedule first, for it admits only what is better. */
    private void annealAndRelax() {
        if (allowance.isTimed() && run.options().threads() > 1) {
            best.besideAnnealing(() -> {
                if (best.isEmpty()) {
                    double seconds = SECONDS_BEFORE_BOUND
                            + SECONDS_BEFORE_BOUND_PER_TALK * conference.talks().size();
                    best.anneal(0, shareOf(seconds, 0, MOST_SHARE_BEFORE_BOUND));
                }
                relaxAndAnnealOn(shareOf(SECONDS_OF_BOUND, 0.5, 1));
            });
        } else {
            best.anneal(0, SHARE_BEFORE_BOUND_ALONE);
            relaxAndAnnealOn(1);
        }
    }

    private void relaxAndAnnealOn(double share) {
        screen(best.report(), SCOUTING_SHARE);
        if (!best.isDone()) {
            double work = allowance.isTimed() ? Double.POSITIVE_INFINITY : WORK_OF_BOUND;
            allowance.withCpSat(() -> {
                Relaxations relaxations = new Relaxations(run, allowance, best, share, work);
                relaxations.boundConflicts();
                relaxations.boundCost();
            });
        }
        if (!best.isDone() && allowance.isTimed()) {
            best.anneal(0, 1);
        }
    }

    /** Rules that the compact model lacks are switched off for CP-SAT. No schedule scores worse for that, so its bound holds. */
    private void solveExactly() {
        List<Weighted> leftOut = CompactEncoding.unmodelled(conference);
        ConferenceBuilder builder = conference.toBuilder();
        leftOut.forEach(rule -> builder.rule(rule, Weight.OFF));
        Conference modelled = leftOut.isEmpty() ? conference : builder.build();
        ModelSize size = Formulation.compact().size(modelled);
        long most = isReplan() ? MOST_VARIABLES_TO_REPLAN : MOST_VARIABLES;
        if (size.variables() > most || size.constraints() > MOST_ROWS_PER_VARIABLE * most) {
            return;
        }
        CpSat backend = allowance.cpSat(allowance.deadline(EXACT_SHARE), Allowance.USUAL_WORK);
        Schedule start = best.report().schedule();
        if (leftOut.isEmpty()) {
            best.consider(Report.of(new LexicographicSolve(run, backend).solve(start)), true);
            return;
        }
        Result relaxed = Solver.of("cp-sat", inner -> new LexicographicSolve(inner, backend).solve(inner.start()))
                .withOptions(new Options(
                        allowance.timeFor(SCOUTING_SHARE), 0, run.options().seed(), 1, start, null, row -> {}))
                .solve(modelled);
        run.proved(relaxed.bound());
        best.consider(Report.of(Schedule.of(conference, relaxed.schedule().placements())), true);
    }

    private Schedule tidied(Schedule schedule) {
        Options options = run.options();
        Duration left = allowance.isTimed() ? Duration.ofNanos((long) (run.secondsLeft() * 1e9)) : null;
        return heuristic
                .withOptions(new Options(left, 0, options.seed(), options.threads(), null, null, row -> {}))
                .tidy(schedule);
    }

    private double shareOf(double seconds, double least, double most) {
        return Math.max(least, Math.min(most, seconds / allowance.secondsLeft()));
    }

    private long unexplained() {
        return best.score().conflicts() - run.bound().conflicts();
    }

    private boolean hasTimeToScout() {
        double setUp = Math.max(
                SET_UP_SECONDS, SET_UP_SECONDS_PER_TALK * conference.talks().size());
        return SCOUTING_SHARE * allowance.secondsLeft() > setUp;
    }

    /** A limit on moves asks for a short run, and the relaxation knows nothing of moved talks. */
    private boolean isWorthRelaxing() {
        return limit == 0
                && allowance.mayUseCpSat()
                && allowance.secondsLeft() > (run.options().threads() > 1 ? LEAST_SECONDS_BESIDE : LEAST_SECONDS_ALONE)
                && (long) conference.talks().size() * conference.blocks().size() <= MOST_CHOICES_TO_RELAX
                && !isReplan()
                && !isAboutTopicsOrWishes();
    }

    private boolean isReplan() {
        return Rule.activeIn(conference).contains(Rule.MOVED_TALKS);
    }

    /** No model bounds those costs usefully beyond a few talks, and annealing needs all of its time in one run. */
    private boolean isAboutTopicsOrWishes() {
        int talks = conference.talks().size();
        List<Rule> active = Rule.activeIn(conference);
        boolean hasWishes = active.contains(Rule.MISSED_TALKS) || active.contains(Rule.ROOM_HOPS);
        return talks > FEW_TALKS
                && (hasWishes && conference.wishes().size() >= talks
                        || active.contains(Rule.SPLIT_TOPICS)
                                && Similarities.of(conference).size() >= talks);
    }

    /** By the variables that put talks into sessions, which are counted at once. */
    private boolean mayBeSmall() {
        boolean alone = conference.weight(Rule.PARALLEL_TRACK).isHard()
                || conference.weight(Rule.PARALLEL_SESSIONS).isHard();
        long choices = 0;
        for (Group group : conference.groups()) {
            choices += alone && !group.tracks().get(0).isNone()
                    ? 1
                    : Math.min(
                            conference.rooms().size(),
                            conference.sessionsOf(group.tracks().get(0)).most());
        }
        return choices * conference.blocks().size() <= MOST_VARIABLES / 2;
    }
}
