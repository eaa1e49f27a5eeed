package org.tracksched.anneal;

import static org.tracksched.anneal.Problem.NONE;
import static org.tracksched.anneal.Problem.ROLES;

import java.util.Arrays;

/**
 * The schedule that one thread is working on. Every change is made of six steps: open and close a session, seat and
 * unseat a talk, appoint and dismiss staff. Each adds its exact price to {@link Memory#delta}, in any order, so a move
 * only has to end with a sound structure.
 */
final class State {
    final Problem problem;
    final Prices prices;
    final Memory memory = new Memory();
    final Sessions sessions;
    final RunningOrder order;
    /** The cells in which the current move has put someone who is in a conflict. */
    final IntSet troubled;

    private final int talks;
    private final int staffAt;
    private final int usedAt;
    private final int[] gridAt;
    private final int dutiesAt;
    private final int bestInCellAt;
    private final int bestInBlockAt;
    /** For each talk, its presenters who may also be chairs or organizers. */
    private final int[][] staffPresenters;

    private final boolean[] isBest;

    State(Problem problem, Prices prices) {
        this.problem = problem;
        this.prices = prices;
        talks = problem.talks;
        memory.reserve(2 * talks, NONE);
        staffAt = memory.reserve(ROLES * problem.cells, NONE);
        usedAt = memory.reserve(problem.cells, 0);
        gridAt = new int[problem.cells];
        int address = memory.reserve(Arrays.stream(problem.length).sum(), NONE);
        for (int cell = 0; cell < problem.cells; address += problem.length[cell++]) {
            gridAt[cell] = address;
        }
        bestInCellAt = memory.reserve(problem.cells, 0);
        bestInBlockAt = memory.reserve(problem.blocks, 0);
        sessions = new Sessions(problem, prices, memory);
        order = new RunningOrder(this);
        dutiesAt = memory.reserve(problem.talksOfPerson.length * problem.blocks, 0);
        troubled = new IntSet(problem.cells);
        boolean[] isStaff = new boolean[problem.talksOfPerson.length];
        Arrays.stream(problem.personOf).forEach(person -> isStaff[person] = prices.doubleBooking != 0);
        int[] nobody = {};
        staffPresenters = Arrays.stream(problem.presentersOf)
                .map(people ->
                        Arrays.stream(people).filter(person -> isStaff[person]).toArray())
                .map(people -> people.length == 0 ? nobody : people)
                .toArray(int[][]::new);
        isBest = new boolean[talks];
        for (int talk = 0; talk < talks; talk++) {
            isBest[talk] = prices.parallelBest != 0
                    && problem.conference.talks().get(talk).bestPaper();
        }
    }

    /** The memory starts with what a {@link Snapshot} holds: the talks' cells, their slots, and the cells' staff. */
    int cellOf(int talk) {
        return memory.get(talk);
    }

    int slotOf(int talk) {
        return memory.get(talks + talk);
    }

    int staff(int cell, int role) {
        return memory.get(staffAt + ROLES * cell + role);
    }

    int talkAt(int cell, int slot) {
        return memory.get(gridAt[cell] + slot);
    }

    /** The first talk that starts in or after a slot, or NONE. */
    int talkFrom(int cell, int slot) {
        for (int at = slot; at < problem.length[cell]; at++) {
            if (talkAt(cell, at) != NONE) {
                return talkAt(cell, at);
            }
        }
        return NONE;
    }

    /** The talk after this one in a cell, or NONE; also just after this one was unseated. */
    int talkAfter(int cell, int talk) {
        return talkFrom(cell, slotOf(talk) + problem.slotsOf[talk]);
    }

    int used(int cell) {
        return memory.get(usedAt + cell);
    }

    int space(int cell) {
        return problem.length[cell] - used(cell);
    }

