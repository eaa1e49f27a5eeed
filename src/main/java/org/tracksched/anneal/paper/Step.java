package org.tracksched.anneal.paper;

import org.tracksched.model.Placement;
import org.tracksched.model.Schedule;
import org.tracksched.score.Report;

/**
 * One move, as {@link PaperAnnealer#step} shows it.
 *
 * @param operator the operator that made it
 * @param before the schedule that it was given
 * @param after the neighbour that it drew
 */
public record Step(Operator operator, Schedule before, Schedule after) {
    /** The two scores, and a line for each talk whose row changed. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(operator + ": "
                + Report.of(before).score() + " -> " + Report.of(after).score());
        for (Placement old : before.placements()) {
            Placement now = after.placementOf(old.talk());
            if (!now.equals(old)) {
                text.append("\n  talk " + old.talk() + ": " + differences(old, now) + " -> " + differences(now, old));
            }
        }
        return text.toString();
    }

    private String differences(Placement one, Placement other) {
        return switch (operator) {
            case CHAIR_EXCHANGE -> "chair " + one.chair();
            case ORGANIZER_EXCHANGE -> "organizer " + one.organizer();
            default ->
                "block " + one.block() + ", room " + one.room()
                        + (one.slot() == other.slot() ? "" : ", slot " + one.slot());
        };
    }
}
