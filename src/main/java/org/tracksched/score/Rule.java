package org.tracksched.score;

import static org.tracksched.model.Weight.HARD;
import static org.tracksched.model.Weight.OFF;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.tracksched.model.Conference;
import org.tracksched.model.InputException;
import org.tracksched.model.Placement;
import org.tracksched.model.Preference.Kind;
import org.tracksched.model.Session;
import org.tracksched.model.Track;
import org.tracksched.model.Weight;
import org.tracksched.model.Weighted;
import org.tracksched.score.Audit.Commitment;
import org.tracksched.score.Audit.Given;

/**
 * The rules: for each, its default weight, its sentence, when a conference gives it anything to check, and its plain
 * from-scratch scoring. A hard rule counts one conflict for each violation; a weighted one costs its weight times each
 * violation's amount. Set one with {@code conference.toBuilder().rule(Rule.ROOMS_PER_TRACK, 10).build()}.
 */
public enum Rule implements Weighted {
    /** One for each commitment in a block where its person is away. */
    UNAVAILABLE(HARD, "Nobody presents, chairs or organizes while away.", always(), audit -> {
        for (Commitment it : audit.commitments()) {
            boolean away =
                    it.person().unavailable().contains(it.session().block().id());
            audit.noteIf(away, "{} is unavailable, but {}.", it.person(), it);
        }
    }),
    /** One for each pair of a person's commitments, in different sessions, that overlap in time. */
    DOUBLE_BOOKED(
            HARD,
            "Nobody is needed in two sessions at once.",
            always(),
            audit -> Audit.pairs(
                    audit.commitments(),
                    it -> List.of(it.person().id(), it.session().block().id()),
                    (one, other) -> audit.noteIf(
                            one.session() != other.session() && one.overlaps(other),
                            "{} {} and also {}.",
                            one.person(),
                            one,
                            other))),
    /** One for each pair of sessions of a track in a block. */
    PARALLEL_TRACK(HARD, "A track does not run against itself.", always(), audit -> {
        for (Track track : audit.conference.tracks()) {
            Audit.pairs(
                    audit.schedule.sessionsOf(track),
                    Session::block,
                    (one, other) -> audit.note(1, "{} runs against {}.", one, other));
        }
    }),
    /** For each session, its attendance less its room's capacity. */
    MISSING_SEATS(
            Weight.of(1),
            "Everyone has a seat.",
            it -> it.tracks().stream().anyMatch(track -> track.attendance() > 0),
            audit -> audit.schedule
                    .sessions()
                    .forEach(it -> audit.note(it.missingSeats(), "{} lacks {} seats.", it, it.missingSeats()))),
    /** One for each session whose room lacks a feature that one of its tracks needs. */
    ROOM_FEATURES(
            HARD,
            "A session's room has what its track needs.",
            it -> it.tracks().stream().anyMatch(track -> !track.needs().isEmpty()),
            audit -> {
                for (Session session : audit.schedule.sessions()) {
                    List<String> lacking = session.tracks().stream()
                            .flatMap(track -> track.needs().stream())
                            .filter(need -> !session.room().features().contains(need))
                            .toList();
                    audit.noteIf(!lacking.isEmpty(), "{} lacks: {}.", session, String.join(", ", lacking));
                }
            }),
    /** One for each session in a room that is unavailable in its block. */
    ROOM_UNAVAILABLE(
            HARD,
            "No room is used while unavailable.",
            it -> it.rooms().stream().anyMatch(room -> !room.unavailable().isEmpty()),
            audit -> audit.schedule
                    .sessions()
                    .forEach(it -> audit.noteIf(
                            it.room().unavailable().contains(it.block().id()), "The room of {} is unavailable.", it))),
    /** One for each pin of a block, and one for each pin of a room, that is not kept. */
    PINNED(
            HARD,
            "A pinned talk is in its block and its room.",
            it -> it.talks().stream().anyMatch(talk -> talk.block() != null || talk.room() != null),
            audit -> {
                for (Given it : audit.talks()) {
                    String block = it.talk().block();
                    String room = it.talk().room();
                    if (block != null) {
                        audit.noteIf(!block.equals(it.session().block().id()), "{} is pinned to block {}.", it, block);
                    }
                    if (room != null) {
                        audit.noteIf(!room.equals(it.session().room().id()), "{} is pinned to room {}.", it, room);
                    }
                }
            }),
    /** One for each pair of best-paper sessions in a block. */
    PARALLEL_BEST_PAPERS(
            OFF,
            "Best-paper sessions are kept apart.",
            always(),
            audit -> Audit.pairs(
                    audit.schedule.sessions().stream()
                            .filter(audit.schedule::isBestPaperSession)
                            .toList(),
                    Session::block,
                    (one, other) -> audit.note(1, "The best papers of {} run against those of {}.", one, other))),
    /** For each session of a track, its penalty for the block. */
    TRACK_BLOCK(
            Weight.of(1),
            "A track keeps out of the blocks that it avoids.",
            given(Kind.TRACK_BLOCK),
            audit -> audit.sessionsByTrack((it, track) -> audit.note(
                    audit.penalty(Kind.TRACK_BLOCK, track.id(), it.block().id()), "{} is in a block to avoid.", it))),
    /** For each session of a track, its penalty for the room. */
    TRACK_ROOM(
            Weight.of(1),
            "A track keeps out of the rooms that it avoids.",
            given(Kind.TRACK_ROOM),
            audit -> audit.sessionsByTrack((it, track) -> audit.note(
                    audit.penalty(Kind.TRACK_ROOM, track.id(), it.room().id()), "{} is in a room to avoid.", it))),
    /** For each session, the penalty of its block and room. */
    BLOCK_ROOM(
            Weight.of(1),
            "A room is left empty in the blocks where it is to be avoided.",
            given(Kind.BLOCK_ROOM),
            audit -> audit.schedule
                    .sessions()
                    .forEach(it -> audit.note(
                            audit.penalty(
                                    Kind.BLOCK_ROOM, it.block().id(), it.room().id()),
                            "{} is in a room to avoid in that block.",
                            it))),
    /** For each pair of sessions of two tracks in a block, the tracks' penalty. */
    SIMILAR_TRACKS(
            Weight.of(1),
            "Similar tracks are kept apart.",
            given(Kind.SIMILAR_TRACKS),
            audit -> audit.parallelTracks((sessions, tracks) -> audit.note(
                    audit.penalty(
                                    Kind.SIMILAR_TRACKS,
                                    tracks.get(0).id(),
                                    tracks.get(1).id())
                            + audit.penalty(
                                    Kind.SIMILAR_TRACKS,
                                    tracks.get(1).id(),
                                    tracks.get(0).id()),
                    "{} runs against the similar {}.",
                    sessions.toArray()))),
    /** One for each room of a track after its first. */
    ROOMS_PER_TRACK(OFF, "A track stays in one room.", always(), audit -> {
        for (Track track : audit.conference.tracks()) {
            Audit.firsts(audit.schedule.sessionsOf(track), Session::room).stream()
                    .skip(1)
                    .forEach(it -> audit.note(1, "{} takes track {} to a further room.", it, track.id()));
        }
    }),
    /** One for each session of a track in a block after its first there: {@link #PARALLEL_TRACK} as CoSPLib counts. */
    PARALLEL_SESSIONS(OFF, "A track has few sessions beside its first in a block.", always(), audit -> {
        for (Track track : audit.conference.tracks()) {
            List<Session> sessions = audit.schedule.sessionsOf(track);
            List<Session> firsts = Audit.firsts(sessions, Session::block);
            sessions.forEach(it -> audit.noteIf(
                    !firsts.contains(it), "{} is a further session of track {} in that block.", it, track.id()));
        }
    }),
    /** One for each track whose blocks are not an unbroken run. */
    CONSECUTIVE_BLOCKS(OFF, "A track runs in consecutive blocks.", always(), audit -> {
        for (Track track : audit.conference.tracks()) {
            List<Session> firsts = Audit.firsts(audit.schedule.sessionsOf(track), Session::block);
            int[] at = firsts.stream()
                    .mapToInt(
                            it -> audit.conference.blocks().position(it.block().id()))
                    .toArray();
            if (at.length > 0 && at[at.length - 1] - at[0] >= at.length) {
                audit.note(1, "There is a break between {} and {}.", firsts.get(0), firsts.get(at.length - 1));
            }
        }
    }),
    /** For each slot of a talk, the penalty of its block's hours where the presenters are. */
    TIME_ZONES(
            Weight.of(1),
            "Remote presenters speak at a decent local hour.",
            it -> it.talks().stream().anyMatch(talk -> talk.timeZone() != null)
                    || it.people().stream().anyMatch(person -> person.timeZone() != null),
            audit -> audit.talks()
                    .forEach(it -> audit.note(
                            it.talk().slots()
                                    * audit.conference.timeZonePenalty(
                                            it.talk(), it.session().block()),
                            "{} is at a poor hour for its presenter.",
                            it))),
    /** One for each talk with an order that is not its number in its track, counting by block, room and slot. */
    TALK_ORDER(
            Weight.of(1),
            "A talk has the place in its track that it asks for.",
            it -> it.talks().stream().anyMatch(talk -> talk.order() > 0),
            audit -> {
                for (Track track : audit.conference.tracks()) {
                    int number = 0;
                    for (Given it : audit.talksOf(audit.schedule.sessionsOf(track))) {
                        if (it.talk().track().equals(track.id())
                                && ++number != it.talk().order()
                                && it.talk().order() > 0) {
                            audit.note(
                                    1,
                                    "{} is number {} of its track, not {}.",
                                    it,
                                    number,
                                    it.talk().order());
                        }
                    }
                }
            }),
    /** For each slot of a talk, its penalty for the block. */
    TALK_BLOCK(
            Weight.of(1),
            "A talk keeps out of the blocks that it avoids.",
            given(Kind.TALK_BLOCK),
            audit -> audit.talks()
                    .forEach(it -> audit.note(
                            it.talk().slots()
                                    * audit.penalty(
                                            Kind.TALK_BLOCK,
                                            it.talk().id(),
                                            it.session().block().id()),
                            "{} is in a block to avoid.",
                            it))),
    /** For each slot of a talk, its penalty for the room. */
    TALK_ROOM(
            Weight.of(1),
            "A talk keeps out of the rooms that it avoids.",
            given(Kind.TALK_ROOM),
            audit -> audit.talks()
                    .forEach(it -> audit.note(
                            it.talk().slots()
                                    * audit.penalty(
                                            Kind.TALK_ROOM,
                                            it.talk().id(),
                                            it.session().room().id()),
                            "{} is in a room to avoid.",
                            it))),
    /** One for each pair of talks in two sessions of a block that share a presenter, or where one's presenter is among the chairs of the other's, different, track. */
    PRESENTER_CLASH_BLOCK(
            OFF,
            "A presenter is needed in only one session of a block.",
            always(),
            audit -> Clashes.ofPresenters(audit, false)),
    /** The same for talks where an attendee of one attends or presents the other, or is among its track's chairs. */
    ATTENDEE_CLASH_BLOCK(
            OFF,
            "An attendee's talks are in only one session of a block.",
            Rule::hasAttendees,
            audit -> Clashes.ofAttendees(audit, false)),
    /** One for each pair of sessions of two tracks in a block, if the tracks' lists of chairs share someone. */
    CHAIR_CLASH(
            OFF,
            "Tracks that share a chair are kept apart.",
            always(),
            audit -> audit.parallelTracks((sessions, tracks) -> audit.noteIf(
                    !Collections.disjoint(tracks.get(0).chairs(), tracks.get(1).chairs()),
                    "{} and {} share a chair.",
                    sessions.toArray()))),
    /** As {@link #PRESENTER_CLASH_BLOCK}, but one for each slot that the two talks share. */
    PRESENTER_CLASH_SLOT(
            OFF,
            "A presenter is needed in only one talk of a slot.",
            always(),
            audit -> Clashes.ofPresenters(audit, true)),
    /** As {@link #ATTENDEE_CLASH_BLOCK}, but one for each slot that the two talks share. */
    ATTENDEE_CLASH_SLOT(
            Weight.of(1),
            "An attendee's talks do not overlap.",
            Rule::hasAttendees,
            audit -> Clashes.ofAttendees(audit, true)),
    /** For each talk and each chair or organizer, its amount by {@link Moves}. Re-planning sets the weight. */
    MOVED_TALKS(
            Weight.of(1),
            "A published programme changes little.",
            it -> !it.published().isEmpty(),
            audit -> {
                Moves moves = new Moves(audit.conference);
                for (Given it : audit.talks()) {
                    audit.note(
                            moves.ofTalk(
                                    it.talk().id(),
                                    it.session().block().id(),
                                    it.session().room().id(),
                                    it.slot()),
                            "{} has moved.",
                            it);
                }
                for (Session it : audit.schedule.sessions()) {
                    Track track = it.tracks().get(0);
                    audit.note(
                            moves.ofStaff(track, it.block().id(), Placement::chair, it.chair()),
                            "{} has a new chair.",
                            it);
                    audit.note(
                            moves.ofStaff(track, it.block().id(), Placement::organizer, it.organizer()),
                            "{} has a new organizer.",
                            it);
                }
            });

