package org.tracksched.anneal;

/** Deals a track with a talk order afresh: sorted as it asks, or with two talks exchanged. */
final class Resequence extends Move {
    Resequence(Repair repair) {
        super("resequence", repair);
    }

    @Override
    boolean make() {
        int track = problem.trackOf[dice.below(problem.talks)];
        if (!repair.reflow.suits(track)) {
            return false;
        }
        int size = problem.talksOfTrack[track].length;
        Reflow reflow = repair.reflow.of(track).swapped(dice.below(size), dice.below(size));
        if (dice.percent(70)) {
            reflow.sorted();
        }
        if (dice.percent(15)) {
            reflow.swapped(dice.below(size), dice.below(size));
        }
        return reflow.deal(dice.percent(30));
    }
}
