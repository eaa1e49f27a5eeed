package org.tracksched.anneal;

import static org.tracksched.anneal.Problem.NONE;
import static org.tracksched.anneal.Problem.ROLES;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import org.tracksched.model.Conference;
import org.tracksched.model.Placement;
import org.tracksched.model.Preference;
import org.tracksched.model.Preference.Kind;
import org.tracksched.model.Room;
import org.tracksched.model.Talk;
import org.tracksched.model.Weight;
import org.tracksched.score.Moves;
import org.tracksched.score.Rule;

/**
 * The rules, compiled into tables of prices. A price packs conflicts and cost into one long, so that hard and weighted
 * rules share all the code, and a rule that is off leaves nothing behind.
 */
final class Prices {
    private static final int COST_BITS = 48;
    static final long CONFLICT = 1L << COST_BITS;

    final long[] talkBlock;
    /** A row is empty if the talk does not mind its room. */
    final long[][] talkRoom;

    final long[] hostBlock;
    final long[] hostRoom;
    final long[] cell;
    final long[] candidateBlock;
    /** For each host and block, what its chair and organizer pay there at least. */
    final long[] leastStaff;

    final Links talkLinks;
    final Links trackLinks;
    /** Each talk's published block, room and slot; NONE where there is none, or it is gone. */
    final int[] homeBlock;

    final int[] homeRoom;
    final int[] homeSlot;
    long newTime;
    long newRoom;
    long doubleBooking;
    long parallelPair;
    long parallelExtra;
    long parallelBest;
    long extraRoom;
    long brokenRun;
    long misplaced;
    /** The least and the greatest cost of a violation. */
    long finestCost = Long.MAX_VALUE;

    long coarsestCost;

    private final Problem problem;
    private final Conference conference;
    private Weight weight = Weight.OFF;

    /** Prices something of two numbers. */
    private interface Amount {
        long of(int first, int second);
    }

    Prices(Problem problem) {
        this.problem = problem;
        conference = problem.conference;
        talkBlock = new long[problem.talks * problem.blocks];
        talkRoom = new long[problem.talks][];
        Arrays.fill(talkRoom, new long[0]);
        hostBlock = new long[problem.tracksOfHost.length * problem.blocks];
        hostRoom = new long[problem.tracksOfHost.length * problem.rooms];
        cell = new long[problem.cells];
        candidateBlock = new long[problem.personOf.length * problem.blocks];
        talkLinks = new Links(problem.talks);
        trackLinks = new Links(problem.tracks);
        homeBlock = new int[problem.talks];
        homeRoom = new int[problem.talks];
        homeSlot = new int[problem.talks];
        Arrays.fill(homeBlock, NONE);
        for (Rule rule : Rule.activeIn(conference)) {
            weight = conference.weight(rule);
            compiler(rule).run();
        }
        talkLinks.seal();
        trackLinks.seal();
        leastStaff = new long[hostBlock.length];
        Arrays.setAll(leastStaff, at -> leastStaff(at / problem.blocks, at % problem.blocks));
    }

    private long leastStaff(int host, int block) {
        long sum = 0;
        for (int post = ROLES * host; post < ROLES * (host + 1); post++) {
            long least = Long.MAX_VALUE;
            for (int it = problem.firstCandidate[post]; it < problem.firstCandidate[post + 1]; it++) {
                least = Math.min(least, candidateBlock[it * problem.blocks + block]);
            }
            sum += least == Long.MAX_VALUE ? 0 : least;
        }
        return sum;
    }

    static long conflicts(long price) {
        return price + CONFLICT / 2 >> COST_BITS;
    }

    static long cost(long price) {
        return price << Long.SIZE - COST_BITS >> Long.SIZE - COST_BITS;
    }

