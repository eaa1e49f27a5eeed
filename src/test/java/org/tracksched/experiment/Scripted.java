package org.tracksched.experiment;

import java.util.Map;
import java.util.function.ToLongBiFunction;
import org.tracksched.model.Schedule;
import org.tracksched.score.Report;
import org.tracksched.score.Score;
import org.tracksched.solve.Options;
import org.tracksched.solve.Progress;
import org.tracksched.solve.Run;
import org.tracksched.solve.Solver;

/** A solver with two parameters that does what a test tells it, and reports the answer as its iterations. */
final class Scripted extends Solver<Scripted> {
    final int x;
    final int y;
    private final ToLongBiFunction<Scripted, Run> script;

    Scripted(ToLongBiFunction<Scripted, Run> script) {
        this(Options.defaults(), 0, 0, script);
    }

    private Scripted(Options options, int x, int y, ToLongBiFunction<Scripted, Run> script) {
        super(options);
        this.x = x;
        this.y = y;
        this.script = script;
    }

    Scripted x(int value) {
        return new Scripted(options(), value, y, script);
    }

    Scripted y(int value) {
        return new Scripted(options(), x, value, script);
    }

    @Override
    public String name() {
        return "scripted";
    }

    @Override
    public String parameters() {
        return "x=" + x + ", y=" + y;
    }

    @Override
    public Scripted withOptions(Options options) {
        return new Scripted(options, x, y, script);
    }

    @Override
    protected Schedule search(Run run) {
        Schedule schedule = run.conference().anySchedule();
        Score score = Report.of(schedule).score();
        run.report(new Progress(script.applyAsLong(this, run), 0, score, score, run.bound(), 0, 0, Map.of()));
        return schedule;
    }
}