    /** What a talk pays in a place, given everything else; it does not matter where the talk is now. */
    long talkPrice(int talk, int cell, int slot) {
        int block = problem.blockOf[cell];
        long price = prices.talkBlock[talk * problem.blocks + block];
        Links links = prices.talkLinks;
        for (int link = links.first[talk]; link < links.first[talk + 1]; link++) {
            int other = links.other[link];
            int there = cellOf(other);
            if (there != NONE && there != cell && problem.blockOf[there] == block) {
                int shared = Math.min(slot + problem.slotsOf[talk], slotOf(other) + problem.slotsOf[other])
                        - Math.max(slot, slotOf(other));
                int times = links.kind[link] == Links.BLOCK
                        ? 1
                        : links.kind[link] == Links.OVERLAP ? Math.min(1, shared) : shared;
                price += Math.max(0, times) * links.price[link];
            }
        }
        for (int person : staffPresenters[talk]) {
            price += prices.doubleBooking * dutiesElsewhere(person, cell);
        }
        if (prices.talkRoom[talk].length > 0) {
            price += prices.talkRoom[talk][problem.roomOf[cell]];
        }
        if (prices.newTime != 0 && prices.homeBlock[talk] == block) {
            price += slot != prices.homeSlot[talk]
                    ? prices.newTime
                    : problem.roomOf[cell] != prices.homeRoom[talk] ? prices.newRoom : 0;
        }
        return price;
    }

    long talkPrice(int talk) {
        return talkPrice(talk, cellOf(talk), slotOf(talk));
    }

    /** What a candidate pays as staff of a cell; it does not matter whether they are appointed. */
    long staffPrice(int candidate, int cell) {
        int block = problem.blockOf[cell];
        int person = problem.personOf[candidate];
        int clashes = dutiesElsewhere(person, cell);
        for (int talk : problem.talksOfPerson[person]) {
            int there = cellOf(talk);
            clashes += there != NONE && there != cell && problem.blockOf[there] == block ? 1 : 0;
        }
        return prices.candidateBlock[candidate * problem.blocks + block] + clashes * prices.doubleBooking;
    }

    int dutiesElsewhere(int person, int cell) {
        int duties = memory.get(dutiesAt + person * problem.blocks + problem.blockOf[cell]);
        for (int role = 0; role < ROLES && duties > 0; role++) {
            duties -= staff(cell, role) != NONE && problem.personOf[staff(cell, role)] == person ? 1 : 0;
        }
        return duties;
    }

    /** What a cell's talks and staff pay. */
    long burden(int cell) {
        long burden = memory.get(bestInCellAt + cell) > 0
                ? prices.parallelBest * (memory.get(bestInBlockAt + problem.blockOf[cell]) - 1)
                : 0;
        for (int talk = talkFrom(cell, 0); talk != NONE; talk = talkAfter(cell, talk)) {
            burden += talkPrice(talk);
        }
        for (int role = 0; role < ROLES; role++) {
            burden += staff(cell, role) == NONE ? 0 : staffPrice(staff(cell, role), cell);
        }
        return burden;
    }

    void seat(int talk, int cell, int slot) {
        charge(talkPrice(talk, cell, slot), cell);
        memory.set(talk, cell);
        memory.set(talks + talk, slot);
        occupy(talk, cell, slot, 1);
    }

    void unseat(int talk) {
        int cell = cellOf(talk);
        memory.delta -= talkPrice(talk);
        memory.set(talk, NONE);
        occupy(talk, cell, slotOf(talk), -1);
    }

    private void occupy(int talk, int cell, int slot, int change) {
        for (int at = slot; at < slot + problem.slotsOf[talk]; at++) {
            memory.set(gridAt[cell] + at, change > 0 ? talk : NONE);
        }
        memory.add(usedAt + cell, change * problem.slotsOf[talk]);
        order.touch(problem.trackOf[talk]);
        if (isBest[talk]) {
            if (2 * memory.get(bestInCellAt + cell) + change == 1) {
                int address = bestInBlockAt + problem.blockOf[cell];
                memory.delta += prices.parallelBest * (change > 0 ? memory.get(address) : 1 - memory.get(address));
                memory.add(address, change);
            }
            memory.add(bestInCellAt + cell, change);
        }
    }

    /** Puts a candidate, or NONE, in the place of whoever has the role. */
    void appoint(int cell, int role, int candidate) {
        int block = problem.blockOf[cell];
        int before = staff(cell, role);
        if (before == candidate) {
            return;
        }
        if (before != NONE) {
            memory.delta -= staffPrice(before, cell);
            memory.add(dutiesAt + problem.personOf[before] * problem.blocks + block, -1);
        }
        memory.set(staffAt + ROLES * cell + role, candidate);
        if (candidate != NONE) {
            memory.add(dutiesAt + problem.personOf[candidate] * problem.blocks + block, 1);
            charge(staffPrice(candidate, cell), cell);
        }
    }

    private void charge(long price, int cell) {
        memory.delta += price;
        if (price >= Prices.CONFLICT) {
            troubled.add(cell);
        }
    }
}
