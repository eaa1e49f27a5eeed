package org.tracksched.model;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Collects the parts of a {@link Conference}, in any order. Tracks and people that talks or tracks name need not be
 * added. An item with the id of an earlier one takes its place.
 */
public final class ConferenceBuilder {
    final Map<String, Talk> talks = new LinkedHashMap<>();
    final Map<String, Track> tracks = new LinkedHashMap<>();
    final Map<String, Room> rooms = new LinkedHashMap<>();
    final Map<String, Block> blocks = new LinkedHashMap<>();
    final Map<String, Person> people = new LinkedHashMap<>();
    final List<Preference> preferences = new ArrayList<>();
    final Map<String, Weight> weights = new HashMap<>();
    List<Placement> published = List.of();
    String name = "";

    @Nullable
    ZoneId timeZone;

    Hours hours = Hours.DEFAULT;

    ConferenceBuilder() {}

    ConferenceBuilder(Conference conference) {
        name = conference.name();
        timeZone = conference.timeZone();
        hours = conference.hours();
        published = conference.published();
        conference.talks().forEach(this::talk);
        conference.tracks().forEach(this::track);
        conference.rooms().forEach(this::room);
        conference.blocks().forEach(this::block);
        conference.people().forEach(this::person);
        preferences.addAll(conference.preferences());
        weights.putAll(conference.weights());
    }

    /** Names the conference. */
    public ConferenceBuilder name(String name) {
        this.name = name;
        return this;
    }

    /** Sets the time zone of the blocks' times. */
    public ConferenceBuilder timeZone(@Nullable ZoneId timeZone) {
        this.timeZone = timeZone;
        return this;
    }

    /** Sets the hours that suit remote presenters. */
    public ConferenceBuilder hours(Hours hours) {
        this.hours = hours;
        return this;
    }

    /** Adds or replaces a talk. */
    public ConferenceBuilder talk(Talk talk) {
        talks.put(talk.id(), talk);
        return this;
    }

    /** Adds or replaces a talk of one slot. */
    public ConferenceBuilder talk(String id, String track, String... presenters) {
        return talk(Talk.of(id, track).withPresenters(presenters));
    }

    /** Adds or replaces a track. */
    public ConferenceBuilder track(Track track) {
        tracks.put(track.id(), track);
        return this;
    }

    /** Adds or replaces a room. */
    public ConferenceBuilder room(Room room) {
        rooms.put(room.id(), room);
        return this;
    }

    /** Adds or replaces a room with this many seats. */
    public ConferenceBuilder room(String id, int capacity) {
        return room(Room.of(id).withCapacity(capacity));
    }

    /** Adds a block after the others, or replaces one. */
    public ConferenceBuilder block(Block block) {
        blocks.put(block.id(), block);
        return this;
    }

    /** Adds a block of this many slots after the others, or replaces one. */
    public ConferenceBuilder block(String id, int slots) {
        return block(Block.of(id, slots));
    }

    /** Adds or replaces a person. */
    public ConferenceBuilder person(Person person) {
        people.put(person.id(), person);
        return this;
    }

    /** Adds to the blocks in which a person is away. */
    public ConferenceBuilder unavailable(String person, String... blocks) {
        return absences(person, away -> Stream.concat(away, Stream.of(blocks)));
    }

    /** Takes from the blocks in which a person is away. */
    public ConferenceBuilder available(String person, String... blocks) {
        return absences(person, away -> away.filter(block -> !List.of(blocks).contains(block)));
    }

    private ConferenceBuilder absences(String id, UnaryOperator<Stream<String>> change) {
        Person person = people.getOrDefault(id, Person.of(id));
        return person(person.withUnavailable(
                change.apply(person.unavailable().stream()).toArray(String[]::new)));
    }

    /** Adds a pairing to avoid; one with no penalty is dropped. */
    public ConferenceBuilder avoid(Preference preference) {
        if (preference.penalty() != 0) {
            preferences.add(preference);
        }
        return this;
    }

    /** Adds a pairing to avoid: {@code avoid(TRACK_BLOCK, "Theory", "Mon-1", 10)}. */
    public ConferenceBuilder avoid(Preference.Kind kind, String first, String second, long penalty) {
        return avoid(new Preference(kind, first, second, penalty));
    }

    /** Makes a rule hard, weighted or off. */
    public ConferenceBuilder rule(Weighted rule, Weight weight) {
        if (weight.equals(rule.defaultWeight())) {
            weights.remove(rule.id());
        } else {
            weights.put(rule.id(), weight);
        }
        return this;
    }

    /** Gives a rule a weight; 0 is off. */
    public ConferenceBuilder rule(Weighted rule, long weight) {
        return rule(rule, Weight.of(weight));
    }

    /** Sets the earlier programme against which the rule {@code moved-talks} counts. */
    public ConferenceBuilder published(List<Placement> published) {
        this.published = List.copyOf(published);
        return this;
    }

    /** Withdraws a talk and its preferences. */
    public ConferenceBuilder removeTalk(String id) {
        return remove("talk", talks, id);
    }

    /** Gives up a room and its preferences. A talk that is pinned to it must be changed too. */
    public ConferenceBuilder removeRoom(String id) {
        return remove("room", rooms, id);
    }

    private ConferenceBuilder remove(String noun, Map<String, ?> items, String id) {
        if (items.remove(id) == null) {
            throw new InputException("There is no " + noun + " \"" + id + "\" to remove.");
        }
        preferences.removeIf(it -> it.kind().first().equals(noun) && it.first().equals(id)
                || it.kind().second().equals(noun) && it.second().equals(id));
        return this;
    }

    /**
     * Checks the parts and makes the conference.
     *
     * @throws InputException with every problem found, or if the talks cannot fit into the rooms and blocks
     */
    public Conference build() {
        for (Talk talk : talks.values()) {
            tracks.computeIfAbsent(talk.track(), Track::of);
            introduce(talk.presenters());
            introduce(talk.attendees());
        }
        for (Track track : tracks.values()) {
            introduce(track.chairs());
            introduce(track.organizers());
        }
        new Validation(this).run();
        return new Conference(this);
    }

    private void introduce(List<String> ids) {
        ids.forEach(id -> people.computeIfAbsent(id, Person::of));
    }
}
