package org.tracksched.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tracksched.testing.RandomConferences;
import org.tracksched.testing.RandomConferences.Features;

class ConferenceTest {
    @ParameterizedTest
    @EnumSource
    void aCopyIsEqual(Features features) {
        for (int seed = 0; seed < 30; seed++) {
            Conference conference = RandomConferences.of(seed, features, 2);
            assertThat(conference.toBuilder().build()).isEqualTo(conference).hasSameHashCodeAs(conference);
        }
    }

    @Test
    void aTrackHasTheFewestSessionsThatHoldItsTalksEvenIfThoseAreMoreThanTheBlocks() {
        Conference conference = talks(5).room("Lab", 9).build();
        assertThat(conference.sessionsOf(conference.tracks().get("t"))).isEqualTo(SessionCount.exactly(3));
    }

    @Test
    void whatCannotFitIsRefusedWithTheReason() {
        assertThatThrownBy(talks(5)::build).isInstanceOf(InputException.class).hasMessageContaining("need 3 sessions");
        ConferenceBuilder best = talks(0);
        List.of("a", "b", "c").forEach(id -> best.talk(Talk.of(id, "t").withBestPaper(true)));
        assertThatThrownBy(best::build).hasMessageContainingAll("best papers of track t", "longest block has 2");
        assertThatThrownBy(() -> talks(1).unavailable("Ada", "Sun").build())
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("Ada", "Sun");
    }

    @Test
    void aScheduleOfUnsoundStructureIsRefused() {
        Conference conference = talks(1).talk("other", "u").build();
        Placement first = new Placement("a0", "Mon", "Hall", 1, null, null);
        for (List<Placement> rows : List.of(
                List.of(first),
                List.of(first, first, new Placement("other", "Tue", "Hall", 1, null, null)),
                List.of(first, new Placement("other", "Mon", "Hall", 2, null, null)),
                List.of(first, new Placement("other", "Tue", "Hall", 3, null, null)))) {
            assertThatThrownBy(() -> Schedule.of(conference, rows)).isInstanceOf(InputException.class);
        }
    }

    private static ConferenceBuilder talks(int count) {
        ConferenceBuilder builder =
                Conference.builder().room("Hall", 9).block("Mon", 2).block("Tue", 2);
        for (int talk = 0; talk < count; talk++) {
            builder.talk("a" + talk, "t", "Ada");
        }
        return builder;
    }
}
