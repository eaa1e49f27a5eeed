package org.tracksched.anneal;

import static org.tracksched.anneal.Problem.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The kinds of move that a conference's rules give a use for, how often each is drawn, and how each has fared. */
final class MoveMix {
    private final Metropolis search;
    private final Move[] moves;
    private final int[] wheel;
    private final long[] tried;
    private final long[] accepted;

    MoveMix(Metropolis search) {
        this.search = search;
        Problem problem = search.problem;
        Prices prices = search.state.prices;
        Repair repair = new Repair(search);
        boolean staffMatter = problem.personOf.length > 0
                && (prices.doubleBooking != 0
                        || prices.chairedPair != 0
                        || prices.hurry != 0
                        || !prices.ofEachSession.isEmpty()
                        || !prices.ofEachTrack.isEmpty()
                        || Arrays.stream(prices.candidateBlock).anyMatch(price -> price != 0));
        boolean countsVary = !Arrays.equals(problem.leastSessions, problem.mostSessions);
        boolean shapesMatter = prices.extraRoom != 0 || prices.brokenRun != 0;
        Map<Move, Integer> shares = new LinkedHashMap<>();
        // With topics or wishes the cost lies in which talks are together, above all where they have no track,
        // and moves of sessions take long to price.
        long trackless = problem.noTrack == NONE ? 0 : problem.talksOfTrack[problem.noTrack].length;
        int exchanges = prices.usualChange == 0 ? 30 : 300 + (int) (9_000 * trackless / problem.talks);
        shares.put(new TalkExchange(repair), exchanges);
        shares.put(new SlotExchange(repair), prices.roomHops.weight.isOff() ? 0 : 2 * exchanges);
        shares.put(new StaffChange(repair), staffMatter ? 15 : 0);
        shares.put(new SessionSwap(repair), 30);
        shares.put(new BlockKempeChain(repair, shapesMatter ? 50 : 0), shapesMatter ? 10 : 25);
        shares.put(new RoomKempeChain(repair), shapesMatter ? 8 : 0);
        shares.put(new RunExchange(repair), shapesMatter ? 15 : 0);
        shares.put(new TrackCarry(repair), shapesMatter ? 10 : 0);
        shares.put(new SessionOpening(repair), countsVary ? (shapesMatter ? 8 : 4) + exchanges / 100 : 0);
        shares.put(new SessionClosing(repair), countsVary ? 4 : 0);
        shares.put(new Resequence(repair), prices.misplaced != 0 ? 2 : 0);
        shares.values().removeIf(share -> share == 0);
        moves = shares.keySet().toArray(Move[]::new);
        List<Integer> counts = new ArrayList<>(shares.values());
        wheel = IntStream.range(0, moves.length)
                .flatMap(kind -> IntStream.generate(() -> kind).limit(counts.get(kind)))
                .toArray();
        tried = new long[moves.length];
        accepted = new long[moves.length];
    }

    /** Tries one move, and tells whether it was accepted. */
    boolean step() {
        int kind = search.random.of(wheel);
        boolean isAccepted = search.step(moves[kind]);
        tried[kind]++;
        accepted[kind] += isAccepted ? 1 : 0;
        return isAccepted;
    }

    /** The share of each kind that was accepted since the last call. */
    Map<String, Double> takeAcceptance() {
        Map<String, Double> shares = new LinkedHashMap<>();
        for (int kind = 0; kind < moves.length; kind++) {
            shares.put(moves[kind].name, accepted[kind] / Math.max(1.0, tried[kind]));
        }
        Arrays.fill(tried, 0);
        Arrays.fill(accepted, 0);
        return shares;
    }
}
