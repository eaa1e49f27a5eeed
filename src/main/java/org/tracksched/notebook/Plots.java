package org.tracksched.notebook;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tracksched.experiment.Tables;
import org.tracksched.model.Conference;
import org.tracksched.model.Schedule;
import org.tracksched.plot.Chart;
import org.tracksched.plot.Charts;
import org.tracksched.plot.Figures;
import org.tracksched.score.Report;
import org.tracksched.score.Score;
import org.tracksched.solve.Progress;
import org.tracksched.solve.Result;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.components.Figure;

/**
 * Charts of the library's values. In a notebook, one that ends a cell is drawn; elsewhere, pass it to
 * {@link #show} or {@link #save}. For a table of your own, see {@link Charts}.
 *
 * <pre>{@code
 * Plots.save(Plots.convergence(result), "convergence.png");
 * }</pre>
 */
public final class Plots {
    private static final int MOST_BARS = 100;
    private static final int WINDOWS = 80;

    private Plots() {}

    /** One run's current and best score, temperature and reheats; or, of several, each one's best. */
    public static Chart convergence(Result... results) {
        return convergence(List.of(results));
    }

    /** Each solver's median best score, in a band from the least to the greatest of its runs. */
    public static Chart convergence(List<Result> results) {
        return Charts.convergence(Tables.trace(results));
    }

    /** The same, for groups of runs under names of your own, such as one solver's settings. */
    public static Chart convergence(Map<String, List<Result>> groups) {
        List<String> names = new ArrayList<>();
        groups.forEach((name, runs) -> runs.forEach(run -> names.add(name)));
        Table trace =
                Tables.trace(groups.values().stream().flatMap(List::stream).toList());
        trace.forEach(row -> row.setString("solver", names.get((int) row.getLong("run") - 1)));
        return Charts.convergence(trace);
    }

    /** The share of each kind of move that an annealer accepted, as the run went on. */
    public static Chart acceptance(Result result) {
        Table shares = Tables.acceptance(result);
        if (shares.isEmpty()) {
            throw new IllegalArgumentException("This run of " + result.solver()
                    + " recorded no moves. Plot an annealer's run that does not end at once.");
        }
        long window = Math.max(1, result.iterations() / WINDOWS);
        shares.forEach(row -> row.setLong("iteration", (row.getLong("iteration") + window - 1) / window * window));
        return Charts.line(shares, "iteration", "accepted", "operator")
                .title("Moves accepted by " + result.solver())
                .yTitle("share accepted");
    }

    /** The best score and the proved bound over time: the gap that an exact solver closes. */
    public static Chart bounds(Result result) {
        return Charts.bounds(Tables.trace(result)).title("Incumbent and bound of " + result.solver());
    }

    /** For each solver, the share of its runs that had no conflict and at most this cost by each time. */
    public static Chart timeToTarget(List<Result> results, long cost) {
        return timeToTarget(results, new Score(0, cost));
    }

    /** For each solver, the share of its runs that had at least this good a score by each time. */
    public static Chart timeToTarget(List<Result> results, Score target) {
        Table runs = Table.create(
                StringColumn.create("solver"), DoubleColumn.create("seconds"), BooleanColumn.create("reached"));
        for (Result result : results) {
            boolean reached = !target.isBetterThan(result.score());
            Row row = runs.appendRow();
            row.setString("solver", result.solver());
            row.setBoolean("reached", reached);
            row.setDouble(
                    "seconds",
                    result.trace().stream()
                            .filter(at -> !target.isBetterThan(at.best()))
                            .mapToDouble(Progress::seconds)
                            .reduce(reached ? result.secondsToBest() : result.seconds(), Math::min));
        }
        return Charts.timeToTarget(runs, "seconds", "reached", "solver").title("Time to " + target);
    }

    /** Each session's audience, seated and not, and its empty seats. Of many, the 100 that lack most. */
    public static Chart seats(Schedule schedule) {
        Table all = Tables.sessions(schedule);
        boolean many = all.rowCount() > MOST_BARS;
        Table sessions = many ? all.sortDescendingOn("missingSeats").first(MOST_BARS) : all;
        DoubleColumn missing =
                sessions.longColumn("missingSeats").asDoubleColumn().setName("without a seat");
        DoubleColumn seated =
                sessions.longColumn("attendance").subtract(missing).setName("seated");
        DoubleColumn empty = sessions.longColumn("capacity").subtract(seated).setName("empty seats");
        StringColumn names = StringColumn.create(
                "session",
                IntStream.range(0, sessions.rowCount())
                        .mapToObj(row -> sessions.getString(row, "block") + " / " + sessions.getString(row, "room")));
        return Charts.bars(
                        Table.create(names, seated, missing, empty),
                        "session",
                        seated.name(),
                        missing.name(),
                        empty.name())
                .stacked()
                .title("Seats by session" + (many ? ": the " + MOST_BARS + " that lack most" : ""))
                .xTitle("session (block / room)")
                .yTitle("seats");
    }

    /** For each track and block, the share of the track's people who are unavailable. */
    public static Chart availability(Conference conference) {
        return Charts.heatMap(Tables.availability(conference), "block", "track", "shareUnavailable")
                .title("Who is unavailable when");
    }

    /** The score by rule. */
    public static Chart breakdown(Schedule schedule) {
        return breakdown(Report.of(schedule));
    }

    /** The score by rule: conflicts for a hard rule, cost for a weighted one. */
    public static Chart breakdown(Report report) {
        return Charts.breakdown(Tables.breakdown(report)).title("Score by rule: " + report.score());
    }

    /** Writes any figure in the format of the file's extension: html, svg, png or json. */
    public static Path save(Figure figure, Path file) {
        return Figures.save(figure, file);
    }

    /** As {@link #save(Figure, Path)}. */
    public static Path save(Figure figure, String file) {
        return save(figure, Path.of(file));
    }

    /** Opens any figure in the browser, if there is one, and returns its page. */
    public static Path show(Figure figure) {
        return Figures.show(figure);
    }
}
