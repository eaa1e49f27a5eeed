package org.tracksched.anneal.paper;

import static org.tracksched.anneal.paper.Problem.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tracksched.model.Conference;
import org.tracksched.model.Schedule;
import org.tracksched.model.Talk;

/** Section 5.2: tracks in random order fill the grid room by room, heeding neither absences nor seats. */
final class InitialSolution {
    private InitialSolution() {}

    static Schedule of(Conference conference, SplittableRandom random) {
        Problem problem = new Problem(conference);
        Program program = new Program(problem);
        List<Integer> tracks = new ArrayList<>(
                IntStream.range(0, conference.tracks().size()).boxed().toList());
        Collections.shuffle(tracks, new Random(random.nextLong()));
        int cell = 0;
        for (int track : tracks) {
            groupTalks(program, track);
            for (int session = problem.firstSession[track]; session < problem.firstSession[track + 1]; session++) {
                program.putSession(session, cell++);
                program.chair[session] = Problem.anyOf(problem.chairs[track], random);
                program.organizer[session] = Problem.anyOf(problem.organizers[track], random);
            }
        }
        return program.schedule();
    }

    /**
     * The best papers share the first session. Each other talk joins the session with space that is left with the most
     * blocks that suit all its presenters; the first such, if none is left with any.
     */
    private static void groupTalks(Program program, int track) {
        Problem problem = program.problem;
        Conference conference = problem.conference;
        int first = problem.firstSession[track];
        int[] filled = new int[problem.firstSession[track + 1] - first];
        List<BitSet> ruledOut =
                Stream.generate(BitSet::new).limit(filled.length).toList();
        List<Talk> talks =
                new ArrayList<>(conference.talksOf(conference.tracks().get(track)));
        talks.sort(Comparator.comparing(it -> !it.bestPaper()));
        for (Talk it : talks) {
            int talk = conference.talks().position(it.id());
            BitSet away = problem.presenter[talk] == NONE ? new BitSet() : problem.away[problem.presenter[talk]];
            int chosen = it.bestPaper()
                    ? 0
                    : IntStream.range(0, filled.length)
                            .filter(session -> filled[session] < problem.slots)
                            .boxed()
                            .min(Comparator.comparingInt(session -> sizeOfUnion(ruledOut.get(session), away)))
                            .orElseThrow();
            ruledOut.get(chosen).or(away);
            program.putTalk(talk, (first + chosen) * problem.slots + filled[chosen]++);
        }
    }

    private static int sizeOfUnion(BitSet one, BitSet other) {
        BitSet union = (BitSet) one.clone();
        union.or(other);
        return union.cardinality();
    }
}
