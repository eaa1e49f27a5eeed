package org.tracksched.score.internal;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.tracksched.model.Conference;
import org.tracksched.model.Weighted;
import org.tracksched.score.Report;

/** Hashes every amount that a rule can give in a conference, since two functions cannot be compared. */
public final class TermDigest {
    private final Conference conference;
    private long hash;

    private TermDigest(Conference conference) {
        this.conference = conference;
    }

    /** A text that changes when the amounts of a rule do. A study keeps it with each run. */
    public static String of(Weighted rule, Conference conference) {
        TermDigest digest = new TermDigest(conference);
        List<Term> terms = ShapedRule.terms(rule, conference);
        terms.forEach(digest::add);
        if (terms.stream().anyMatch(Term::isLocal)) {
            // Its amounts cannot be listed: only this very definition, in this process, is the same rule again.
            digest.add(System.identityHashCode(rule));
            digest.add(ProcessHandle.current().pid());
            digest.add(ProcessHandle.current().info().startInstant().hashCode());
            digest.add(Report.of(conference.anySchedule()).amount(rule));
        }
        return rule.id() + ":" + Long.toHexString(digest.hash);
    }

    private void add(Term term) {
        add(term.getClass().getSimpleName().hashCode());
        if (term instanceof Term.OfTalks it) {
            add(
                    it.talks().stream(),
                    it.amount(),
                    it.place() != Term.Place.ROOM,
                    it.place() == Term.Place.ROOM,
                    it.place() == Term.Place.SLOT);
        } else if (term instanceof Term.OfSessions it) {
            add(it.once() ? 1 : 0);
            add(
                    it.tracks().stream(),
                    it.amount(),
                    it.place() != Term.Place.ROOM,
                    it.place() != Term.Place.BLOCK,
                    false);
        } else if (term instanceof Term.OfCells it) {
            add(IntStream.of(0), it.amount(), true, true, false);
        } else if (term instanceof Term.OfSlots it) {
            add(IntStream.of(0), it.amount(), true, true, true);
        } else if (term instanceof Term.OfTalkPairs it) {
            add(it.pairs(), it.relation(), it.byBlocks());
        } else if (term instanceof Term.OfTrackPairs it) {
            add(it.pairs(), it.relation(), it.byBlocks());
        } else if (term instanceof Term.AtMost it) {
            add(it.ofSessions() ? -1L - it.limit() : it.limit());
            Stream.concat(Stream.of(it.blockGroup(), it.roomGroup()), Stream.of(it.keysOf()))
                    .forEach(row -> IntStream.concat(IntStream.of(row.length), IntStream.of(row))
                            .forEach(this::add));
        }
    }

    private void add(IntStream items, Term.Amount amount, boolean byBlock, boolean byRoom, boolean bySlot) {
        add((byBlock ? 1 : 0) + (byRoom ? 2 : 0) + (bySlot ? 4 : 0));
        items.forEach(item -> {
            add(item);
            for (int block = 0; block < (byBlock ? conference.blocks().size() : 1); block++) {
                for (int room = 0; room < (byRoom ? conference.rooms().size() : 1); room++) {
                    for (int slot = 0;
                            slot < (bySlot ? conference.blocks().get(block).slots() : 1);
                            slot++) {
                        add(amount.of(item, block, room, slot));
                    }
                }
            }
        });
    }

    private void add(Pairs pairs, Term.Relation relation, long[][] byBlocks) {
        add(relation.name().hashCode());
        for (int pair = 0; pair < pairs.size(); pair++) {
            LongStream.of(pairs.one(pair), pairs.other(pair), pairs.amount(pair))
                    .forEach(this::add);
        }
        Stream.of(byBlocks).flatMapToLong(LongStream::of).forEach(this::add);
    }

    private void add(long value) {
        hash = new SplittableRandom(hash ^ value).nextLong();
    }
}
