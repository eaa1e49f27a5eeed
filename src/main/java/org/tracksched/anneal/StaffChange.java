package org.tracksched.anneal;

import static org.tracksched.anneal.Problem.ROLES;

/** Gives a session another chair or organizer, whose other commitments in the block then try to make way. */
final class StaffChange extends Move {
    StaffChange(Repair repair) {
        super("staff change", repair);
    }

    @Override
    boolean make() {
        int cell = walk.pickSession();
        int role = dice.below(ROLES);
        int post = ROLES * sessions.host(cell) + role;
        int others = problem.firstCandidate[post + 1] - problem.firstCandidate[post] - 1;
        if (others <= 0) {
            return false;
        }
        int candidate = problem.firstCandidate[post] + dice.below(others);
        candidate += candidate >= state.staff(cell, role) ? 1 : 0;
        long fixed = state.prices.candidateBlock[candidate * problem.blocks + problem.blockOf[cell]];
        if (walk.rejects(fixed - state.staffPrice(state.staff(cell, role), cell))) {
            return false;
        }
        state.appoint(cell, role, candidate);
        repair.yieldTo(cell, role);
        return true;
    }
}
