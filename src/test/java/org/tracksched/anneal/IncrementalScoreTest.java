package org.tracksched.anneal;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.tracksched.model.Conference;
import org.tracksched.score.Report;
import org.tracksched.testing.RandomConferences;
import org.tracksched.testing.RandomConferences.Features;

class IncrementalScoreTest {
    @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
    void equalsTheScoreFromScratchAfterAnyMovesAndUndos(
            @ForAll long seed, @ForAll Features features, @ForAll @IntRange(min = 1, max = 3) int scale) {
        Conference conference = RandomConferences.of(seed, features, scale);
        Problem problem = new Problem(conference);
        Walk walk = new Walk(
                problem, new Prices(problem), new Dice(seed, 0), Snapshot.of(problem, conference.anySchedule()));
        MoveMix mix = new MoveMix(walk);
        Snapshot current = new Snapshot(problem);
        for (int check = 0; check < 12; check++) {
            walk.heat(check % 2 == 0 ? 10 : 0.3, check % 3 == 0 ? 1e6 : 3, check % 4 == 1);
            for (int move = 0; move < 200; move++) {
                mix.step();
            }
            current.take(walk.state);
            Report report = Report.of(current.toSchedule());
            assertThat(walk.score()).isEqualTo(report.score());
            assertThat(report.remarks()).isEmpty();
            if (check == 6) {
                walk.jumpTo(walk.best());
            }
        }
        assertThat(walk.bestScore())
                .isEqualTo(Report.of(walk.best().toSchedule()).score());
    }
}
