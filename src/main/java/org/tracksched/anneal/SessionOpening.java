package org.tracksched.anneal;

import static org.tracksched.anneal.Problem.NONE;

/** Opens a session for a talk in a free cell, and lets the track's other talks follow if they gain by it. */
final class SessionOpening extends Move {
    private static final int MOST_FOLLOWERS = 64;

    SessionOpening(Repair repair) {
        super("open session", repair);
    }

    @Override
    boolean make() {
        int talk = search.pickTalk();
        int track = problem.trackOf[talk];
        int from = state.cellOf(talk);
        int cell = problem.cell(
                random.below(problem.blocks), random.percent(60) ? problem.roomOf[from] : random.below(problem.rooms));
        if (sessions.host(cell) != NONE
                || sessions.count(track) >= problem.mostSessions[track]
                || problem.jointOf[talk] != NONE
                || problem.groupSlots[talk] > problem.length[cell]) {
            return false;
        }
        repair.open(track, cell);
        if (repair.reflow.suits(track) && random.percent(80)) {
            Reflow reflow = repair.reflow.of(track);
            return (random.percent(50) ? reflow.sorted() : reflow).deal(random.percent(50));
        }
        state.unseatGroup(talk);
        repair.seatGroup(talk, cell, 0);
        if (state.used(from) == 0 && !repair.close(from)) {
            return false;
        }
        int[] talks = problem.talksOfTrack[track];
        for (int index = 0; index < talks.length && talks.length <= MOST_FOLLOWERS; index++) {
            repair.mend(talks[index]);
        }
        return true;
    }
}
