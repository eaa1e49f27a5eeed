package org.tracksched.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracksched.TrackSched;
import org.tracksched.io.ScheduleFiles;
import org.tracksched.model.Conference;
import org.tracksched.model.Placement;
import org.tracksched.solve.Replan;
import org.tracksched.solve.Result;
import org.tracksched.solve.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = {"Find a schedule.", "Ctrl-C stops the search, and the best schedule so far is still written."})
final class SolveCommand extends Subcommand {
    @Parameters(paramLabel = "INPUT", description = INPUT)
    private Path input;

    @Option(names = "--solver", paramLabel = "S", description = Limits.SOLVERS)
    private String solverName = "auto";

    @Mixin
    private Limits limits;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of random choices; 1 by default.")
    private long seed = 1;

    @Option(names = "--threads", paramLabel = "N", description = "By default, one for each core.")
    private @Nullable Integer threads;

    @Option(names = "--from", paramLabel = "SCHEDULE", description = "Re-plan: move as few of its talks as possible.")
    private @Nullable Path from;

    @Mixin
    private ScheduleOutputs outputs;

    @Option(names = "--json", description = JSON)
    private boolean json;

    @Override
    public Integer call() {
        Solver<?> seeded = limits.applyTo(TrackSched.solver(solverName)).seed(seed);
        Solver<?> solver = threads == null ? seeded : seeded.threads(threads);
        Conference conference = read(input);
        List<Placement> published = from == null ? null : ScheduleFiles.readPlacements(conference, from, this::warn);
        outputs.check(conference, input, from);
        return Interruption.survive(err(), () -> deliver(solve(solver, conference, published)));
    }

    private Result solve(Solver<?> solver, Conference conference, @Nullable List<Placement> published) {
        try (ProgressLine line = new ProgressLine(err(), "s", limits.wholeSeconds())) {
            Solver<?> watched =
                    solver.onProgress(progress -> line.say(progress.best().toString()));
            return published == null ? watched.solve(conference) : Replan.solve(watched, conference, published);
        } finally {
            Thread.interrupted(); // Files cannot be written by a thread that is still marked as interrupted.
        }
    }

    private int deliver(Result result) {
        List<Path> written = outputs.write(result.schedule(), err());
        if (json) {
            out().println(json(result));
        } else {
            print(result, written);
        }
        return written.size() < outputs.count() ? Main.BAD_INPUT : exitCode(result.report());
    }

    private void print(Result result, List<Path> written) {
        if (written.isEmpty()) {
            out().println(result.schedule() + "\n");
        }
        out().println(result);
        if (result.score().conflicts() > 0) {
            result.report().conflicts().stream().limit(10).forEach(conflict -> out().println("  " + conflict));
            out().println(
                            "'tracksched explain' looks for the cause and a remedy; 'tracksched check' lists every violation.");
        }
        written.forEach(output -> out().println("Wrote " + output));
    }

    private static Json json(Result result) {
        return CheckCommand.totals(new Json().with("status", result.status().name()), result.report())
                .with("bound", result.bound().cost())
                .with("conflictBound", result.bound().conflicts())
                .with("provedBest", result.isProvedBest())
                .with("seconds", result.seconds())
                .with("secondsToBest", result.secondsToBest())
                .with("iterations", result.iterations())
                .with("solver", result.solver())
                .with("notes", result.notes());
    }
}
