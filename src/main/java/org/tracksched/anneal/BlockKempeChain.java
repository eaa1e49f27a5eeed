package org.tracksched.anneal;

import static org.tracksched.anneal.Problem.NONE;

/**
 * Exchanges two blocks in one room, and then in each room where that would set a track against itself or against one
 * that it must avoid (a Kempe chain). Every room keeps its tracks, so the seats do not change.
 */
final class BlockKempeChain extends CellMove {
    private final IntSet rooms;
    /** The percentage of chains that also follow clashes of talks. The others leave those to the repair. */
    private final int byTalks;

    private boolean followsTalks;

    BlockKempeChain(Repair repair, int byTalks) {
        super("block chain", repair);
        this.byTalks = byTalks;
        rooms = new IntSet(problem.rooms);
    }

    @Override
    void plan() {
        int start = search.pickSession();
        int one = problem.blockOf[start];
        int other = (one + 1 + random.below(problem.blocks - 1)) % problem.blocks;
        followsTalks = byTalks > 0 && random.percent(byTalks);
        rooms.clear();
        rooms.add(problem.roomOf[start]);
        for (int index = 0; index < rooms.size(); index++) {
            int room = rooms.get(index);
            swap(problem.cell(one, room), problem.cell(other, room));
            follow(problem.cell(one, room), other);
            follow(problem.cell(other, room), one);
        }
        for (int index = 0; index < rooms.size(); index++) {
            keepInBlock(problem.cell(one, rooms.get(index)), other);
        }
    }

    /** Adds the rooms of the sessions that this one could not be beside in a block. */
    private void follow(int cell, int block) {
        int host = sessions.host(cell);
        if (host == NONE || host >= problem.tracks) {
            return;
        }
        addRoomOf(twin(host, block));
        ConflictGraph tracks = state.prices.trackLinks;
        for (int link = tracks.first[host]; link < tracks.first[host + 1]; link++) {
            if (search.rejects(tracks.price[link])) {
                addRoomOf(twin(tracks.other[link], block));
            }
        }
        ConflictGraph talks = state.prices.talkLinks;
        for (int talk = state.talkFrom(cell, 0); followsTalks && talk != NONE; talk = state.talkAfter(cell, talk)) {
            for (int link = talks.first[talk]; link < talks.first[talk + 1]; link++) {
                int there = state.cellOf(talks.other[link]);
                if (problem.blockOf[there] == block && search.rejects(talks.price[link])) {
                    addRoomOf(there);
                }
            }
        }
    }

    private void addRoomOf(int cell) {
        if (cell != NONE && 2 * rooms.size() < MOST_CELLS) {
            rooms.add(problem.roomOf[cell]);
        }
    }

    /** Two sessions of a track that would trade blocks trade rooms instead, which spares their talks and staff. */
    private void keepInBlock(int cell, int otherBlock) {
        int twin = twin(sessions.host(cell), otherBlock);
        if (twin != NONE) {
            int mine = problem.cell(otherBlock, problem.roomOf[cell]);
            int theirs = problem.cell(problem.blockOf[cell], problem.roomOf[twin]);
            if (sourceOf(mine) == cell && sourceOf(theirs) == twin) {
                swap(mine, theirs);
            }
        }
    }

    private int twin(int host, int block) {
        if (host != NONE && host < problem.tracks && sessions.inBlock(host, block) > 0) {
            for (int index = 0; index < sessions.count(host); index++) {
                if (problem.blockOf[sessions.cell(host, index)] == block) {
                    return sessions.cell(host, index);
                }
            }
        }
        return NONE;
    }
}
