package org.tracksched.solve.internal;

import java.util.Locale;
import org.tracksched.score.Score;

/** How far a score is from a bound, as {@link org.tracksched.solve.Result#gap()} defines it. */
public final class Gap {
    /** The note of a search that ended with no limit. A run drops it if the gap is closed after all. */
    public static final String MORE_TIME_MAY_HELP =
            "It stopped by itself. More time, given as a time limit, may find a better schedule.";

    private Gap() {}

    public static double of(Score score, Score bound) {
        if (score.conflicts() > bound.conflicts()) {
            return 1 - (double) bound.conflicts() / score.conflicts();
        }
        return score.cost() <= bound.cost() ? 0 : (double) (score.cost() - bound.cost()) / score.cost();
    }

    /** As "gap 3.8%". It is rounded up, so that only a proof reads as 0. */
    public static String text(Score score, Score bound) {
        double gap = of(score, bound);
        double tenths = gap == 0 ? 0 : Math.max(1, Math.ceil(1000 * gap - 1e-9));
        return String.format(Locale.ROOT, tenths % 10 == 0 ? "gap %.0f%%" : "gap %.1f%%", tenths / 10)
                + (score.conflicts() > bound.conflicts() ? " in conflicts" : "");
    }
}
