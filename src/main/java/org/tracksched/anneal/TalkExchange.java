package org.tracksched.anneal;

import static org.tracksched.anneal.Problem.NONE;

import java.util.Arrays;

/** Takes a talk, or its whole group, to a slot of a session of its track. Those that must make way go the other way. */
final class TalkExchange extends Move {
    private final int[] ejected;

    TalkExchange(Repair repair) {
        super("talk exchange", repair);
        ejected = new int[Arrays.stream(problem.length).max().orElse(0)];
    }

    @Override
    boolean make() {
        int from = walk.pickSession();
        int talk = state.talkFrom(from, dice.below(problem.length[from]));
        talk = talk == NONE ? state.talkFrom(from, 0) : talk;
        int track = problem.trackOf[talk];
        int cell = walk.pickSessionOf(track);
        int slot = dice.below(problem.length[cell]);
        if (cell == from && slot == state.slotOf(talk) || !problem.admits(sessions.host(cell), talk)) {
            return false;
        }
        boolean isAlone = cell == from || problem.groupOf[talk].length == 1;
        if (isAlone
                && repair.isPlainExchange(talk, cell, slot)
                && !(state.order.isOrdered(track) && dice.percent(30))) {
            if (cell != from && walk.rejects(repair.exchangePrice(talk, cell, slot) - state.order.price(track))) {
                return false;
            }
            repair.exchange(talk, cell, slot);
            return true;
        }
        if (cell == from) {
            state.unseat(talk);
            repair.insert(talk, cell, slot);
            return true;
        }
        return push(talk, from, cell, slot);
    }

    private boolean push(int talk, int from, int cell, int slot) {
        if (problem.groupSlots[talk] > problem.length[cell]) {
            return false;
        }
        int fromSlot = state.slotOf(talk);
        int count = 0;
        for (int at = slot; state.space(cell) < problem.groupSlots[talk]; at = (at + 1) % problem.length[cell]) {
            int other = state.talkAt(cell, at);
            if (other != NONE) {
                ejected[count++] = other;
                repair.unseatGroup(other);
            }
        }
        repair.unseatGroup(talk);
        repair.seatGroup(talk, cell, slot);
        while (count > 0) {
            int other = ejected[--count];
            if (problem.admits(sessions.host(from), other) && state.space(from) >= problem.groupSlots[other]) {
                repair.seatGroup(other, from, fromSlot);
            } else if (!repair.house(other)) {
                return false;
            }
        }
        return state.used(from) > 0 || repair.close(from);
    }
}
