package org.tracksched.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Every talk of a conference in a slot of a session. A schedule always has a sound structure: each talk appears once,
 * in a session of its track; a slot holds one talk; groups stay together; staff come from the tracks' lists; and tracks
 * have the number of sessions that they fix. Whether it is any good is for {@code Report} to say.
 */
public final class Schedule {
    private static final int SESSIONS_PRINTED = 80;

    private final Conference conference;
    private final List<Session> sessions;
    private final Map<String, Placement> placementByTalk = new HashMap<>();
    private final Map<String, Session> sessionByTalk = new HashMap<>();
    private final Map<String, List<Session>> sessionsByTrack = new HashMap<>();

    private Schedule(Conference conference, List<Session> sessions) {
        this.conference = conference;
        this.sessions = sessions;
        for (Session session : sessions) {
            for (Placement placement : session.placements()) {
                placementByTalk.put(placement.talk(), placement);
                sessionByTalk.put(placement.talk(), session);
            }
            session.tracks()
                    .forEach(track -> sessionsByTrack
                            .computeIfAbsent(track.id(), key -> new ArrayList<>())
                            .add(session));
        }
    }

    /**
     * The schedule with these rows, one for each talk.
     *
     * @throws InputException with every fault in their structure
     */
    public static Schedule of(Conference conference, List<Placement> placements) {
        return of(conference, placements, List.of());
    }

    /**
     * The same, with cells that are reserved for a track but hold no talk, as CoSPLib's solutions may have. Only tracks
     * with a free number of sessions can have such sessions.
     */
    public static Schedule of(Conference conference, List<Placement> placements, List<Session> emptySessions) {
        return new Schedule(conference, new Structure(conference).sessions(placements, emptySessions));
    }

    /** The conference that it schedules. */
    public Conference conference() {
        return conference;
    }

    /** The sessions, by block and then room. */
    public List<Session> sessions() {
        return sessions;
    }

    /** The sessions of one track, joint ones included, by block and then room. */
    public List<Session> sessionsOf(Track track) {
        return List.copyOf(sessionsByTrack.getOrDefault(track.id(), List.of()));
    }

    /** A row for each talk, by block, room and slot. */
    public List<Placement> placements() {
        return sessions.stream()
                .flatMap(session -> session.placements().stream())
                .toList();
    }

    /** The talks of a session, by slot. */
    public List<Talk> talksOf(Session session) {
        return session.placements().stream()
                .map(placement -> conference.talks().get(placement.talk()))
                .toList();
    }

    /** Whether a session holds a best paper. */
    public boolean isBestPaperSession(Session session) {
        return talksOf(session).stream().anyMatch(Talk::bestPaper);
    }

    /** Where and when the talk with this id is given. */
    public Placement placementOf(String talk) {
        return Objects.requireNonNull(
                placementByTalk.get(conference.talks().get(talk).id()));
    }

    /** The session of the talk with this id. */
    public Session sessionOf(String talk) {
        return Objects.requireNonNull(
                sessionByTalk.get(conference.talks().get(talk).id()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Schedule that && sessions.equals(that.sessions) && conference.equals(that.conference);
    }

    @Override
    public int hashCode() {
        return sessions.hashCode();
    }

    /** A line for each session, with a star on best-paper sessions. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(
                "Schedule of " + placementByTalk.size() + " talks in " + sessions.size() + " sessions");
        Block block = null;
        for (Session session : sessions.subList(0, Math.min(sessions.size(), SESSIONS_PRINTED))) {
            if (!session.block().equals(block)) {
                block = session.block();
                text.append("\nBlock ").append(block.id());
            }
            text.append("\n  room ")
                    .append(session.room().id())
                    .append(", track ")
                    .append(session.label());
            text.append(isBestPaperSession(session) ? " *: " : ": ");
            text.append(String.join(
                    ", ", session.placements().stream().map(Placement::talk).toList()));
        }
        return text
                + (sessions.size() > SESSIONS_PRINTED
                        ? "\n... and " + (sessions.size() - SESSIONS_PRINTED) + " more sessions"
                        : "");
    }
}
