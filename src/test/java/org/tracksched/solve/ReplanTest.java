package org.tracksched.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tracksched.anneal.Annealer;
import org.tracksched.exact.AutoSolver;
import org.tracksched.exact.ExactSolver;
import org.tracksched.generate.Generator;
import org.tracksched.io.Changes;
import org.tracksched.model.Conference;
import org.tracksched.model.Placement;
import org.tracksched.model.Schedule;
import org.tracksched.model.Talk;
import org.tracksched.testing.BruteForce;
import org.tracksched.testing.RandomConferences;
import org.tracksched.testing.RandomConferences.Features;

class ReplanTest {
    private static final Annealer ANNEALER = new Annealer().threads(1);
    private static final AutoSolver AUTO = new AutoSolver(ANNEALER);

    @Test
    void withdrawingAnyOneTalkMovesNoOther() {
        Conference conference = planted(1);
        Schedule published = ANNEALER.solve(conference).schedule();
        for (Talk talk : conference.talks()) {
            Conference changed = conference.toBuilder().removeTalk(talk.id()).build();
            Result result = Replan.solve(ANNEALER.iterations(20_000), changed, published.placements());
            assertThat(result.schedule().placements()).isSubsetOf(published.placements());
        }
    }

    @Test
    void anAbsenceMovesAsFewTalksAsTheExactSolverProvesNecessary() {
        int moved = 0;
        for (int seed = 1; seed <= 8; seed++) {
            Schedule published = ANNEALER.solve(planted(seed)).schedule();
            Conference changed = withAnAbsence(published, published.placements().get(seed));
            Result exact = ExactSolver.cpSat().solve(Replan.anchor(changed, published.placements()));
            assertThat(exact.isProvedBest()).isTrue();
            int least = Changes.between(published, exact.schedule()).moved();
            for (Solver<?> solver : List.of(ANNEALER, AUTO)) {
                Result result = Replan.solve(solver, changed, published.placements());
                assertThat(result.score().conflicts()).isEqualTo(exact.score().conflicts());
                assertThat(Changes.between(published, result.schedule()).moved())
                        .as("%s, seed %d", solver, seed)
                        .isEqualTo(least);
            }
            moved += least;
        }
        assertThat(moved).isPositive();
    }

    @Test
    void theLeastChangeIsThatOfBruteForce() {
        for (int seed = 0; seed < 30; seed++) {
            Schedule published = ANNEALER.solve(RandomConferences.tiny(seed, Features.ARTICLE))
                    .schedule();
            Conference anchored = Replan.anchor(
                    withAnAbsence(published, published.placements().get(0)), published.placements());
            assertThat(AUTO.solve(anchored).score()).as("seed %d", seed).isEqualTo(BruteForce.optimum(anchored));
        }
    }

    @Test
    void aNewRoomIsPreferredToANewTime() {
        Conference changed = Conference.builder()
                .room("Hall", 9)
                .room("Lab", 9)
                .block("Mon", 1)
                .block("Tue", 1)
                .talk("A", "Theory", "Ada")
                .build();
        Result result = Replan.solve(AUTO, changed, List.of(new Placement("A", "Tue", "Gone", 1, null, null)));
        assertThat(result.schedule().placementOf("A").block()).isEqualTo("Tue");
        assertThat(result.notes()).anyMatch(note -> note.startsWith("1 talk moved"));
    }

    private static Conference planted(int seed) {
        return new Generator().talks(36).planted(true).seed(seed).generate();
    }

    private static Conference withAnAbsence(Schedule published, Placement at) {
        Conference conference = published.conference();
        return conference.toBuilder()
                .unavailable(conference.talks().get(at.talk()).presenters().get(0), at.block())
                .build();
    }
}
