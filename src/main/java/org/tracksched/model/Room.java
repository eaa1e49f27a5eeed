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
 * @param name its name in the programme, or empty when that is the id
 * @param building the building that it is in, or empty
 * @param absences the parts of other blocks in which it cannot be used
 */
public record Room(
        String id,
        int capacity,
        List<String> features,
        List<String> unavailable,
        String name,
        String building,
        List<SlotRange> absences) {
    /** The capacity of a room whose size is not given: it seats everyone. */
    public static final int UNLIMITED = Integer.MAX_VALUE;

    /** Copies the lists, dropping repeats. */
    public Room {
        features = List.copyOf(new LinkedHashSet<>(features));
        unavailable = List.copyOf(new LinkedHashSet<>(unavailable));
        absences = List.copyOf(new LinkedHashSet<>(absences));
    }

    /** A room that is known by its id, in no building. */
    public Room(String id, int capacity, List<String> features, List<String> unavailable) {
        this(id, capacity, features, unavailable, "", "", List.of());
    }

    /** A room that seats everyone and is always free. */
    public static Room of(String id) {
        return new Room(id, UNLIMITED, List.of(), List.of());
    }

    /** The name, or the id when there is none. */
    public String label() {
        return name.isEmpty() ? id : name;
    }

    /** A copy with this many seats. */
    public Room withCapacity(int capacity) {
        return new Room(id, capacity, features, unavailable, name, building, absences);
    }

    /** A copy with these features. */
    public Room withFeatures(String... features) {
        return new Room(id, capacity, List.of(features), unavailable, name, building, absences);
    }

    /** A copy that cannot be used in these blocks. */
    public Room withUnavailable(String... unavailable) {
        return new Room(id, capacity, features, List.of(unavailable), name, building, absences);
    }

    /** A copy with this name. */
    public Room withName(String name) {
        return new Room(id, capacity, features, unavailable, name, building, absences);
    }

    /** A copy in this building. */
    public Room withBuilding(String building) {
        return new Room(id, capacity, features, unavailable, name, building, absences);
    }

    /** A copy that cannot be used in these parts of blocks. */
    public Room withAbsences(SlotRange... absences) {
        return new Room(id, capacity, features, unavailable, name, building, List.of(absences));
    }
}
