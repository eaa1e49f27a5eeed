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
import org.tracksched.model.ConferenceBuilder;
import org.tracksched.score.Rule;
import org.tracksched.score.Score;
import org.tracksched.solve.Solver;

/** The parts that compare with best known values. With fewer threads than cores, several runs go at once. */
record RecordParts(Benchmarks options) {
    private static final int MOST_TALKS_IN_THIS_PROCESS = 2000;

    /** CoSPLib's terms 1 to 16. */
    private static final List<Rule> TERMS = List.of(
            Rule.TRACK_BLOCK,
            Rule.TRACK_ROOM,
            Rule.BLOCK_ROOM,
            Rule.SIMILAR_TRACKS,
            Rule.ROOMS_PER_TRACK,
            Rule.PARALLEL_SESSIONS,
            Rule.CONSECUTIVE_BLOCKS,
            Rule.TIME_ZONES,
            Rule.TALK_ORDER,
            Rule.TALK_BLOCK,
            Rule.TALK_ROOM,
            Rule.PRESENTER_CLASH_BLOCK,
            Rule.ATTENDEE_CLASH_BLOCK,
            Rule.CHAIR_CLASH,
            Rule.PRESENTER_CLASH_SLOT,
            Rule.ATTENDEE_CLASH_SLOT);

    void hard() throws IOException, InterruptedException {
        List<Case> cases = new Cases(options).hard();
        say(
                "Conflicts / missing seats: %d seeds, %d threads. Instances of over %,d talks run once, by auto, as a whole process with a 512 MB heap.",
                options.seedsOr(5), options.threads, MOST_TALKS_IN_THIS_PROCESS);
        columns("Best known");
        for (Solver<?> solver : options.solversOr("anneal")) {
            measure(cases.stream().filter(it -> !isLarge(it)).toList(), solver, options.timeOr(10), options.seedsOr(5));
        }
        for (Case it : cases.stream().filter(RecordParts::isLarge).toList()) {
            double limit = options.timeOr(30);
            SolveProcess run = SolveProcess.run(options, "512m", it.file(), "--solver", "auto", "--time", "" + limit);
            row(
                    it.name(),
                    "auto",
                    limit,
                    it.reference(),
                    run.score(),
                    verdict(run.score(), it),
                    "",
                    "",
                    run.status(),
                    "",
                    run.wholeSeconds());
        }
    }

    void cosplib() throws IOException {
        List<Case> cases = new Cases(options)
                .cosplib().stream().map(RecordParts::withPublishedWeights).toList();
        say(
                "Conflicts / cost, with the weights of the published results: %d seeds, %d threads.",
                options.seedsOr(3), options.threads);
        columns("Best published");
        for (double limit : options.time > 0 ? List.of(options.time) : List.of(10.0, 60.0)) {
            options.solversOr("auto").forEach(solver -> measure(cases, solver, limit, options.seedsOr(3)));
        }
    }

    private static void columns(String reference) {
        header(
                "Instance",
                "Solver",
                "Limit (s)",
                reference,
                "Median",
                "Median is",
                "Best",
                "Worst",
                "Status",
                "Median to its best (s)",
                "Median run (s)");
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

    private static Case withPublishedWeights(Case it) {
        ConferenceBuilder builder = it.conference().toBuilder();
        for (int term = 1; term <= TERMS.size(); term++) {
            builder.rule(TERMS.get(term - 1), Long.parseLong(it.row().get("w" + term)));
        }
        return new Case(it.name(), it.file(), builder.build(), it.reference(), it.row());
    }
}
