package org.tracksched.score;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.tracksched.model.Talk;
import org.tracksched.score.Audit.Given;

/** CoSPLib's clashes between two talks. Sharing several people counts once. */
final class Clashes {
    private Clashes() {}

    /** The talks share a presenter, or a presenter of one is a chair of the other's track. */
    static void ofPresenters(Audit audit, boolean bySlot) {
        note(audit, Talk::presenters, bySlot, "{} and {} need the same presenter or chair.");
    }

    /** Someone who wants to hear one talk also hears or presents the other, or is a chair of its track. */
    static void ofAttendees(Audit audit, boolean bySlot) {
        note(audit, Talk::attendees, bySlot, "{} and {} are both wanted by the same attendee.");
    }

    private static void note(Audit audit, Function<Talk, List<String>> people, boolean bySlot, String message) {
        Audit.pairs(audit.talks(), given -> given.session().block(), (one, other) -> {
            if (one.session() != other.session()
                    && (wants(audit, people, one.talk(), other.talk())
                            || wants(audit, people, other.talk(), one.talk()))) {
                for (int times = bySlot ? sharedSlots(one, other) : 1; times > 0; times--) {
                    audit.note(1, message, one, other);
                }
            }
        });
    }

    private static boolean wants(Audit audit, Function<Talk, List<String>> people, Talk one, Talk other) {
        List<String> wanted = people.apply(one);
        return !wanted.isEmpty()
                && (!Collections.disjoint(wanted, people.apply(other))
                        || !Collections.disjoint(wanted, other.presenters())
                        || !one.track().equals(other.track())
                                && !Collections.disjoint(
                                        wanted,
                                        audit.conference
                                                .tracks()
                                                .get(other.track())
                                                .chairs()));
    }

    private static int sharedSlots(Given one, Given other) {
        return Math.min(
                        one.slot() + one.talk().slots(),
                        other.slot() + other.talk().slots())
                - Math.max(one.slot(), other.slot());
    }
}
