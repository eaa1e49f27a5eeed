package org.tracksched.solve;

import org.tracksched.score.Score;

/** What is known after a run. */
public enum Status {
    /** No conflict, and the cost is proved least. */
    OPTIMAL,
    /** No conflict. */
    FEASIBLE,
    /** Proved that conflicts cannot be avoided; the best schedule found is still given. */
    INFEASIBLE,
    /** Conflicts remain, and nothing is proved; the best schedule found is still given. */
    UNKNOWN;

    static Status of(Score score, Score bound) {
        if (score.conflicts() > 0) {
            return bound.conflicts() > 0 ? INFEASIBLE : UNKNOWN;
        }
        return score.equals(bound) ? OPTIMAL : FEASIBLE;
    }
}
