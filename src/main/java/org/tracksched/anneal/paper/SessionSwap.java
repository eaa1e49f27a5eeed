package org.tracksched.anneal.paper;

import java.util.SplittableRandom;

/** Section 5.8. It is the only operator that changes the missing seats. */
final class SessionSwap extends Move {
    private int one;
    private int other;

    SessionSwap(Program program) {
        super(program);
    }

    @Override
    void choose(SplittableRandom random) {
        one = random.nextInt(program.sessionAt.length);
        other = random.nextInt(program.sessionAt.length);
    }

    @Override
    void exchange() {
        int session = program.sessionAt[one];
        program.putSession(program.sessionAt[other], one);
        program.putSession(session, other);
    }

    @Override
    long conflicts() {
        return program.conflictsOfSession(program.sessionAt[one])
                + program.conflictsOfSession(program.sessionAt[other]);
    }

    @Override
    long missingSeats() {
        return program.missingSeatsAt(one) + program.missingSeatsAt(other);
    }
}
