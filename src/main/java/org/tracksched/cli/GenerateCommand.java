package org.tracksched.cli;

import java.nio.file.Path;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.tracksched.generate.Generator;
import org.tracksched.io.ConferenceFiles;
import org.tracksched.model.Conference;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = {
            "Draw a random conference, as the article does.",
            "Sizes that are not given follow the number of talks."
        })
final class GenerateCommand extends Subcommand {
    @Option(names = "--talks", paramLabel = "N", description = "173 by default.")
    private @Nullable Integer talks;

    @Option(names = "--tracks", paramLabel = "N", description = "By default, 14 for every 173 talks.")
    private @Nullable Integer tracks;

    @Option(names = "--people", paramLabel = "N", description = "By default, 150 for every 173 talks.")
    private @Nullable Integer people;

    @Option(names = "--rooms", paramLabel = "N", description = "By default, the fewest that hold the sessions.")
    private @Nullable Integer rooms;

    @Option(names = "--blocks", paramLabel = "N", description = "By default 6, or as many as the sessions need.")
    private @Nullable Integer blocks;

    @Option(names = "--slots", paramLabel = "N", description = "The talks in a session; 5 by default.")
    private @Nullable Integer slots;

    @Option(names = "--unavailability", paramLabel = "SHARE", description = "From 0 to 1; 0.2 by default.")
    private @Nullable Double unavailability;

    @Option(names = "--seed", paramLabel = "N", description = "1 by default.")
    private @Nullable Long seed;

    @Option(names = "--unevenness", paramLabel = "RATIO", description = "The largest track over the smallest.")
    private @Nullable Double unevenness;

    @Option(names = "--chair-pool", paramLabel = "N", description = "Draw chairs and organizers from so many people.")
    private @Nullable Integer chairPool;

    @Option(names = "--whole-days", paramLabel = "BLOCKS", description = "People miss whole days of so many blocks.")
    private @Nullable Integer wholeDays;

    @Option(names = "--planted", description = "Guarantee a schedule with no conflict.")
    private boolean planted;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "A .cs or .xlsx file, or a folder for CSV tables. By default, a .cs file named by its sizes.")
    private @Nullable Path output;

    private Generator generator = new Generator();

    @Override
    public Integer call() {
        set(Generator::talks, talks);
        set(Generator::tracks, tracks);
        set(Generator::people, people);
        set(Generator::rooms, rooms);
        set(Generator::blocks, blocks);
        set(Generator::slots, slots);
        set(Generator::unavailability, unavailability);
        set(Generator::seed, seed);
        set(Generator::unevenness, unevenness);
        set(Generator::chairPool, chairPool);
        set(Generator::wholeDays, wholeDays);
        set(Generator::planted, planted);
        Conference conference = generator.generate();
        Path file = output == null ? Path.of(generator.name() + ".cs") : output;
        ConferenceFiles.write(conference, file).forEach(this::warn);
        out().println("Wrote " + file);
        return Main.DONE;
    }

    private <T> void set(BiFunction<Generator, T, Generator> setting, @Nullable T value) {
        if (value != null) {
            generator = setting.apply(generator, value);
        }
    }
}
