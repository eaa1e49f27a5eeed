package org.tracksched.model;

import java.util.LinkedHashSet;
import java.util.List;

/**
 * A room: {@code Room.of("Aula").withCapacity(100)}.
 *
 * @param id its name in files and messages
 * @param capacity its seats, or {@link #UNLIMITED}
 * @param features what it offers to tracks with needs
 * @param unavailable the ids of the blocks in which it cannot be used
 */
public record Room(String id, int capacity, List<String> features, List<String> unavailable) {
    /** The capacity of a room whose size is not given: it seats everyone. */
    public static final int UNLIMITED = Integer.MAX_VALUE;

    /** Copies the lists, dropping repeats. */
    public Room {
        features = List.copyOf(new LinkedHashSet<>(features));
        unavailable = List.copyOf(new LinkedHashSet<>(unavailable));
    }

    /** A room that seats everyone and is always free. */
    public static Room of(String id) {
        return new Room(id, UNLIMITED, List.of(), List.of());
    }

    /** A copy with this many seats. */
    public Room withCapacity(int capacity) {
        return new Room(id, capacity, features, unavailable);
    }

    /** A copy with these features. */
    public Room withFeatures(String... features) {
        return new Room(id, capacity, List.of(features), unavailable);
    }

    /** A copy that cannot be used in these blocks. */
    public Room withUnavailable(String... unavailable) {
        return new Room(id, capacity, features, List.of(unavailable));
    }
}