    /** The switch has no default, so that a new rule cannot be forgotten here. */
    private Runnable compiler(Rule rule) {
        Acquaintance acquaintance = new Acquaintance(problem);
        return switch (rule) {
            case UNAVAILABLE -> this::absences;
            case DOUBLE_BOOKED ->
                () -> {
                    doubleBooking = price(1);
                    acquaintance.bySharedPresenter(
                            (one, other) -> talkLinks.add(one, other, Links.OVERLAP, doubleBooking));
                };
            case PARALLEL_TRACK -> () -> parallelPair = price(1);
            case MISSING_SEATS ->
                () -> {
                    int[] audiences = new int[problem.tracksOfHost.length];
                    Arrays.setAll(audiences, problem::attendance);
                    fill(
                            hostRoom,
                            problem.rooms,
                            (host, room) ->
                                    Math.max(0, audiences[host] - room(room).capacity()));
                };
            case ROOM_FEATURES ->
                () -> fill(
                        hostRoom,
                        problem.rooms,
                        (host, room) -> problem.tracksOf(host).stream()
                                        .allMatch(track -> room(room).features().containsAll(track.needs()))
                                ? 0
                                : 1);
            case ROOM_UNAVAILABLE ->
                () -> fill(
                        cell,
                        problem.rooms,
                        (block, room) -> room(room).unavailable().contains(blockId(block)) ? 1 : 0);
            case PINNED -> this::pins;
            case PARALLEL_BEST_PAPERS -> () -> parallelBest = price(1);
            case TRACK_BLOCK -> () -> ofHosts(hostBlock, problem.blocks, penalties(Kind.TRACK_BLOCK));
            case TRACK_ROOM -> () -> ofHosts(hostRoom, problem.rooms, penalties(Kind.TRACK_ROOM));
            case BLOCK_ROOM ->
                () -> penalties(Kind.BLOCK_ROOM)
                        .forEach((at, penalty) -> cell[problem.cell(at.get(0), at.get(1))] += price(penalty));
            case SIMILAR_TRACKS ->
                () -> penalties(Kind.SIMILAR_TRACKS)
                        .forEach((at, penalty) -> trackLinks.add(at.get(0), at.get(1), Links.BLOCK, price(penalty)));
            case ROOMS_PER_TRACK -> () -> extraRoom = price(1);
            case PARALLEL_SESSIONS -> () -> parallelExtra = price(1);
            case CONSECUTIVE_BLOCKS -> () -> brokenRun = price(1);
            case TIME_ZONES ->
                () -> fill(
                        talkBlock,
                        problem.blocks,
                        (talk, block) -> problem.slotsOf[talk]
                                * conference.timeZonePenalty(
                                        talk(talk), conference.blocks().get(block)));
            case TALK_ORDER -> () -> misplaced = price(1);
            case TALK_BLOCK ->
                () -> penalties(Kind.TALK_BLOCK)
                        .forEach((at, penalty) -> talkBlock[at.get(0) * problem.blocks + at.get(1)] +=
                                price(penalty * problem.slotsOf[at.get(0)]));
            case TALK_ROOM ->
                () -> penalties(Kind.TALK_ROOM)
                        .forEach((at, penalty) -> ofRooms(
                                at.get(0), room -> room == at.get(1) ? penalty * problem.slotsOf[at.get(0)] : 0));
            case PRESENTER_CLASH_BLOCK -> () -> acquaintance.byClash(Talk::presenters, link(talkLinks, Links.BLOCK));
            case ATTENDEE_CLASH_BLOCK -> () -> acquaintance.byClash(Talk::attendees, link(talkLinks, Links.BLOCK));
            case CHAIR_CLASH -> () -> acquaintance.bySharedChair(link(trackLinks, Links.BLOCK));
            case PRESENTER_CLASH_SLOT -> () -> acquaintance.byClash(Talk::presenters, link(talkLinks, Links.EACH_SLOT));
            case ATTENDEE_CLASH_SLOT -> () -> acquaintance.byClash(Talk::attendees, link(talkLinks, Links.EACH_SLOT));
            case MOVED_TALKS -> this::moves;
        };
    }

    /** The price of one violation of the rule that is being compiled. */
    private long price(long amount) {
        if (amount == 0 || weight.isHard()) {
            return amount == 0 ? 0 : CONFLICT;
        }
        long cost = weight.cost(amount);
        finestCost = Math.min(finestCost, cost);
        coarsestCost = Math.max(coarsestCost, cost);
        return cost;
    }

    private void fill(long[] table, int columns, Amount amount) {
        for (int index = 0; index < table.length; index++) {
            table[index] += price(amount.of(index / columns, index % columns));
        }
    }

    private Acquaintance.Visitor link(Links links, int kind) {
        return (one, other) -> links.add(one, other, kind, price(1));
    }

