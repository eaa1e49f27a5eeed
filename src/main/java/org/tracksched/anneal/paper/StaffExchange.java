package org.tracksched.anneal.paper;

import java.util.SplittableRandom;

/** Exchanges the holder of a role in a random session for a random candidate of its track, perhaps the same. */
abstract class StaffExchange extends Move {
    private final int[] holders;
    private final int[][] candidates;
    private int session;
    private int person;

    private StaffExchange(Program program, int[] holders, int[][] candidates) {
        super(program);
        this.holders = holders;
        this.candidates = candidates;
    }

    /** Section 5.6. */
    static final class Chair extends StaffExchange {
        Chair(Program program) {
            super(program, program.chair, program.problem.chairs);
        }
    }

    /** Section 5.7. */
    static final class Organizer extends StaffExchange {
        Organizer(Program program) {
            super(program, program.organizer, program.problem.organizers);
        }
    }

    @Override
    void choose(SplittableRandom random) {
        session = random.nextInt(holders.length);
        person = Problem.anyOf(candidates[program.problem.trackOfSession[session]], random);
    }

    @Override
    void exchange() {
        int holder = holders[session];
        holders[session] = person;
        person = holder;
    }

    @Override
    long conflicts() {
        return person == holders[session] ? 0 : program.conflictsOfStaff(holders[session], session);
    }
}
