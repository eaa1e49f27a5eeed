package org.tracksched.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tracksched.io.ConferenceFiles;
import org.tracksched.model.Conference;
import org.tracksched.model.InputException;
import org.tracksched.model.Room;
import org.tracksched.model.Schedule;
import org.tracksched.model.Talk;
import org.tracksched.model.Track;
import org.tracksched.score.Report;
import org.tracksched.testing.Shared;

class GeneratorTest {
    private final Generator generator = new Generator();

    @Test
    void theShapesAreThoseOfTheAuthorsInstances() {
        for (Generator shape : Generator.articleShapes()) {
            Conference ours = shape.generate();
            Conference theirs = ConferenceFiles.read(
                    Shared.path("paper/instances/" + ours.name().replaceAll("-S\\d+$", ".cs")));
            assertThat(ours.talks().stream().map(Talk::track))
                    .containsExactlyElementsOf(
                            theirs.talks().stream().map(Talk::track).toList());
            assertThat(ours.blocks()).isEqualTo(theirs.blocks());
            assertThat(ours.rooms()).hasSameSizeAs(theirs.rooms());
            assertThat(presenters(ours))
                    .isEqualTo(presenters(theirs))
                    .isEqualTo(theirs.people().size());
            assertThat(absences(ours)).as(ours.name()).isEqualTo(absences(theirs));
        }
    }

    @Test
    void theDefaultsAreTheArticles() {
        Conference it = generator.generate();
        assertThat(it.name()).isEqualTo("A173-P150-R7-B6-L5-T14-C0.2-S1");
        assertThat(it)
                .isEqualTo(generator
                        .talks(173)
                        .tracks(14)
                        .people(150)
                        .rooms(7)
                        .blocks(6)
                        .slots(5)
                        .unavailability(0.2)
                        .seed(1)
                        .generate());
        assertThat(it).isNotEqualTo(generator.seed(2).generate());
        List<Long> nominees = it.tracks().stream()
                .map(track -> it.talksOf(track).stream().filter(Talk::bestPaper).count())
                .toList();
        assertThat(nominees.subList(0, 10)).containsOnly(3L, 4L);
        assertThat(nominees.subList(10, 14)).containsExactly(0L, 0L, 0L, 4L);
    }

    @Test
    void rangesIncludeBothEnds() {
        Conference large = generator.talks(20_000).generate();
        assertThat(large.tracks().stream().map(Track::attendance).distinct())
                .hasSize(21)
                .contains(10, 30);
        assertThat(large.rooms().stream().map(Room::capacity).distinct())
                .hasSize(11)
                .contains(15, 25);
        Conference chosen = generator.attendance(70, 71).capacity(5, 5).generate();
        assertThat(chosen.tracks()).extracting(Track::attendance).containsOnly(70, 71);
        assertThat(chosen.rooms()).extracting(Room::capacity).containsOnly(5);
    }

    @Test
    void moreUnavailabilityOnlyAddsAbsences() {
        Conference few = generator.people(100).blocks(7).unavailability(0.29).generate();
        Conference many = generator.people(100).blocks(7).unavailability(0.57).generate();
        assertThat(List.of(absences(few), absences(many))).containsExactly(203, 399);
        assertThat(many.talks()).isEqualTo(few.talks());
        assertThat(many.tracks()).isEqualTo(few.tracks());
        assertThat(few.people())
                .allMatch(it -> many.people().get(it.id()).unavailable().containsAll(it.unavailable()));
    }

    @Test
    void unevenTracksShrinkStepByStepWithinTheBlocks() {
        Conference free = generator.talks(1000).tracks(11).unevenness(4).generate();
        List<Integer> sizes =
                free.tracks().stream().map(it -> free.talksOf(it).size()).toList();
        assertThat(sizes).isSortedAccordingTo((one, other) -> other - one);
        assertThat((double) sizes.get(0) / sizes.get(9)).isBetween(3.8, 4.2);
        Conference bounded = generator.blocks(6).unevenness(50).generate();
        assertThat(bounded.talksOf(bounded.tracks().get(0))).hasSize(30);
    }

