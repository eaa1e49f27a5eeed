package org.tracksched.anneal;

/** One kind of random change to a thread's schedule. */
abstract class Move {
    final String name;
    final Walk walk;
    final Problem problem;
    final State state;
    final Sessions sessions;
    final Dice dice;
    final Repair repair;

    Move(String name, Repair repair) {
        this.name = name;
        this.repair = repair;
        walk = repair.walk;
        problem = walk.problem;
        state = walk.state;
        sessions = state.sessions;
        dice = walk.dice;
    }

    /** Changes the state. False means "undo whatever I did"; true, that the structure is sound again. */
    abstract boolean make();
}
