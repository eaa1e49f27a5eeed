package org.tracksched.bench;

import static org.tracksched.bench.Markdown.header;
import static org.tracksched.bench.Markdown.median;
import static org.tracksched.bench.Markdown.row;
import static org.tracksched.bench.Markdown.say;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.tracksched.bench.Cases.Case;
import org.tracksched.io.ConferenceFiles;
import org.tracksched.model.ConferenceBuilder;
import org.tracksched.score.Rule;
import org.tracksched.score.Score;

/** The part on CoSPLib's workbooks, each solved as a user would: by the whole solve command, in a JVM of its own. */
record CosplibPart(Benchmarks options) {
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

    void cosplib() throws IOException, InterruptedException {
        List<Case> cases = new Cases(options).cosplib();
        say(
                "Conflicts / cost, with the weights of the published results: whole processes, %d threads, medians of %d seeds.",
                options.threads, options.seedsOr(3));
        header(
                "Workbook",
                "Record",
                "Limit (s)",
                "Median",
                "Each seed",
                "Bound",
                "Proved",
                "Whole process (s)",
                "Slowest (s)");
        for (Case it : cases) {
            Path file = withPublishedWeights(it);
            List<SolveProcess> all = new ArrayList<>();
            for (double limit : options.limits) {
                all.addAll(measure(it, file, limit));
            }
            Score bound = Collections.max(all.stream().map(SolveProcess::bound).toList());
            if (all.stream().anyMatch(run -> run.score().isBetterThan(bound))) {
                throw new IllegalStateException("On " + it.name() + ", one run beat the bound of another: " + all);
            }
        }
    }

    /** A limit of 0 stands for none. */
    private List<SolveProcess> measure(Case it, Path file, double limit) throws IOException, InterruptedException {
        List<SolveProcess> runs = new ArrayList<>();
        for (int seed = 1; seed <= options.seedsOr(3); seed++) {
            String[] arguments =
                    limit > 0 ? new String[] {"--seed=" + seed, "--time=" + limit} : new String[] {"--seed=" + seed};
            runs.add(SolveProcess.run(options, "2g", file, arguments));
        }
        List<Double> seconds = runs.stream().map(SolveProcess::wholeSeconds).toList();
        row(
                it.name(),
                it.reference().cost(),
                limit > 0 ? limit : "none",
                median(runs.stream().map(SolveProcess::score).toList()),
                runs.stream().map(run -> "" + run.score().cost()).collect(Collectors.joining(", ")),
                median(runs.stream().map(SolveProcess::bound).toList()),
                runs.stream().filter(run -> run.score().equals(run.bound())).count(),
                median(seconds),
                Collections.max(seconds));
        return runs;
    }

    private static Path withPublishedWeights(Case it) throws IOException {
        ConferenceBuilder builder = it.conference().toBuilder();
        for (int term = 1; term <= TERMS.size(); term++) {
            builder.rule(TERMS.get(term - 1), Long.parseLong(it.row().get("w" + term)));
        }
        Path folder = Files.createTempDirectory("tracksched-bench");
        Path file = folder.resolve(it.name() + ".xlsx");
        folder.toFile().deleteOnExit();
        file.toFile().deleteOnExit();
        ConferenceFiles.write(builder.build(), file);
        return file;
    }
}
