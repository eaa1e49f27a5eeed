package org.tracksched.anneal;

/** The few tracks that moves may change during a {@linkplain LocalRounds local round}. With none, they may change any. */
final class Focus {
    private final Problem problem;
    private final IntSet tracks;
    /** The other tracks that the current move displaces. They join the focus if it is accepted. */
    private final IntSet joining;

    private int mostTracks;
    private int talks;

    Focus(Problem problem) {
        this.problem = problem;
        tracks = new IntSet(problem.tracks);
        joining = new IntSet(problem.tracks);
    }

    /** Begins with one track, and lets moves displace others until there are so many. */
    void on(int track, int most) {
        tracks.clear();
        talks = 0;
        mostTracks = most;
        add(track);
    }

    void add(int track) {
        if (problem.talksOfTrack[track].length > 0 && tracks.add(track)) {
            talks += problem.talksOfTrack[track].length;
        }
    }

    boolean isOn() {
        return talks > 0;
    }

    int talks() {
        return talks;
    }

    int pickTrack(RandomNumbers random) {
        return tracks.get(random.below(tracks.size()));
    }

    /** Whether the current move may displace a session of a track. */
    boolean admits(int track) {
        if (!isOn() || tracks.has(track)) {
            return true;
        }
        joining.add(track);
        return tracks.size() + joining.size() <= mostTracks;
    }

    void endMove(boolean isAccepted) {
        for (int index = 0; index < joining.size() && isAccepted; index++) {
            add(joining.get(index));
        }
        joining.clear();
    }
}
