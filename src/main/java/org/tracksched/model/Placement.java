package org.tracksched.model;

import org.jspecify.annotations.Nullable;

/**
 * Where and when one talk is given: a row of a schedule, by ids.
 *
 * @param talk the talk
 * @param block its block
 * @param room its room
 * @param slot its first slot, from 1
 * @param chair its session's chair, if the track has chairs
 * @param organizer its session's organizer, if the track has organizers
 */
public record Placement(
        String talk,
        String block,
        String room,
        int slot,
        @Nullable String chair,
        @Nullable String organizer) {}
