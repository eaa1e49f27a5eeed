package org.tracksched.generate;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracksched.anneal.Annealer;
import org.tracksched.exact.ExactSolver;
import org.tracksched.io.ConferenceFiles;
import org.tracksched.model.Conference;
import org.tracksched.model.ConferenceBuilder;
import org.tracksched.model.Weight;
import org.tracksched.score.Rule;
import org.tracksched.score.Score;
import org.tracksched.solve.Result;

class InstancesTest {
    private static final Path FOLDER = Path.of("instances");

    @Test
    void theFortyFiveAreRegeneratedByteForByte(@TempDir Path fresh) {
        assertThat(Generator.articleShapes()).hasSize(45);
        assertThat(FOLDER.toFile().list((folder, name) -> name.startsWith("A173")))
                .hasSize(45);
        for (Generator shape : Generator.articleShapes()) {
            String file = shape.name() + ".cs";
            assertThat(ConferenceFiles.write(shape.generate(), fresh.resolve(file)))
                    .isEmpty();
            assertThat(FOLDER.resolve(file)).hasSameBinaryContentAs(fresh.resolve(file));
            assertThat(ConferenceFiles.read(FOLDER.resolve(file))).isEqualTo(shape.generate());
        }
    }

    @Test
    void theTeachingInstanceLosesSeatsToEachOfFiveConstraints() {
        Conference teaching = ConferenceFiles.read(FOLDER.resolve("teaching.cs"));
        Result whole = ExactSolver.cpSat().threads(1).solve(teaching);
        assertThat(List.of(whole.score(), whole.bound())).containsOnly(new Score(0, 100));

        ConferenceBuilder noBestPapers = teaching.toBuilder();
        ConferenceBuilder noChairs = teaching.toBuilder();
        ConferenceBuilder noOrganizers = teaching.toBuilder();
        teaching.talks().forEach(it -> noBestPapers.talk(it.withBestPaper(false)));
        teaching.tracks().forEach(it -> noChairs.track(it.withChairs()));
        teaching.tracks().forEach(it -> noOrganizers.track(it.withOrganizers()));
        assertThat(List.of(
                        teaching.toBuilder().rule(Rule.UNAVAILABLE, Weight.OFF),
                        teaching.toBuilder().rule(Rule.DOUBLE_BOOKED, Weight.OFF),
                        noBestPapers,
                        noChairs,
                        noOrganizers))
                .extracting(it -> new Annealer()
                        .threads(1)
                        .iterations(1_000_000)
                        .solve(it.build())
                        .score())
                .containsOnly(new Score(0, 70));
    }
}
