package org.tracksched.anneal;

/** Closes a session. Its talks go to the track's other sessions, or to a new one if those are full. */
final class SessionClosing extends Move {
    SessionClosing(Repair repair) {
        super("close session", repair);
    }

    @Override
    boolean make() {
        int cell = search.pickSession();
        int track = sessions.host(cell);
        if (track >= problem.tracks || sessions.count(track) == problem.leastSessions[track]) {
            return false;
        }
        if (repair.reflow.suits(track) && random.percent(80)) {
            repair.vacate(cell);
            return repair.reflow.of(track).deal(false);
        }
        return repair.dissolve(cell);
    }
}