    @Test
    void staffComeFromThePool() {
        assertThat(generator.chairPool(9).generate().tracks().stream()
                        .flatMap(it -> Stream.concat(it.chairs().stream(), it.organizers().stream()))
                        .distinct())
                .hasSize(9);
    }

    @Test
    void peopleAreAwayForWholeDays() {
        Conference it = generator.blocks(7).wholeDays(3).unavailability(0.4).generate();
        int days = 0;
        for (List<String> day : List.of(List.of("0", "1", "2"), List.of("3", "4", "5"), List.of("6"))) {
            for (var person : it.people()) {
                long away = day.stream().filter(person.unavailable()::contains).count();
                assertThat(away).isIn(0L, (long) day.size());
                days += Long.signum(away);
            }
        }
        assertThat(days).isEqualTo(180);
    }

    @Test
    void aPlantedScheduleHasNoConflictWhateverTheShape() {
        Random random = new Random(1);
        int drawn = 0;
        for (int seed = 0; seed < 400; seed++) {
            Generator shape = generator
                    .seed(seed)
                    .talks(1 + random.nextInt(60))
                    .tracks(1 + random.nextInt(8))
                    .people(1 + random.nextInt(50))
                    .slots(1 + random.nextInt(5))
                    .chairPool(1 + random.nextInt(12))
                    .unevenness(1 + random.nextInt(3))
                    .wholeDays(1 + random.nextInt(3))
                    .unavailability(random.nextDouble() / 2);
            Schedule planted;
            try {
                planted = shape.plantedSchedule();
            } catch (InputException refused) {
                assertThat(refused).hasMessageContaining(": ask for");
                continue;
            }
            drawn++;
            assertThat(Report.of(planted).conflicts()).as(shape.name()).isEmpty();
            assertThat(planted.conference()).isEqualTo(shape.planted(true).generate());
        }
        assertThat(drawn).isGreaterThan(200);
        assertThat(absences(generator.unavailability(0.6).planted(true).generate()))
                .isEqualTo(540);
    }

    @Test
    void theSmallestShapesAreDrawn() {
        assertThat(generator.talks(1).rooms(1).blocks(1).generate().talks()).hasSize(1);
        assertThat(generator.talks(12).tracks(1).generate().tracks()).hasSize(1);
        assertThat(generator.rooms(1).generate().blocks()).hasSize(40);
        assertThat(generator
                        .talks(14)
                        .tracks(14)
                        .blocks(1)
                        .people(14)
                        .generate()
                        .rooms())
                .hasSize(14);
        assertThat(absences(generator.unavailability(1).generate())).isEqualTo(900);
    }

    @Test
    void impossibleShapesAreRefusedWithTheReason() {
        refused(
                () -> generator.rooms(5).blocks(6).generate(),
                "need 40 sessions of 5 slots, but 5 rooms x 6 blocks hold only 30");
        refused(() -> generator.talks(5).tracks(6).generate(), "5 talks cannot fill 6 tracks");
        refused(() -> generator.blocks(2).generate(), "A track needs 3 sessions");
        refused(() -> generator.people(20).chairPool(30).generate(), "pool of 30 chairs cannot come from 20 people");
        refused(() -> generator.chairPool(6).generate(), "7 sessions run at once");
        refused(() -> generator.unavailability(0.95).planted(true).generate(), "not 855");
        refused(() -> generator.people(200_000).blocks(1000).generate(), "at most 20000000");
        refused(() -> generator.talks(1_000_000_000), "talks must be from 1 to 200000");
        refused(() -> generator.slots(0), "slots must be from 1");
        refused(() -> generator.unavailability(20), "share from 0 to 1");
        refused(() -> generator.unavailability(Double.NaN), "share from 0 to 1");
        refused(() -> generator.attendance(30, 10), "not 30 to 10");
        refused(() -> generator.unevenness(0.5), "at least 1");
    }

    private static void refused(Supplier<Object> request, String reason) {
        assertThatThrownBy(request::get).isInstanceOf(InputException.class).hasMessageContaining(reason);
    }

    private static int absences(Conference conference) {
        return conference.people().stream()
                .mapToInt(it -> it.unavailable().size())
                .sum();
    }

    private static long presenters(Conference conference) {
        return conference.talks().stream().map(Talk::presenters).distinct().count();
    }
}
