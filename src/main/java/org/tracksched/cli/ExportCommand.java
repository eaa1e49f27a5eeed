package org.tracksched.cli;

import java.nio.file.Path;
import java.util.List;
import org.tracksched.model.Conference;
import org.tracksched.model.Schedule;
import org.tracksched.score.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Write a schedule in other formats, moving nothing; with no --out, show it.")
final class ExportCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "INPUT", description = INPUT)
    private Path input;

    @Parameters(index = "1", paramLabel = "SCHEDULE", description = SCHEDULE)
    private Path file;

    @Mixin
    private ScheduleOutputs outputs;

    @Override
    public Integer call() {
        Conference conference = read(input);
        Schedule schedule = readSchedule(conference, file);
        outputs.check(conference, input, file);
        if (outputs.count() == 0) {
            out().println(schedule);
        }
        List<Path> written = outputs.write(schedule, err());
        written.forEach(output -> out().println("Wrote " + output));
        Report report = Report.of(schedule);
        if (report.score().conflicts() > 0) {
            warn("this schedule has conflicts; 'tracksched check' lists them");
        }
        return written.size() < outputs.count() ? Main.BAD_INPUT : exitCode(report);
    }
}
