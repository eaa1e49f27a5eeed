package org.tracksched.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tracksched.TrackSched;
import org.tracksched.score.Rule;
import org.tracksched.solve.Result;
import org.tracksched.solve.Status;

/** How many sessions "the fewest" are. */
class SessionPackingTest {
    private static final Path CASES = Path.of("src/test/resources/cases");

    @Test
    void aTrackMayUseALongBlockTwiceWhenNothingElseFits() {
        Result result = TrackSched.solve(TrackSched.read(CASES.resolve("fits-but-refused")));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.schedule().sessions()).hasSize(4);
    }

    @Test
    void pinsSplitOnlyTheTrackThatHasThem() {
        Conference conference = TrackSched.read(CASES.resolve("keynotes-pinned/conf"));
        Result result = TrackSched.solve(conference);
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.schedule().placementOf("K1").block()).isEqualTo("Mon-key");
        assertThat(result.schedule().placementOf("K2").block()).isEqualTo("Tue-key");
        assertThat(conference.sessionsOf(conference.tracks().get("Red"))).isEqualTo(SessionCount.exactly(1));
    }

    @Test
    void tooManyTracksAreToldHowToShareASession() {
        assertThatThrownBy(() -> TrackSched.read(CASES.resolve("mixed-track-session")))
                .hasMessageContainingAll("joint_session", "track empty");
    }

    @Test
    void theFewestSessionsNeverRuleOutEveryWayToKeepPinsKindsAndPlenaries() {
        int possible = 0;
        int split = 0;
        for (int seed = 0; seed < 1500; seed++) {
            Draw draw = new Draw(new Random(new SplittableRandom(seed).nextLong()));
            if (draw.canComplete(new ArrayList<>(), rows -> true)) {
                Conference conference = draw.conference();
                assertThat(draw.canComplete(new ArrayList<>(), rows -> keepsCounts(conference, rows)))
                        .as("seed %d", seed)
                        .isTrue();
                assertThat(conference.anySchedule().placements()).hasSameSizeAs(conference.talks());
                possible++;
                split += conference.tracks().stream()
                                .filter(track -> !track.isNone())
                                .map(conference::sessionsOf)
                                .anyMatch(count -> count.most() > count.least())
                        ? 1
                        : 0;
            }
        }
        assertThat(possible).isGreaterThan(300);
        assertThat(split).as("most conferences need no more sessions").isBetween(30, possible / 2);
    }

    private static boolean keepsCounts(Conference conference, List<Row> rows) {
        return conference.tracks().stream()
                .allMatch(track -> conference.sessionsOf(track).allows((int) rows.stream()
                        .filter(row -> row.talk.track().equals(track.id()))
                        .map(row -> row.block.id() + row.room)
                        .distinct()
                        .count()));
    }

    private record Row(Talk talk, Block block, String room, int slot) {}

    /** A tiny conference with nobody in it, and an exhaustive search over plain definitions of the rules. */
    private static final class Draw {
        private final List<Block> blocks = new ArrayList<>();
        private final List<Talk> talks = new ArrayList<>();
        private final List<String> rooms = List.of("r0", "r1");
        private final boolean serial;

        /** The places that each talk may have by itself, the talks with the fewest first. */
        private final List<List<Row>> choices;

        Draw(Random random) {
            serial = random.nextInt(3) > 0;
            for (int block = 0; block < 3; block++) {
                int slots = 1 + random.nextInt(3);
                blocks.add(Block.of("b" + block, slots)
                        .withTime(LocalDate.of(2027, 5, 3 + block), LocalTime.of(9, 0), LocalTime.of(9 + slots, 0))
                        .withKinds(random.nextInt(6) == 0 ? new String[] {"poster"} : new String[0]));
            }
            for (int talk = 4 + random.nextInt(3); talk > 0; talk--) {
                Block pin = random.nextInt(4) == 0 ? blocks.get(random.nextInt(3)) : null;
                talks.add(Talk.of("a" + talk, List.of("x", "x", "y", Track.NONE).get(random.nextInt(4)))
                        .withSlots(random.nextInt(8) == 0 ? 2 : 1)
                        .withKind(random.nextInt(4) == 0 ? "poster" : "")
                        .withPlenary(random.nextInt(8) == 0)
                        .withRoom(random.nextInt(8) == 0 ? rooms.get(random.nextInt(2)) : null)
                        .withBlock(pin == null ? null : pin.id())
                        .withStart(
                                pin == null || random.nextBoolean()
                                        ? null
                                        : pin.startOf(1 + random.nextInt(pin.slots()))));
            }
            choices = talks.stream()
                    .map(this::placesOf)
                    .sorted(Comparator.comparingInt(List::size))
                    .toList();
        }

        Conference conference() {
            ConferenceBuilder builder =
                    Conference.builder().rule(Rule.PARALLEL_TRACK, serial ? Weight.HARD : Weight.OFF);
            blocks.forEach(builder::block);
            talks.forEach(builder::talk);
            rooms.forEach(room -> builder.room(room, 9));
            return builder.build();
        }

        boolean canComplete(List<Row> rows, Predicate<List<Row>> accepts) {
            if (rows.size() == talks.size()) {
                return accepts.test(rows);
            }
            for (Row row : choices.get(rows.size())) {
                if (rows.stream().noneMatch(other -> clash(row, other))) {
                    rows.add(row);
                    if (canComplete(rows, accepts)) {
                        return true;
                    }
                    rows.remove(rows.size() - 1);
                }
            }
            return false;
        }

        private List<Row> placesOf(Talk talk) {
            return blocks.stream()
                    .flatMap(block -> rooms.stream()
                            .flatMap(room -> IntStream.rangeClosed(1, block.slots() - talk.slots() + 1)
                                    .mapToObj(slot -> new Row(talk, block, room, slot))))
                    .filter(this::isAllowed)
                    .toList();
        }

        private boolean isAllowed(Row row) {
            Talk talk = row.talk;
            boolean isListed = blocks.stream()
                    .anyMatch(block -> block.kinds().contains(talk.details().kind()));
            return isListed != row.block.kinds().isEmpty()
                    && (talk.block() == null || talk.block().equals(row.block.id()))
                    && (talk.room() == null || talk.room().equals(row.room))
                    && (talk.details().start() == null || talk.details().start().getHour() == 8 + row.slot);
        }

        private boolean clash(Row one, Row other) {
            if (one.block != other.block) {
                return false;
            }
            boolean overlap = one.slot < other.slot + other.talk.slots() && other.slot < one.slot + one.talk.slots();
            boolean sameTrack = one.talk.track().equals(other.talk.track());
            return one.room.equals(other.room)
                    ? overlap || !sameTrack
                    : overlap
                                    && (one.talk.details().plenary()
                                            || other.talk.details().plenary())
                            || serial && sameTrack && !one.talk.track().isEmpty();
        }
    }
}
