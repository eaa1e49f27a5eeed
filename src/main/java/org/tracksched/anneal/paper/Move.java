package org.tracksched.anneal.paper;

import java.util.SplittableRandom;

/**
 * An operator at work on a program. Each exchanges two things, so doing it again undoes it, and only the conflicts and
 * seats of those two need counting. A conflict between the two is counted twice, but no exchange makes or mends one.
 */
abstract class Move {
    final Program program;
    private long addedConflicts;
    private long addedSeats;

    Move(Program program) {
        this.program = program;
    }

    /** Draws the two things. */
    abstract void choose(SplittableRandom random);

    abstract void exchange();

    /** The conflicts in which they take part. */
    abstract long conflicts();

    /** The missing seats that depend on them. */
    long missingSeats() {
        return 0;
    }

    /** Makes the move, and returns the change in f. */
    final double apply(double gamma) {
        long conflictsBefore = conflicts();
        long seatsBefore = missingSeats();
        exchange();
        addedConflicts = conflicts() - conflictsBefore;
        addedSeats = missingSeats() - seatsBefore;
        program.conflicts += addedConflicts;
        program.missingSeats += addedSeats;
        return addedSeats + gamma * addedConflicts;
    }

    final void undo() {
        exchange();
        program.conflicts -= addedConflicts;
        program.missingSeats -= addedSeats;
    }
}
