package org.tracksched.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracksched.model.Conference;
import org.tracksched.score.Score;
import org.tracksched.solve.internal.Gap;

class GapTest {
    @ParameterizedTest
    @CsvSource({
        "0, 0, 0, 0, 0, gap 0%",
        "0, 200, 0, 150, 0.25, gap 25%",
        "0, 107, 0, 103, 0.03738, gap 3.8%",
        "0, 1000000, 0, 999999, 0.000001, gap 0.1%",
        "2, 80, 2, 0, 1, gap 100%",
        "4, 10, 3, 500, 0.25, gap 25% in conflicts"
    })
    void isTheUnprovedShareOfTheConflictsAndThenOfTheCost(
            long conflicts, long cost, long leastConflicts, long leastCost, double gap, String text) {
        Score score = new Score(conflicts, cost);
        Score bound = new Score(leastConflicts, leastCost);
        assertThat(Gap.of(score, bound)).isCloseTo(gap, within(1e-5));
        assertThat(Gap.text(score, bound)).isEqualTo(text);
    }

    @Test
    void aResultShowsItAndOffersMoreTimeOnlyWhileItIsOpen() {
        Conference clash = Conference.builder()
                .block("AM", 1)
                .room("Elm", 9)
                .room("Oak", 9)
                .talk("A", "Ants", "Ada")
                .talk("B", "Bees", "Ada")
                .build();
        Result open = solve(clash, Score.ZERO);
        assertThat(open.gap()).isEqualTo(1);
        assertThat(open.toString()).contains("gap 100% in conflicts", "More time");
        Result closed = solve(clash, new Score(1, 0));
        assertThat(closed.gap()).isZero();
        assertThat(closed.toString()).contains("proved best").doesNotContain("More time");
    }

    private static Result solve(Conference conference, Score bound) {
        return Solver.of("given", run -> {
                    run.note(Gap.MORE_TIME_MAY_HELP);
                    run.proved(bound);
                    return conference.anySchedule();
                })
                .solve(conference);
    }
}
