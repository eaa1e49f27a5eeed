package org.tracksched.exact.internal.compact;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tracksched.exact.internal.compact.SoftConstraints.Charge;
import org.tracksched.exact.internal.compact.SoftConstraints.Request;
import org.tracksched.model.Block;
import org.tracksched.model.Conference;
import org.tracksched.model.Room;
import org.tracksched.model.Talk;
import org.tracksched.model.Track;
import org.tracksched.model.Weighted;
import org.tracksched.score.Rule;
import org.tracksched.score.internal.ShapedRule;
import org.tracksched.score.internal.Term;
import org.tracksched.score.internal.Term.Place;

/** The terms of the rules that are data, users' and built-in alike, and what they charge for one talk or session in a place. */
public final class Terms {
    /** A term with its rule, and a number that keeps the names of its rows apart from those of other terms. */
    public record Entry<T>(Weighted rule, T term, int number) {}

    private final Conference conference;
    private final List<Entry<Term>> all = new ArrayList<>();
    private final List<Entry<Term.OfTalks>> ofTalks;
    private final List<Entry<Term.OfSessions>> ofSessions;
    private final List<Entry<Term.OfCells>> ofCells;

    public Terms(Conference conference) {
        this.conference = conference;
        for (Weighted rule : Rule.allActiveIn(conference)) {
            ShapedRule.terms(rule, conference).forEach(term -> all.add(new Entry<>(rule, term, all.size())));
        }
        ofTalks = of(Term.OfTalks.class);
        ofSessions = of(Term.OfSessions.class);
        ofCells = of(Term.OfCells.class);
    }

    /** The terms of one shape. */
    public <T> List<Entry<T>> of(Class<T> shape) {
        return all.stream()
                .filter(it -> shape.isInstance(it.term))
                .map(it -> new Entry<>(it.rule, shape.cast(it.term), it.number))
                .toList();
    }

    public List<Charge> ofTalk(Talk talk, Block block) {
        return ofTalk(talk, Place.BLOCK, position(block), 0, 0);
    }

    List<Charge> ofTalk(Talk talk, Room room) {
        return ofTalk(talk, Place.ROOM, 0, conference.rooms().position(room.id()), 0);
    }

    /** What a talk incurs by its first slot, from 0, beyond what it incurs by its block. */
    List<Charge> ofTalk(Talk talk, Block block, int slot) {
        return ofTalk(talk, Place.SLOT, position(block), 0, slot);
    }

    private List<Charge> ofTalk(Talk talk, Place place, int block, int room, int slot) {
        int item = conference.talks().position(talk.id());
        List<Charge> charges = new ArrayList<>();
        for (var it : ofTalks) {
            if (it.term.place() == place && it.term.talks().get(item)) {
                add(
                        charges,
                        it.rule,
                        it.term.amount().of(item, block, room, slot),
                        requests(it.rule, Rule.PINNED, List.of(talk.id()), null));
            }
        }
        return charges;
    }

    /** What a session of these tracks incurs by its block alone or, given a room, what that room adds. */
    public List<Charge> ofSession(List<Track> tracks, Block block, @Nullable Room room) {
        int blockAt = position(block);
        int roomAt = room == null ? 0 : conference.rooms().position(room.id());
        List<Charge> charges = new ArrayList<>();
        for (var it : ofSessions) {
            Map<String, Long> amounts = new LinkedHashMap<>();
            for (Track track : it.term.place() == Place.BLOCK == (room == null) ? tracks : List.<Track>of()) {
                int item = conference.tracks().position(track.id());
                long amount = it.term.tracks().get(item) ? it.term.amount().of(item, blockAt, roomAt, 0) : 0;
                if (amount > 0) {
                    amounts.put(track.id(), amount);
                }
            }
            if (!it.term.once()) {
                amounts.values().forEach(amount -> charges.add(new Charge(it.rule, amount)));
            } else if (!amounts.isEmpty()) {
                add(
                        charges,
                        it.rule,
                        Collections.max(amounts.values()),
                        requests(it.rule, Rule.ROOM_FEATURES, amounts.keySet(), null));
            }
        }
        if (room != null) {
            ofCells.forEach(it -> add(
                    charges,
                    it.rule,
                    it.term.amount().of(0, blockAt, roomAt, 0),
                    requests(it.rule, Rule.ROOM_UNAVAILABLE, List.of(room.id()), block.id())));
        }
        return charges;
    }

    /** A request for each subject if the rule is the one that has such exceptions, and otherwise none. */
    static List<Request> requests(Weighted rule, Rule excusable, Collection<String> subjects, @Nullable String block) {
        return rule == excusable
                ? subjects.stream().map(id -> new Request(excusable, id, block)).toList()
                : List.of();
    }

    private static void add(List<Charge> charges, Weighted rule, long amount, List<Request> requests) {
        if (amount > 0) {
            charges.add(new Charge(rule, amount, requests));
        }
    }

    private int position(Block block) {
        return conference.blocks().position(block.id());
    }
}
