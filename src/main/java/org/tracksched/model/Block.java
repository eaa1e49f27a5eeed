package org.tracksched.model;

import java.time.LocalDate;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/**
 * A block of time, in which each room holds at most one session. Blocks follow each other in the order given.
 *
 * @param id its name in files and messages
 * @param slots how many talks of ordinary length it holds
 * @param date its day
 * @param start when it starts, in the conference's time zone
 * @param end when it ends
 */
public record Block(
        String id,
        int slots,
        @Nullable LocalDate date,
        @Nullable LocalTime start,
        @Nullable LocalTime end) {
    /** A block with no date or time. */
    public static Block of(String id, int slots) {
        return new Block(id, slots, null, null, null);
    }

    /** A copy at this time. */
    public Block withTime(LocalDate date, LocalTime start, LocalTime end) {
        return new Block(id, slots, date, start, end);
    }
}
