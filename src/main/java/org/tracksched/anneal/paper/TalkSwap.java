package org.tracksched.anneal.paper;

import static org.tracksched.anneal.paper.Problem.NONE;

import java.util.SplittableRandom;

/** Section 5.5. The two slots may be in one session, which reorders it. */
final class TalkSwap extends Move {
    private int one;
    private int other;

    TalkSwap(Program program) {
        super(program);
    }

    @Override
    void choose(SplittableRandom random) {
        Problem problem = program.problem;
        int track = problem.trackOfSession[random.nextInt(problem.sessions)];
        int first = problem.firstSession[track] * problem.slots;
        int end = problem.firstSession[track + 1] * problem.slots;
        one = random.nextInt(first, end);
        other = random.nextInt(first, end);
        if (holdsBestPaper(one) || holdsBestPaper(other)) {
            other = one;
        }
    }

    private boolean holdsBestPaper(int place) {
        return program.talkAt[place] != NONE && program.problem.bestPaper[program.talkAt[place]];
    }

    @Override
    void exchange() {
        int talk = program.talkAt[one];
        program.putTalk(program.talkAt[other], one);
        program.putTalk(talk, other);
    }

    @Override
    long conflicts() {
        return one == other
                ? 0
                : program.conflictsOfTalk(program.talkAt[one]) + program.conflictsOfTalk(program.talkAt[other]);
    }
}
