package org.tracksched.anneal;

/** Deals a track with a talk order afresh: sorted as it asks, or with two talks exchanged. */
final class Resequence extends Move {
    Resequence(Repair repair) {
        super("resequence", repair);
    }

    @Override
    boolean make() {
        int track = problem.trackOf[search.pickTalk()];
        if (!repair.reflow.suits(track)) {
            return false;
        }
        int size = problem.talksOfTrack[track].length;
        Reflow reflow = repair.reflow.of(track).swapped(random.below(size), random.below(size));
        if (random.percent(70)) {
            reflow.sorted();
        }
        if (random.percent(15)) {
            reflow.swapped(random.below(size), random.below(size));
        }
        return reflow.deal(random.percent(30));
    }
}
