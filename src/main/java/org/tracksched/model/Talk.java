package org.tracksched.model;

import java.time.ZoneId;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A talk: {@code Talk.of("A", "Theory").withPresenters("Ada").withSlots(2)}.
 *
 * @param id its name in files and messages
 * @param track the id of its track
 * @param title its title, or empty
 * @param presenters the ids of those who must be there
 * @param bestPaper whether it shares a session with its track's other best papers
 * @param slots how many adjacent slots it takes
 * @param jointSession a label: talks with the same one share a session, whatever their tracks
 * @param block the block that it is pinned to
 * @param room the room that it is pinned to
 * @param order its wanted place in its track's running order, from 1, or 0 for any
 * @param attendees the ids of those who would like to hear it
 * @param timeZone where it is given from, if that is not where its presenters live
 */
public record Talk(
        String id,
        String track,
        String title,
        List<String> presenters,
        boolean bestPaper,
        int slots,
        @Nullable String jointSession,
        @Nullable String block,
        @Nullable String room,
        int order,
        List<String> attendees,
        @Nullable ZoneId timeZone) {

    /** Copies the lists, dropping repeats. */
    public Talk {
        presenters = List.copyOf(new LinkedHashSet<>(presenters));
        attendees = List.copyOf(new LinkedHashSet<>(attendees));
    }

    /** A talk of one slot, with no presenter yet. */
    public static Talk of(String id, String track) {
        return new Talk(id, track, "", List.of(), false, 1, null, null, null, 0, List.of(), null);
    }

    /** The title, or the id when there is none. */
    public String label() {
        return title.isEmpty() ? id : title;
    }

    /** A copy with this title. */
    public Talk withTitle(String title) {
        return new Talk(
                id, track, title, presenters, bestPaper, slots, jointSession, block, room, order, attendees, timeZone);
    }

    /** A copy with these presenters. */
    public Talk withPresenters(String... presenters) {
        return new Talk(
                id,
                track,
                title,
                List.of(presenters),
                bestPaper,
                slots,
                jointSession,
                block,
                room,
                order,
                attendees,
                timeZone);
    }

    /** A copy that is, or is not, a best paper. */
    public Talk withBestPaper(boolean bestPaper) {
        return new Talk(
                id, track, title, presenters, bestPaper, slots, jointSession, block, room, order, attendees, timeZone);
    }

    /** A copy of this length. */
    public Talk withSlots(int slots) {
        return new Talk(
                id, track, title, presenters, bestPaper, slots, jointSession, block, room, order, attendees, timeZone);
    }

    /** A copy in this joint session. */
    public Talk withJointSession(@Nullable String jointSession) {
        return new Talk(
                id, track, title, presenters, bestPaper, slots, jointSession, block, room, order, attendees, timeZone);
    }

    /** A copy pinned to this block. */
    public Talk withBlock(@Nullable String block) {
        return new Talk(
                id, track, title, presenters, bestPaper, slots, jointSession, block, room, order, attendees, timeZone);
    }

    /** A copy pinned to this room. */
    public Talk withRoom(@Nullable String room) {
        return new Talk(
                id, track, title, presenters, bestPaper, slots, jointSession, block, room, order, attendees, timeZone);
    }

    /** A copy that wants this place in its track. */
    public Talk withOrder(int order) {
        return new Talk(
                id, track, title, presenters, bestPaper, slots, jointSession, block, room, order, attendees, timeZone);
    }

    /** A copy that these people would like to hear. */
    public Talk withAttendees(String... attendees) {
        return new Talk(
                id,
                track,
                title,
                presenters,
                bestPaper,
                slots,
                jointSession,
                block,
                room,
                order,
                List.of(attendees),
                timeZone);
    }

    /** A copy given from this time zone. */
    public Talk withTimeZone(@Nullable ZoneId timeZone) {
        return new Talk(
                id, track, title, presenters, bestPaper, slots, jointSession, block, room, order, attendees, timeZone);
    }
}
