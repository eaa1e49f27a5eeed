package org.tracksched.bench;

import static org.tracksched.bench.Markdown.header;
import static org.tracksched.bench.Markdown.median;
import static org.tracksched.bench.Markdown.row;
import static org.tracksched.bench.Markdown.say;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.tracksched.bench.Cases.Case;
import org.tracksched.score.Score;
import org.tracksched.solve.Solver;

/** The part on tight and large instances. With fewer threads than cores, several runs go at once. */
record HardPart(Benchmarks options) {
    private static final int MOST_TALKS_IN_THIS_PROCESS = 2000;

    void hard() throws IOException, InterruptedException {
        List<Case> cases = new Cases(options).hard();
        say(
                "Conflicts / missing seats: %d seeds, %d threads. Instances of over %,d talks run once, by auto, as a whole process with a 512 MB heap.",
                options.seedsOr(3), options.threads, MOST_TALKS_IN_THIS_PROCESS);
        header(
                "Instance",
                "Solver",
                "Limit (s)",
                "Best known",
                "Median",
                "Median is",
                "Best",
                "Worst",
                "Bound",
                "Status",
                "Median to its best (s)",
                "Median run (s)");
        for (Solver<?> solver : options.solversOr("auto")) {
            measure(cases.stream().filter(it -> !isLarge(it)).toList(), solver, options.timeOr(10), options.seedsOr(3));
        }
        for (Case it : cases.stream().filter(HardPart::isLarge).toList()) {
            double limit = options.timeOr(30);
            SolveProcess run =
                    SolveProcess.run(options, "512m", it.file(), "--solver", "auto", "--no-tidy", "--time", "" + limit);
            row(
                    it.name(),
                    "auto",
                    limit,
                    it.reference(),
                    run.score(),
                    verdict(run.score(), it),
                    "",
                    "",
                    run.bound(),
                    run.status(),
                    "",
                    run.wholeSeconds());
        }
    }

    private void measure(List<Case> cases, Solver<?> solver, double limit, int seeds) {
        Benchmarks.eachSeed(
                cases,
                seeds,
                options.threads,
                (it, seed) -> Outcome.run(solver.timeLimit(limit).seed(seed), it),
                (it, runs) -> {
                    List<Score> scores = runs.stream().map(Outcome::score).toList();
                    row(
                            it.name(),
                            solver.name(),
                            limit,
                            it.reference(),
                            median(scores),
                            verdict(median(scores), it),
                            Collections.min(scores),
                            Collections.max(scores),
                            median(runs.stream().map(Outcome::bound).toList()),
                            runs.stream()
                                    .map(run -> run.status().name())
                                    .distinct()
                                    .sorted()
                                    .collect(Collectors.joining(", ")),
                            median(runs.stream().map(Outcome::secondsToBest).toList()),
                            median(runs.stream().map(Outcome::seconds).toList()));
                });
    }

    private static boolean isLarge(Case it) {
        return it.conference().talks().size() > MOST_TALKS_IN_THIS_PROCESS;
    }

    private static String verdict(Score score, Case it) {
        return List.of("better", "equal", "worse").get(1 + Integer.signum(score.compareTo(it.reference())));
    }
}
