package org.tracksched.anneal;

/**
 * The end of a run: a large neighbourhood search, whose neighbourhoods are annealed. Each short round starts from the
 * best schedule, reheats one costly track and a few around it, and is undone if it ends worse. Tracks freeze into poor
 * shapes one by one, so this mends what another cooling of the whole would only move elsewhere.
 */
final class LocalRounds {
    private static final double MOVES_PER_TALK = 80;
    private static final int MOST_TRACKS = 10;

    /** A round starts at a temperature between these multiples of what its first track pays. */
    private static final double HOTTEST = 0.6;

    private static final double COOLEST = 0.06;

    /** The percentage of a track's links to other tracks, and of its talks' links, that bring a track into its round. */
    private static final int OF_TRACK_LINKS = 30;

    private static final int OF_TALK_LINKS = 10;

    private final Metropolis search;
    private final Problem problem;
    private final double cold;
    /** How many rounds each track has begun. */
    private final int[] rounds;

    private double hot;
    private double phase = 1;

    LocalRounds(Metropolis search, double cold) {
        this.search = search;
        this.cold = cold;
        problem = search.problem;
        rounds = new int[problem.tracks];
    }

    /** The temperature of the cost for the next few moves. */
    double advance(int moves) {
        if (phase >= 1) {
            begin();
        }
        phase += moves / (MOVES_PER_TALK * search.focus.talks());
        return Cooling.between(hot, cold, Math.min(1, phase));
    }

    /**
     * Draws a track by what it pays, but less often with each of its rounds, since some cost cannot be avoided. All that pay
     * nothing have a small chance between them.
     */
    private void begin() {
        search.returnToBest();
        int track = problem.trackOf[search.random.below(problem.talks)];
        double paid = cold;
        double total = cold / (1 + rounds[track]);
        for (int other = 0; other < problem.tracks; other++) {
            long cost = Prices.cost(search.state.paidBy(other));
            double weight = cost / (1.0 + rounds[other]);
            total += weight;
            if (search.random.fraction() * total < weight) {
                track = other;
                paid = cost;
            }
        }
        rounds[track]++;
        phase = 0;
        hot = Math.max(cold, paid * Cooling.between(HOTTEST, COOLEST, search.random.fraction()));
        search.focus.on(track, 1 + search.random.below(MOST_TRACKS));
        addRivals(track);
    }

    /** A track may be kept out of a block by another that is in no cell that it wants. */
    private void addRivals(int track) {
        ConflictGraph tracks = search.state.prices.trackLinks;
        for (int link = tracks.first[track]; link < tracks.first[track + 1]; link++) {
            if (search.random.percent(OF_TRACK_LINKS)) {
                search.focus.add(tracks.other[link]);
            }
        }
        ConflictGraph talks = search.state.prices.talkLinks;
        for (int talk : problem.talksOfTrack[track]) {
            for (int link = talks.first[talk]; link < talks.first[talk + 1]; link++) {
                if (search.random.percent(OF_TALK_LINKS)) {
                    search.focus.add(problem.trackOf[talks.other[link]]);
                }
            }
        }
    }
}