    private void absences() {
        int[][] candidacies = Problem.invert(
                problem.personOf.length, conference.people().size(), it -> new int[] {problem.personOf[it]});
        for (int person = 0; person < candidacies.length; person++) {
            for (String id : conference.people().get(person).unavailable()) {
                int block = conference.blocks().position(id);
                for (int talk : problem.talksOfPerson[person]) {
                    talkBlock[talk * problem.blocks + block] += price(1);
                }
                for (int candidate : candidacies[person]) {
                    candidateBlock[candidate * problem.blocks + block] += price(1);
                }
            }
        }
    }

    private void pins() {
        fill(
                talkBlock,
                problem.blocks,
                (talk, block) -> talk(talk).block() == null
                                || blockId(block).equals(talk(talk).block())
                        ? 0
                        : 1);
        for (int talk = 0; talk < problem.talks; talk++) {
            String pin = talk(talk).room();
            if (pin != null) {
                ofRooms(talk, room -> pin.equals(room(room).id()) ? 0 : 1);
            }
        }
    }

    private void ofRooms(int talk, IntToLongFunction amount) {
        talkRoom[talk] = Arrays.copyOf(talkRoom[talk], problem.rooms);
        fill(talkRoom[talk], problem.rooms, (row, room) -> amount.applyAsLong(room));
    }

    private void ofHosts(long[] table, int columns, Map<List<Integer>, Long> penalties) {
        int[][] hosts = Problem.invert(problem.tracksOfHost.length, problem.tracks, host -> problem.tracksOfHost[host]);
        penalties.forEach((at, penalty) ->
                Arrays.stream(hosts[at.get(0)]).forEach(host -> table[host * columns + at.get(1)] += price(penalty)));
    }

    /** The penalties of one kind, added up by the positions of the two things. */
    private Map<List<Integer>, Long> penalties(Kind kind) {
        Map<List<Integer>, Long> penalties = new HashMap<>();
        for (Preference it : conference.preferences()) {
            if (it.kind() == kind) {
                int first = position(kind.first(), it.first());
                int second = position(kind.second(), it.second());
                boolean isTurned = kind == Kind.SIMILAR_TRACKS && first > second;
                penalties.merge(isTurned ? List.of(second, first) : List.of(first, second), it.penalty(), Long::sum);
            }
        }
        return penalties;
    }

    private int position(String noun, String id) {
        return switch (noun) {
            case "talk" -> conference.talks().position(id);
            case "track" -> conference.tracks().position(id);
            case "room" -> conference.rooms().position(id);
            default -> conference.blocks().position(id);
        };
    }

    /** Another block is a matter of tables; within its old block, a talk's price depends on its slot and room. */
    private void moves() {
        newTime = price(Moves.TIME);
        newRoom = price(Moves.ROOM);
        for (Placement old : conference.published()) {
            if (conference.talks().has(old.talk())) {
                int talk = conference.talks().position(old.talk());
                for (int block = 0; block < problem.blocks; block++) {
                    if (blockId(block).equals(old.block())) {
                        homeBlock[talk] = block;
                        homeRoom[talk] = conference.rooms().has(old.room())
                                ? conference.rooms().position(old.room())
                                : NONE;
                        homeSlot[talk] = old.slot() - 1;
                    } else {
                        talkBlock[talk * problem.blocks + block] += newTime;
                    }
                }
            }
        }
        Moves moves = new Moves(conference);
        for (int post = 0; post + 1 < problem.firstCandidate.length; post++) {
            for (int candidate = problem.firstCandidate[post];
                    candidate < problem.firstCandidate[post + 1];
                    candidate++) {
                for (int block = 0; block < problem.blocks; block++) {
                    candidateBlock[candidate * problem.blocks + block] += price(moves.ofStaff(
                            problem.tracksOf(post / ROLES).get(0),
                            blockId(block),
                            post % ROLES == 0 ? Placement::chair : Placement::organizer,
                            conference.people().get(problem.personOf[candidate]).id()));
                }
            }
        }
    }

    private Talk talk(int talk) {
        return conference.talks().get(talk);
    }

    private Room room(int room) {
        return conference.rooms().get(room);
    }

    private String blockId(int block) {
        return conference.blocks().get(block).id();
    }
}