    private final String id = name().toLowerCase(Locale.ROOT).replace('_', '-');
    private final Weight defaultWeight;
    private final String sentence;
    private final Predicate<Conference> hasData;
    private final Consumer<Audit> scoring;

    Rule(Weight defaultWeight, String sentence, Predicate<Conference> hasData, Consumer<Audit> scoring) {
        this.defaultWeight = defaultWeight;
        this.sentence = sentence;
        this.hasData = hasData;
        this.scoring = scoring;
    }

    /** The rule with this name in files; an {@link InputException} if there is none. */
    public static Rule of(String id) {
        return Arrays.stream(values())
                .filter(rule -> rule.id.equals(id))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no rule \"" + id + "\". The rules are "
                        + Arrays.stream(values()).map(Rule::id).toList() + "."));
    }

    /** The rules that are not off in a conference, and for which it has data. */
    public static List<Rule> activeIn(Conference conference) {
        return Arrays.stream(values())
                .filter(rule -> !conference.weight(rule).isOff() && rule.hasData.test(conference))
                .toList();
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public Weight defaultWeight() {
        return defaultWeight;
    }

    /** What the rule asks for, in a sentence for people. */
    public String sentence() {
        return sentence;
    }

    void check(Audit audit) {
        scoring.accept(audit);
    }

    private static Predicate<Conference> always() {
        return conference -> true;
    }

    private static Predicate<Conference> given(Kind kind) {
        return conference -> conference.preferences().stream().anyMatch(preference -> preference.kind() == kind);
    }

    private static boolean hasAttendees(Conference conference) {
        return conference.talks().stream().anyMatch(talk -> !talk.attendees().isEmpty());
    }
}
