package org.tracksched.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tracksched.model.Conference;
import org.tracksched.model.Person;
import org.tracksched.model.Placement;
import org.tracksched.model.Preference;
import org.tracksched.model.Schedule;
import org.tracksched.model.Session;
import org.tracksched.model.Talk;
import org.tracksched.model.Track;
import org.tracksched.model.Weight;

/** The words in which the {@link Rule}s are written: ways to walk a schedule, and one to note a violation. */
final class Audit {
    final Schedule schedule;
    final Conference conference;

    private final Map<List<Object>, Long> penalties = new HashMap<>();
    private final List<Finding> findings = new ArrayList<>();

    private record Finding(long amount, String message, Object[] about) {}

    /** A talk in its place. */
    record Given(Talk talk, Session session, int slot) {
        boolean overlaps(Given other) {
            return slot < other.slot + other.talk.slots() && other.slot < slot + talk.slots();
        }

        @Override
        public String toString() {
            return "talk " + talk.id() + " (block " + session.block().id() + ", room "
                    + session.room().id() + ", slot " + slot + ")";
        }
    }

    /** One person presenting one talk, or chairing or organizing one session. */
    record Commitment(
            Person person,
            String verb,
            Session session,
            @Nullable Given given) {
        boolean overlaps(Commitment other) {
            return given == null || other.given == null || given.overlaps(other.given);
        }

        @Override
        public String toString() {
            return verb + " " + (given == null ? session : given);
        }
    }

    Audit(Schedule schedule) {
        this.schedule = schedule;
        conference = schedule.conference();
        conference
                .preferences()
                .forEach(it -> penalties.merge(List.of(it.kind(), it.first(), it.second()), it.penalty(), Long::sum));
    }

    List<Violation> of(Rule rule) {
        findings.clear();
        rule.check(this);
        return findings.stream().map(finding -> violation(rule, finding)).toList();
    }

    /** Notes a violation unless its amount is 0. Each {} of the message takes one of the things that it is about. */
    void note(long amount, String message, Object... about) {
        if (amount > 0) {
            findings.add(new Finding(amount, message, about));
        }
    }

    void noteIf(boolean broken, String message, Object... about) {
        note(broken ? 1 : 0, message, about);
    }

    long penalty(Preference.Kind kind, String first, String second) {
        return penalties.getOrDefault(List.of(kind, first, second), 0L);
    }

    List<Given> talksOf(List<Session> sessions) {
        List<Given> talks = new ArrayList<>();
        for (Session session : sessions) {
            for (Placement placement : session.placements()) {
                talks.add(new Given(conference.talks().get(placement.talk()), session, placement.slot()));
            }
        }
        return talks;
    }

    List<Given> talks() {
        return talksOf(schedule.sessions());
    }

    List<Commitment> commitments() {
        List<Commitment> commitments = new ArrayList<>();
        for (Session session : schedule.sessions()) {
            if (session.chair() != null) {
                commitments.add(new Commitment(conference.people().get(session.chair()), "chairs", session, null));
            }
            if (session.organizer() != null) {
                commitments.add(
                        new Commitment(conference.people().get(session.organizer()), "organizes", session, null));
            }
        }
        for (Given given : talks()) {
            for (String presenter : given.talk.presenters()) {
                commitments.add(new Commitment(conference.people().get(presenter), "presents", given.session, given));
            }
        }
        return commitments;
    }

    /** Visits each session once for each of its tracks. */
    void sessionsByTrack(BiConsumer<Session, Track> visit) {
        schedule.sessions().forEach(session -> session.tracks().forEach(track -> visit.accept(session, track)));
    }

    /** Visits each pair of different tracks in two sessions of one block, with the sessions. */
    void parallelTracks(BiConsumer<List<Session>, List<Track>> visit) {
        pairs(schedule.sessions(), Session::block, (one, other) -> {
            for (Track track : one.tracks()) {
                other.tracks().stream()
                        .filter(second -> !second.id().equals(track.id()))
                        .forEach(second -> visit.accept(List.of(one, other), List.of(track, second)));
            }
        });
    }

    /** Visits each unordered pair of items with the same key. */
    static <T> void pairs(List<T> items, Function<T, Object> key, BiConsumer<T, T> visit) {
        Map<Object, List<T>> groups = new LinkedHashMap<>();
        for (T item : items) {
            List<T> earlier = groups.computeIfAbsent(key.apply(item), any -> new ArrayList<>());
            earlier.forEach(one -> visit.accept(one, item));
            earlier.add(item);
        }
    }

    /** The first item with each key. */
    static <T> List<T> firsts(List<T> items, Function<T, Object> key) {
        Map<Object, T> firsts = new LinkedHashMap<>();
        items.forEach(item -> firsts.putIfAbsent(key.apply(item), item));
        return List.copyOf(firsts.values());
    }

    private Violation violation(Rule rule, Finding finding) {
        Weight weight = conference.weight(rule);
        List<Session> sessions = new ArrayList<>();
        List<String> talks = new ArrayList<>();
        List<String> people = new ArrayList<>();
        StringBuilder message = new StringBuilder();
        int written = 0;
        for (Object thing : finding.about) {
            int gap = finding.message.indexOf("{}", written);
            if (gap >= 0) {
                message.append(finding.message, written, gap)
                        .append(thing instanceof Person person ? person.label() : thing);
                written = gap + 2;
            }
            if (thing instanceof Person person) {
                people.add(person.id());
            }
            for (Object part : thing instanceof Commitment it ? Arrays.asList(it.session, it.given) : List.of(thing)) {
                Object place = part instanceof Given given ? given.session : part;
                if (place instanceof Session session && !sessions.contains(session)) {
                    sessions.add(session);
                }
                if (part instanceof Given given) {
                    talks.add(given.talk.id());
                }
            }
        }
        message.append(finding.message.substring(written));
        if (people.isEmpty() || message.indexOf("person ") == 0) {
            message.setCharAt(0, Character.toUpperCase(message.charAt(0)));
        }
        Score score = new Score(weight.isHard() ? 1 : 0, weight.cost(finding.amount));
        return new Violation(rule, finding.amount, score, sessions, talks, people, message.toString());
    }
}
