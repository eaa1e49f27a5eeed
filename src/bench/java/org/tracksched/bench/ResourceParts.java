package org.tracksched.bench;

import static org.tracksched.bench.Markdown.header;
import static org.tracksched.bench.Markdown.median;
import static org.tracksched.bench.Markdown.row;
import static org.tracksched.bench.Markdown.say;
import static org.tracksched.bench.Markdown.text;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tracksched.anneal.Annealer;
import org.tracksched.bench.Cases.Case;
import org.tracksched.exact.SolverUnavailableException;
import org.tracksched.io.ConferenceFiles;
import org.tracksched.io.ScheduleFiles;
import org.tracksched.model.Conference;
import org.tracksched.model.InputException;
import org.tracksched.model.Schedule;
import org.tracksched.solve.Result;
import org.tracksched.solve.Solver;

/** The parts that measure time and memory, not the quality of schedules. */
record ResourceParts(Benchmarks options) {
    void scale() throws IOException {
        long moves = options.iterationsOr(1_000_000);
        say(
                "Generated conferences with few chairs and 40%% unavailability; anneal on one thread; medians of %d, warm. Set-up is a solve of one move, with its scoring. Memory is the live heap of the conference and a running solver. A move's time is that of %,d, less set-up.",
                options.seedsOr(3), moves);
        header("Talks", "Read (ms)", "Set-up (ms)", "Write (ms)", "Memory (MB)", "Move (ns)");
        measure(2000, moves);
        for (int talks : sizes()) {
            row(measure(talks, moves));
        }
    }

    private Object[] measure(int talks, long moves) throws IOException {
        Path folder = Files.createTempDirectory("tracksched-bench");
        Path input = folder.resolve("conference.cs");
        Path output = folder.resolve("schedule.csv");
        Annealer annealer = new Annealer().threads(1);
        try {
            ConferenceFiles.write(Cases.tight(talks), input);
            double megabytes = megabytes(input, annealer.iterations(moves));
            Conference conference = ConferenceFiles.read(input);
            Schedule schedule = annealer.iterations(1).solve(conference).schedule();
            double setUp = medianSeconds(() -> annealer.iterations(1).solve(conference));
            List<Double> nanoseconds = new ArrayList<>();
            for (int seed = 1; seed <= options.seedsOr(3); seed++) {
                Result result = annealer.iterations(moves).seed(seed).solve(conference);
                nanoseconds.add(1e9 * (result.seconds() - setUp) / result.iterations());
            }
            double read = medianSeconds(() -> ConferenceFiles.read(input));
            double write = medianSeconds(() -> ScheduleFiles.write(schedule, output));
            return new Object[] {talks, 1000 * read, 1000 * setUp, 1000 * write, megabytes, median(nanoseconds)};
        } finally {
            for (Path path : List.of(input, output, folder)) {
                Files.deleteIfExists(path);
            }
        }
    }

    /** The tiny solve drops the last result, which solvers keep, from the heap that is subtracted. */
    private static double megabytes(Path input, Annealer annealer) {
        annealer.iterations(1).solve(Cases.tight(50));
        long before = liveHeap();
        AtomicLong during = new AtomicLong();
        annealer.onProgress(progress -> {
                    if (progress.iteration() > 0 && during.get() == 0) {
                        during.set(liveHeap());
                    }
                })
                .solve(ConferenceFiles.read(input));
        return (during.get() - before) / 1e6;
    }

    private static long liveHeap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    void startUp() throws IOException, InterruptedException {
        List<Case> cases = new Cases(options)
                .article().stream()
                        .filter(it -> it.reference().conflicts() == 0)
                        .toList();
        if (cases.isEmpty()) {
            throw new Cases.Missing("none of these instances is feasible");
        }
        List<List<String>> commands = options.commands.isEmpty()
                ? List.of(SolveProcess.fromJar(options, "128m"))
                : options.commands.stream().map(it -> List.of(it.split(" "))).toList();
        say(
                "Whole processes on %d threads and %d feasible instances. The commands take turns.",
                options.threads, cases.size());
        header("Command", "Seed", "OPTIMAL", "Median (s)", "Worst (s)", "Total (s)", "Times the first command's total");
        for (int seed = 1; seed <= options.seedsOr(1); seed++) {
            Map<List<String>, List<SolveProcess>> runs = new LinkedHashMap<>();
            for (Case it : cases) {
                for (List<String> command : commands) {
                    runs.computeIfAbsent(command, key -> new ArrayList<>())
                            .add(SolveProcess.run(command, options.threads, it.file(), "--seed=" + seed));
                }
            }
            List<Double> totals = new ArrayList<>();
            for (var ofCommand : runs.entrySet()) {
                List<Double> seconds = ofCommand.getValue().stream()
                        .map(SolveProcess::wholeSeconds)
                        .toList();
                double total = seconds.stream().mapToDouble(it -> it).sum();
                totals.add(total);
                row(
                        String.join(" ", ofCommand.getKey()),
                        seed,
                        ofCommand.getValue().stream()
                                .filter(it -> it.status().equals("OPTIMAL"))
                                .count(),
                        median(seconds),
                        Collections.max(seconds),
                        total,
                        total / totals.get(0));
            }
        }
    }

    void overrun() {
        double limit = options.timeOr(2);
        List<Conference> conferences = sizes().stream().map(Cases::tight).toList();
        say(
                "Seconds until a solver returns under a limit of %s s, on generated conferences with few chairs and 40%% unavailability; %d threads.",
                text(limit), options.threads);
        header(Stream.of(
                        Stream.of("Solver"),
                        sizes().stream().map(it -> it + " talks"),
                        Stream.of("Within the limit + 1 s"))
                .flatMap(it -> it)
                .toArray(String[]::new));
        for (Solver<?> solver : options.solversOr("anneal", "auto", "paper-sa", "cp-sat", "highs", "gurobi")) {
            List<Object> cells = new ArrayList<>(List.of(solver.name()));
            double worst = -1;
            for (Conference conference : conferences) {
                try {
                    double seconds = seconds(() -> solver.timeLimit(limit).solve(conference));
                    worst = Math.max(worst, seconds);
                    cells.add(seconds);
                } catch (InputException | SolverUnavailableException refusal) {
                    cells.add("refused");
                    System.err.println(solver.name() + ": " + refusal.getMessage());
                }
            }
            cells.add(worst < 0 ? "not run" : worst <= limit + 1 ? "yes" : "no");
            row(cells.toArray());
        }
    }

    private List<Integer> sizes() {
        return Stream.of(200, 2000, 20_000)
                .filter(it -> Pattern.compile(options.only).matcher("" + it).find())
                .toList();
    }

    private double medianSeconds(Runnable work) {
        work.run();
        return median(
                Stream.generate(() -> seconds(work)).limit(options.seedsOr(3)).toList());
    }

    private static double seconds(Runnable work) {
        long began = System.nanoTime();
        work.run();
        return (System.nanoTime() - began) / 1e9;
    }
}
