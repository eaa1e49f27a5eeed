package org.tracksched.model;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds, in one pass, every number out of range and every id that names nothing among a builder's parts. */
final class Validation {
    /** The solvers' tables grow with these products. */
    private static final long MOST_TABLE_ENTRIES = 20_000_000;

    private final ConferenceBuilder parts;
    private final List<String> problems = new ArrayList<>();

    Validation(ConferenceBuilder parts) {
        this.parts = parts;
    }

    void run() {
        sizes();
        for (Block block : parts.blocks.values()) {
            range("The number of slots of block", block.id(), block.slots(), 1, Conference.MOST_BLOCKS);
        }
        for (Room room : parts.rooms.values()) {
            range("The capacity of room", room.id(), room.capacity(), 0, Room.UNLIMITED);
            room.unavailable().forEach(block -> known("Room", room.id(), "block", block));
        }
        for (Track track : parts.tracks.values()) {
            range("The attendance of track", track.id(), track.attendance(), 0, Conference.MOST_ATTENDANCE);
        }
        for (Talk talk : parts.talks.values()) {
            range("The number of slots of talk", talk.id(), talk.slots(), 1, Conference.MOST_BLOCKS);
            range("The order of talk", talk.id(), talk.order(), 0, Conference.MOST_TALKS);
            known("Talk", talk.id(), "block", talk.block());
            known("Talk", talk.id(), "room", talk.room());
        }
        for (Person person : parts.people.values()) {
            person.unavailable().forEach(block -> known("Person", person.id(), "block", block));
        }
        parts.preferences.forEach(this::preference);
        timeZones();
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
    }

    private void sizes() {
        range("The number of", "talks", parts.talks.size(), 0, Conference.MOST_TALKS);
        range("The number of", "people", parts.people.size(), 0, Conference.MOST_TALKS);
        range("The number of", "tracks", parts.tracks.size(), 0, Conference.MOST_TRACKS);
        range("The number of", "rooms", parts.rooms.size(), 1, Conference.MOST_TRACKS);
        range("The number of", "blocks", parts.blocks.size(), 1, Conference.MOST_BLOCKS);
        long slots = parts.blocks.values().stream().mapToLong(Block::slots).sum();
        long rows = Math.max(parts.talks.size(), parts.people.size());
        range("The product", "rooms x slots", slots * parts.rooms.size(), 0, MOST_TABLE_ENTRIES);
        range("The product", "talks (or people) x blocks", rows * parts.blocks.size(), 0, MOST_TABLE_ENTRIES);
    }

    private void preference(Preference preference) {
        String pair = preference.first() + " / " + preference.second();
        range("The penalty of preference", pair, preference.penalty(), 0, Weight.MOST);
        known("Preference", pair, preference.kind().first(), preference.first());
        known("Preference", pair, preference.kind().second(), preference.second());
        if (preference.kind() == Preference.Kind.SIMILAR_TRACKS
                && preference.first().equals(preference.second())) {
            problems.add("Track " + preference.first() + " is called similar to itself; weigh parallel-track instead.");
        }
    }

    private void timeZones() {
        List<ZoneId> zones = Stream.concat(
                        parts.talks.values().stream().map(Talk::timeZone),
                        parts.people.values().stream().map(Person::timeZone))
                .filter(Objects::nonNull)
                .toList();
        if (zones.isEmpty() || Weight.OFF.equals(parts.weights.get("time-zones"))) {
            return;
        }
        String remedy = ", or set the rule time-zones to off.";
        if (parts.timeZone == null) {
            problems.add("Presenters have time zones, but the conference has none: set time_zone" + remedy);
        }
        boolean needsDates = Stream.concat(zones.stream(), Stream.ofNullable(parts.timeZone))
                .anyMatch(zone -> !zone.getRules().isFixedOffset());
        for (Block block : parts.blocks.values()) {
            if (block.start() == null || block.end() == null || needsDates && block.date() == null) {
                problems.add(
                        "Presenters have time zones, so give block " + block.id() + " a date, start and end" + remedy);
            }
        }
    }

    private void range(String what, String id, long value, long least, long most) {
        if (value < least || value > most) {
            problems.add(what + " " + id + " is " + value + "; it must be "
                    + (value < least ? "at least " + least : "at most " + most) + ".");
        }
    }

    private void known(String owner, String ownerId, String noun, @Nullable String id) {
        Map<String, ?> items =
                switch (noun) {
                    case "talk" -> parts.talks;
                    case "track" -> parts.tracks;
                    case "room" -> parts.rooms;
                    default -> parts.blocks;
                };
        if (id != null && !items.containsKey(id)) {
            problems.add(owner + " " + ownerId + " names " + noun + " \"" + id + "\", which does not exist.");
        }
    }
}
