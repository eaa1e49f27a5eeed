package org.tracksched.model;

/**
 * How many sessions a track has. {@link Conference#sessionsOf} turns a track's wish into the numbers that fit.
 *
 * @param least the smallest number allowed
 * @param most the largest number allowed
 */
public record SessionCount(int least, int most) {
    /** As few as hold the track's talks: ceil(talks / slots) in the article's problem. */
    public static final SessionCount FEWEST = new SessionCount(0, 0);

    /** Any number. */
    public static final SessionCount FREE = new SessionCount(1, Integer.MAX_VALUE);

    /** Checks that the range is not empty. */
    public SessionCount {
        if (least < 0 || most < least) {
            throw new InputException("A track cannot have from " + least + " to " + most + " sessions.");
        }
    }

    /** This many, no more and no fewer. */
    public static SessionCount exactly(int sessions) {
        return new SessionCount(sessions, sessions);
    }

    /** Whether the range holds this number. */
    public boolean allows(int sessions) {
        return least <= sessions && sessions <= most;
    }

    /** As in files: "fewest", "free", "3" or "2-4". */
    @Override
    public String toString() {
        if (equals(FEWEST) || equals(FREE)) {
            return most == 0 ? "fewest" : "free";
        }
        return least == most ? Integer.toString(least) : least + "-" + most;
    }
}
