package org.tracksched.model;

import java.time.ZoneId;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A presenter, chair, organizer or attendee: {@code Person.of("Ada").withUnavailable("Mon-1")}.
 *
 * @param id their name in files
 * @param name their name in the programme, or empty when that is the id
 * @param unavailable the ids of the blocks in which they are away
 * @param timeZone where they join from, if not on site
 */
public record Person(
        String id,
        String name,
        List<String> unavailable,
        @Nullable ZoneId timeZone) {
    /** Copies the list, dropping repeats. */
    public Person {
        unavailable = List.copyOf(new LinkedHashSet<>(unavailable));
    }

    /** Someone who is always there. */
    public static Person of(String id) {
        return new Person(id, "", List.of(), null);
    }

    /** The name, or the id when there is none; a bare number reads as "person 7". */
    public String label() {
        if (!name.isEmpty()) {
            return name;
        }
        return id.chars().allMatch(Character::isDigit) ? "person " + id : id;
    }

    /** A copy with this name. */
    public Person withName(String name) {
        return new Person(id, name, unavailable, timeZone);
    }

    /** A copy who is away in these blocks and no others. */
    public Person withUnavailable(String... unavailable) {
        return new Person(id, name, List.of(unavailable), timeZone);
    }

    /** A copy who joins from this time zone. */
    public Person withTimeZone(@Nullable ZoneId timeZone) {
        return new Person(id, name, unavailable, timeZone);
    }
}
