package org.tracksched.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.tracksched.model.Block;
import org.tracksched.model.Conference;
import org.tracksched.model.Person;
import org.tracksched.model.Placement;
import org.tracksched.model.Schedule;
import org.tracksched.model.Talk;
import org.tracksched.model.Track;
import org.tracksched.testing.Shared;

/** A small schedule with awkward titles, over the night when Madrid's clocks go forward. */
final class Programmes {
    static final List<String> TITLES = List.of(
            "=1+1",
            "</title><script>throw 1</script> & {{days}} $1",
            "Commas, \"quotes\"; back\\slash\nand a second line",
            "@Théorie " + "😀語".repeat(40) + "]]>");

    static final Conference CONFERENCE = Conference.builder()
            .name("<b>Spring</b> & Co")
            .timeZone(ZoneId.of("Europe/Madrid"))
            .block(Block.of("Sat", 3).withTime(LocalDate.of(2027, 3, 27), LocalTime.of(9, 0), LocalTime.of(10, 30)))
            .block(Block.of("Sun", 3).withTime(LocalDate.of(2027, 3, 28), LocalTime.of(9, 0), LocalTime.of(10, 0)))
            .room("Aula", 100)
            .room("Salón 2", 10)
            .track(Track.of("Theory")
                    .withAttendance(30)
                    .withChairs("Grace", "p7")
                    .withOrganizers("Olu"))
            .track(Track.of("Practice").withChairs("Edsger"))
            .person(Person.of("p7").withName("Barbara"))
            .talk(Talk.of("A", "Theory").withTitle(TITLES.get(0)).withPresenters("Núñez"))
            .talk(Talk.of("B", "Theory")
                    .withTitle(TITLES.get(1))
                    .withPresenters("Alan", "Ada")
                    .withSlots(2))
            .talk(Talk.of("C", "Theory").withTitle(TITLES.get(2)).withPresenters("Ada"))
            .talk(Talk.of("D", "Practice").withTitle(TITLES.get(3)).withPresenters("Don"))
            .build();

    static final Placement A = new Placement("A", "Sat", "Aula", 1, "Grace", "Olu");
    static final Placement B = new Placement("B", "Sat", "Aula", 2, "Grace", "Olu");
    static final Placement C = new Placement("C", "Sun", "Aula", 1, "p7", "Olu");
    static final Placement D = new Placement("D", "Sun", "Salón 2", 3, "Edsger", null);
    static final Schedule SCHEDULE = of(A, B, C, D);

    private Programmes() {}

    static Schedule of(Placement... placements) {
        return Schedule.of(CONFERENCE, List.of(placements));
    }

    static Path written(Schedule schedule, Path file) {
        ScheduleFiles.write(schedule, file);
        return file;
    }

    /** The JSON that the tests' Python prints with these arguments. */
    static JsonNode python(Object... arguments) throws IOException, InterruptedException {
        String python = System.getenv("TRACKSCHED_PYTHON");
        Shared.require(python != null && Files.exists(Path.of(python)), "needs the Python environment of make test");
        List<String> command = Stream.concat(Stream.of(python), Stream.of(arguments))
                .map(String::valueOf)
                .toList();
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return new ObjectMapper().readTree(output.lines().reduce("", (earlier, later) -> later));
    }
}
