package org.tracksched.anneal;

import static org.tracksched.anneal.Problem.NONE;

/** Exchanges two rooms in one block, and then in each block where a track that moved is in either room. */
final class RoomChain extends CellMove {
    private final IntSet blocks;

    RoomChain(Repair repair) {
        super("room chain", repair);
        blocks = new IntSet(problem.blocks);
    }

    @Override
    void plan() {
        int start = walk.pickSession();
        int one = problem.roomOf[start];
        int other = dice.percent(25)
                ? problem.roomOf[walk.pickSessionOf(walk.pickTrack(start))]
                : dice.below(problem.rooms);
        boolean followsBoth = dice.percent(75);
        blocks.clear();
        blocks.add(problem.blockOf[start]);
        for (int index = 0; index < blocks.size() && one != other; index++) {
            int block = blocks.get(index);
            swap(problem.cell(block, one), problem.cell(block, other));
            if (followsBoth || index == 0) {
                follow(problem.cell(block, one));
            }
            if (followsBoth) {
                follow(problem.cell(block, other));
            }
        }
    }

    private void follow(int cell) {
        int host = sessions.host(cell);
        for (int index = 0; host != NONE && host < problem.tracks && index < sessions.count(host); index++) {
            int sibling = sessions.cell(host, index);
            if (problem.roomOf[sibling] == problem.roomOf[cell]) {
                blocks.add(problem.blockOf[sibling]);
            }
        }
    }
}
