package org.tracksched.bench.peer;

import ai.timefold.solver.core.api.score.buildin.hardmediumsoft.HardMediumSoftScore;
import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.localsearch.LocalSearchPhaseConfig;
import ai.timefold.solver.core.config.localsearch.decider.acceptor.LocalSearchAcceptorConfig;
import ai.timefold.solver.core.config.localsearch.decider.forager.LocalSearchForagerConfig;
import ai.timefold.solver.core.config.solver.EnvironmentMode;
import ai.timefold.solver.core.config.solver.SolverConfig;
import ai.timefold.solver.core.config.solver.termination.TerminationConfig;
import java.util.Random;
import org.tracksched.model.Schedule;
import org.tracksched.score.Report;
import org.tracksched.score.Score;
import org.tracksched.solve.Options;
import org.tracksched.solve.Run;
import org.tracksched.solve.Solver;

/**
 * Timefold Solver on the article's problem, with its default local search: late acceptance over change and swap moves. It
 * starts from a schedule of sound structure, and starts again with another seed whenever it is stuck.
 */
public final class TimefoldPeer extends Solver<TimefoldPeer> {
    /** The default of 400 is far from converged within seconds; this one is the kinder choice. */
    private static final int LATE_ACCEPTANCE = 50;

    private static final long MILLISECONDS_UNTIL_STUCK = 2_000;

    public TimefoldPeer() {
        this(Options.defaults());
    }

    private TimefoldPeer(Options options) {
        super(options);
    }

    @Override
    protected Schedule search(Run run) {
        Random seeds = new Random(run.options().seed());
        Report best = Report.of(run.conference().anySchedule());
        while (!run.isOver() && run.goal().isBetterThan(best.score())) {
            Report found = descend(run, seeds.nextLong(), best.score());
            best = found.score().isBetterThan(best.score()) ? found : best;
        }
        return best.schedule();
    }

    private static Report descend(Run run, long seed, Score toBeat) {
        var solver = SolverFactory.<Timetable>create(configuration(run, seed)).buildSolver();
        solver.addEventListener(event -> {
            Score score = ours(event.getNewBestSolution().score);
            run.report(score.isBetterThan(toBeat) ? score : toBeat);
        });
        Timetable best = solver.solve(Timetable.of(run.conference().anySchedule()));
        Report report = Report.of(best.schedule(run.conference()));
        if (!report.score().equals(ours(best.score))) {
            throw new IllegalStateException("Timefold scores " + best.score + " where we find " + report);
        }
        return report;
    }

    private static SolverConfig configuration(Run run, long seed) {
        return new SolverConfig()
                .withSolutionClass(Timetable.class)
                .withEntityClasses(Timetable.Meeting.class, Timetable.Lecture.class, Timetable.Duty.class)
                .withEasyScoreCalculatorClass(Scorer.class)
                .withEnvironmentMode(EnvironmentMode.NO_ASSERT)
                .withRandomSeed(seed)
                .withTerminationConfig(new TerminationConfig()
                        .withMillisecondsSpentLimit(Math.round(1000 * run.secondsLeft()))
                        .withUnimprovedMillisecondsSpentLimit(MILLISECONDS_UNTIL_STUCK)
                        .withBestScoreLimit("0hard/" + -run.goal().conflicts() + "medium/"
                                + -run.goal().cost() + "soft"))
                .withPhases(new LocalSearchPhaseConfig()
                        .withAcceptorConfig(new LocalSearchAcceptorConfig().withLateAcceptanceSize(LATE_ACCEPTANCE))
                        .withForagerConfig(new LocalSearchForagerConfig().withAcceptedCountLimit(1)));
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
