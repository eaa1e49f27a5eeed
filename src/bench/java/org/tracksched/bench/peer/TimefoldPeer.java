package org.tracksched.bench.peer;

import ai.timefold.solver.core.api.score.buildin.hardmediumsoft.HardMediumSoftScore;
import ai.timefold.solver.core.api.solver.SolverConfigOverride;
import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.localsearch.LocalSearchPhaseConfig;
import ai.timefold.solver.core.config.localsearch.decider.acceptor.LocalSearchAcceptorConfig;
import ai.timefold.solver.core.config.localsearch.decider.forager.LocalSearchForagerConfig;
import ai.timefold.solver.core.config.solver.EnvironmentMode;
import ai.timefold.solver.core.config.solver.SolverConfig;
import ai.timefold.solver.core.config.solver.termination.TerminationConfig;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.tracksched.model.Schedule;
import org.tracksched.score.Report;
import org.tracksched.score.Score;
import org.tracksched.solve.Options;
import org.tracksched.solve.Run;
import org.tracksched.solve.Solver;

/**
 * Timefold Solver on the article's problem, with constraint streams and its default local search: late acceptance over
 * change and swap moves. It starts from a schedule of sound structure, and building its factory is not timed.
 */
public final class TimefoldPeer extends Solver<TimefoldPeer> {
    /** The default of 400 is far from converged within a limit of seconds; this one is the kinder choice. */
    private static final int LATE_ACCEPTANCE = 30;

    private static final Map<Long, SolverFactory<Timetable>> FACTORY_BY_SEED = new ConcurrentHashMap<>();

    private final SolverFactory<Timetable> factory;

    public TimefoldPeer() {
        this(Options.defaults());
    }

    private TimefoldPeer(Options options) {
        super(options);
        factory = FACTORY_BY_SEED.computeIfAbsent(
                options.seed(),
                seed -> SolverFactory.create(new SolverConfig()
                        .withSolutionClass(Timetable.class)
                        .withEntityClasses(Timetable.Meeting.class, Timetable.Lecture.class, Timetable.Duty.class)
                        .withConstraintProviderClass(Constraints.class)
                        .withEnvironmentMode(EnvironmentMode.NO_ASSERT)
                        .withRandomSeed(seed)
                        .withPhases(new LocalSearchPhaseConfig()
                                .withAcceptorConfig(
                                        new LocalSearchAcceptorConfig().withLateAcceptanceSize(LATE_ACCEPTANCE))
                                .withForagerConfig(new LocalSearchForagerConfig().withAcceptedCountLimit(1)))));
    }

    @Override
    protected Schedule search(Run run) {
        Timetable start = Timetable.of(run.conference().anySchedule());
        TerminationConfig end = new TerminationConfig()
                .withMillisecondsSpentLimit(Math.round(1000 * run.secondsLeft()))
                .withBestScoreLimit("0hard/" + -run.goal().conflicts() + "medium/"
                        + -run.goal().cost() + "soft");
        var solver = factory.buildSolver(new SolverConfigOverride<Timetable>().withTerminationConfig(end));
        solver.addEventListener(event -> run.report(ours(event.getNewBestSolution().score)));
        Timetable best = solver.solve(start);
        Schedule schedule = best.schedule(run.conference());
        if (!Report.of(schedule).score().equals(ours(best.score))) {
            throw new IllegalStateException("Timefold scores " + best.score + " where we find " + Report.of(schedule));
        }
        return schedule;
    }

    private static Score ours(HardMediumSoftScore score) {
        return new Score(-score.mediumScore(), -score.softScore());
    }

    @Override
    public String name() {
        return "timefold";
    }

    @Override
    public TimefoldPeer withOptions(Options options) {
        return new TimefoldPeer(options);
    }
}
