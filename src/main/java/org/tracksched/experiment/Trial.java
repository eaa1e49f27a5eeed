package org.tracksched.experiment;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracksched.exact.SolverUnavailableException;
import org.tracksched.model.Conference;
import org.tracksched.model.Schedule;
import org.tracksched.solve.Options;
import org.tracksched.solve.Result;
import org.tracksched.solve.Solver;

/**
 * One run of a study, yet to be made.
 *
 * @param labels the cells that are known beforehand: the instance, the values of the sweeps, the seed, the fingerprint
 * @param suffix what tells this solver from another of the same name
 */
record Trial(
        Conference conference,
        Solver<?> solver,
        @Nullable Solver<?> fallBack,
        Map<String, String> labels,
        String suffix) {
    static final List<String> NUMBERS = List.of(
            "conflicts", "cost", "missingSeats", "boundConflicts", "bound", "seconds", "secondsToBest", "iterations");
    static final List<String> RESULTS = Stream.concat(
                    Stream.of("solver", "seed", "status", "feasible", "proved"), NUMBERS.stream())
            .toList();

    /** Two rows are the same run if they have the same key. */
    static String key(Map<String, String> row) {
        return row.get("fingerprint") + "/" + row.get("seed");
    }

    /** Everything but the seed that can change what a solver finds. */
    static String settings(Solver<?> solver) {
        Options options = solver.options();
        Schedule start = options.start();
        return (solver.parameters().isEmpty() ? "" : solver.parameters() + ", ") + "threads=" + options.threads()
                + (options.iterations() == 0 ? "" : ", iterations=" + options.iterations())
                + (options.timeLimit() == null
                        ? ""
                        : ", seconds=" + options.timeLimit().toNanos() / 1e9)
                + (options.target() == null ? "" : ", target=(" + options.target() + ")")
                + (start == null ? "" : ", start=" + Fingerprint.of(start.placements(), start.sessions()));
    }

    /** A row of this run under this study's names: it may have been saved by one that numbered its subjects otherwise. */
    Map<String, String> relabel(Map<String, String> saved) {
        Map<String, String> row = new HashMap<>(saved);
        row.putAll(labels);
        row.put("solver", saved.getOrDefault("solver", "").replaceFirst(" #\\d+$", "") + suffix);
        return row;
    }

    Map<String, String> run(Map<String, ToDoubleFunction<Result>> measures) {
        try {
            return run(solver, measures);
        } catch (SolverUnavailableException e) {
            if (fallBack == null) {
                throw e;
            }
            return run(
                    fallBack.seed(solver.options().seed())
                            .threads(solver.options().threads()),
                    measures);
        }
    }

    private Map<String, String> run(Solver<?> chosen, Map<String, ToDoubleFunction<Result>> measures) {
        Result result = chosen.solve(conference);
        Map<String, String> row = new HashMap<>(labels);
        row.putAll(Columns.row(
                RESULTS,
                List.of(
                        result.solver() + suffix,
                        chosen.options().seed(),
                        result.status(),
                        result.score().conflicts() == 0,
                        result.isProvedBest(),
                        result.score().conflicts(),
                        result.score().cost(),
                        result.report().missingSeats(),
                        result.bound().conflicts(),
                        result.bound().cost(),
                        Math.round(result.seconds() * 1e6) / 1e6,
                        Math.round(result.secondsToBest() * 1e6) / 1e6,
                        result.iterations())));
        measures.forEach((name, measure) -> row.put(name, Double.toString(measure.applyAsDouble(result))));
        row.put("settings", settings(chosen));
        return row;
    }
}
