package org.tracksched.bench;

import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.tracksched.model.Conference;
import org.tracksched.solve.Result;
import org.tracksched.solve.Solver;

/** Whole solves of a fixed number of moves. Two lengths are run, so that what set-up allocates cancels out. */
@State(Scope.Benchmark)
public class MovesBenchmark {
    private static final int TALKS = 200;
    private static final int LONGER = 4;

    @Param("anneal")
    public String solver;

    @Param("1000000")
    public long moves;

    private final Conference conference = Cases.tight(TALKS);

    @Benchmark
    public Result solve() {
        Result result = Benchmarks.solver(solver).threads(1).iterations(moves).solve(conference);
        if (result.iterations() < moves) {
            throw new IllegalStateException(
                    solver + " stopped after " + result.iterations() + " of " + moves + " moves");
        }
        return result;
    }

    static void print(Benchmarks options) throws RunnerException {
        long few = options.iterationsOr(250_000);
        TimeValue each = TimeValue.milliseconds(Math.round(1000 * options.timeOr(1)));
        Markdown.say(
                "JMH, one thread, %d talks with few chairs and 40%% unavailability. Speed is that of a whole solve of %,d moves. Bytes are what it allocates beyond a solve of %,d, for each further move; they include the trace.",
                TALKS, LONGER * few, few);
        Markdown.header("Solver", "Million moves a second", "Error (99.9%)", "Bytes a move");
        for (Solver<?> solver : options.solversOr("anneal", "paper-sa")) {
            List<RunResult> runs = new Runner(new OptionsBuilder()
                            .include(MovesBenchmark.class.getName())
                            .param("solver", solver.name())
                            .param("moves", "" + few, "" + LONGER * few)
                            .mode(Mode.Throughput)
                            .timeUnit(TimeUnit.SECONDS)
                            .forks(1)
                            .warmupIterations(3)
                            .warmupTime(each)
                            .measurementIterations(5)
                            .measurementTime(each)
                            .addProfiler(GCProfiler.class)
                            .shouldFailOnError(true)
                            .verbosity(VerboseMode.SILENT)
                            .build())
                    .run().stream()
                            .sorted(Comparator.comparingLong(
                                    it -> Long.parseLong(it.getParams().getParam("moves"))))
                            .toList();
            double millions = LONGER * few / 1e6;
            Markdown.row(
                    solver.name(),
                    runs.get(1).getPrimaryResult().getScore() * millions,
                    runs.get(1).getPrimaryResult().getScoreError() * millions,
                    (bytes(runs.get(1)) - bytes(runs.get(0))) / ((LONGER - 1) * few));
        }
    }

    private static double bytes(RunResult run) {
        return run.getSecondaryResults().get("gc.alloc.rate.norm").getScore();
    }
}
