package org.tracksched.anneal;

/** Exchanges a session with another cell: often one in its block, in a room of its track, or in a room of like size. */
final class SessionSwap extends CellMove {
    private static final int NEAR = 3;
    private static final int SAME = Tune.i("sameblock", 25);

    SessionSwap(Repair repair) {
        super("session swap", repair);
    }

    @Override
    void plan() {
        int cell = walk.pickSession();
        int block = dice.percent(SAME) ? problem.blockOf[cell] : dice.below(problem.blocks);
        int room = dice.below(problem.rooms);
        if (dice.percent(35)) {
            room = problem.roomOf[walk.pickSessionOf(walk.pickTrack(cell))];
        } else if (state.prices.extraRoom == 0 && dice.percent(60)) {
            int rank = problem.sizeRank[problem.roomOf[cell]] + dice.below(2 * NEAR + 1) - NEAR;
            room = rank >= 0 && rank < problem.rooms ? problem.roomsBySize[rank] : room;
        }
        swap(cell, problem.cell(block, room));
    }
}
