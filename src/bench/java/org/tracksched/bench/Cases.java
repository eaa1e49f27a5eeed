package org.tracksched.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.tracksched.exact.ExactSolver;
import org.tracksched.generate.Generator;
import org.tracksched.io.ConferenceFiles;
import org.tracksched.model.Conference;
import org.tracksched.score.Score;

/** The instances, each with the score to reach. */
final class Cases {
    private static final double SECONDS_FOR_A_REFERENCE = 30;

    private final Path data;
    private final Pattern only;

    /** An instance, with its row of the table of records. */
    record Case(String name, Path file, Conference conference, Score reference, Map<String, String> row) {}

    /** A part has nothing to run on. */
    static final class Missing extends RuntimeException {
        private static final long serialVersionUID = 1;

        Missing(String message) {
            super(message);
        }
    }

    Cases(Benchmarks options) {
        data = options.data;
        only = Pattern.compile(options.only);
    }

    /** The authors' 45 or, without them, ours. */
    List<Case> article() throws IOException {
        if (Files.exists(data.resolve("paper/reference.csv"))) {
            return authors();
        }
        Markdown.say(
                "The authors' instances are not in %s: these are ours, with the best score of cp-sat as reference.",
                data);
        return some(Generator.articleShapes().stream()
                .filter(shape -> only.matcher(shape.name()).find())
                .map(shape -> {
                    Conference it = shape.generate();
                    Score best = ExactSolver.cpSat()
                            .timeLimit(SECONDS_FOR_A_REFERENCE)
                            .solve(it)
                            .score();
                    return new Case(it.name(), Path.of("instances", it.name() + ".cs"), it, best, Map.of());
                })
                .toList());
    }

    List<Case> authors() throws IOException {
        return some(read("paper/reference.csv", "paper/instances", ".cs"));
    }

    List<Case> hard() throws IOException {
        return some(read("hard/best-known.csv", "hard", ".cs"));
    }

    /** The instance whose optimum is above the seat bound, if it is there. */
    List<Case> gap() throws IOException {
        boolean wanted = only.matcher("gap-173").find() && Files.exists(data.resolve("hard/gap-173.cs"));
        return wanted
                ? hard().stream().filter(it -> it.name().equals("gap-173")).toList()
                : List.of();
    }

    List<Case> cosplib() throws IOException {
        return some(read("cosplib/best-published.csv", "cosplib/workbooks", ".xlsx"));
    }

    /** A conference with so few chairs and so many absences that no solver meets the bound and stops early. */
    static Conference tight(int talks) {
        return new Generator()
                .talks(talks)
                .chairPool(talks / 12)
                .unavailability(0.4)
                .generate();
    }

    private List<Case> read(String table, String folder, String extension) throws IOException {
        if (!Files.exists(data.resolve(table))) {
            throw new Missing(data.resolve(table) + " is not there; --data names the folder");
        }
        CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
        return CSVParser.parse(Files.readString(data.resolve(table)), format).stream()
                .map(CSVRecord::toMap)
                .filter(row -> only.matcher(row.get("instance")).find())
                .filter(row -> Files.exists(data.resolve(folder).resolve(row.get("instance") + extension)))
                .map(row -> {
                    Path file = data.resolve(folder).resolve(row.get("instance") + extension);
                    Score reference = new Score(
                            Long.parseLong(row.getOrDefault("conflicts", "0")),
                            Long.parseLong(row.getOrDefault("missing_seats", row.get("best"))));
                    return new Case(row.get("instance"), file, ConferenceFiles.read(file), reference, row);
                })
                .toList();
    }

    private List<Case> some(List<Case> cases) {
        if (cases.isEmpty()) {
            throw new Missing("no instance matches \"" + only + "\"");
        }
        return cases;
    }
}
