package org.tracksched.bench.peer;

import static ai.timefold.solver.core.api.score.buildin.hardmediumsoft.HardMediumSoftScore.ONE_HARD;
import static ai.timefold.solver.core.api.score.buildin.hardmediumsoft.HardMediumSoftScore.ONE_MEDIUM;
import static ai.timefold.solver.core.api.score.buildin.hardmediumsoft.HardMediumSoftScore.ONE_SOFT;
import static ai.timefold.solver.core.api.score.stream.Joiners.equal;
import static ai.timefold.solver.core.api.score.stream.Joiners.filtering;

import ai.timefold.solver.core.api.score.stream.Constraint;
import ai.timefold.solver.core.api.score.stream.ConstraintFactory;
import ai.timefold.solver.core.api.score.stream.ConstraintProvider;
import ai.timefold.solver.core.api.score.stream.uni.UniConstraintStream;
import org.tracksched.bench.peer.Timetable.Absence;
import org.tracksched.bench.peer.Timetable.Duty;
import org.tracksched.bench.peer.Timetable.Lecture;
import org.tracksched.bench.peer.Timetable.Meeting;

/** The structure is hard, conflicts are medium and missing seats are soft. */
public class Constraints implements ConstraintProvider {
    private static final int WHOLE_BLOCK = 0;

    private record Commitment(int id, String person, String block, int meeting, int slot) {
        boolean clashesWith(Commitment other) {
            return id < other.id
                    && meeting != other.meeting
                    && (slot == other.slot || slot == WHOLE_BLOCK || other.slot == WHOLE_BLOCK);
        }
    }

    @Override
    public Constraint[] defineConstraints(ConstraintFactory factory) {
        UniConstraintStream<Commitment> commitments = factory.forEach(Lecture.class)
                .join(Meeting.class, equal(lecture -> lecture.place.meeting(), meeting -> meeting.id))
                .map((lecture, meeting) -> new Commitment(
                        lecture.id,
                        lecture.talk.presenters().get(0),
                        meeting.cell.block(),
                        meeting.id,
                        lecture.place.slot()))
                .concat(factory.forEach(Duty.class)
                        .join(Meeting.class, equal(duty -> duty.meeting, meeting -> meeting.id))
                        .map((duty, meeting) ->
                                new Commitment(duty.id, duty.person, meeting.cell.block(), meeting.id, WHOLE_BLOCK)));
        return new Constraint[] {
            factory.forEach(Meeting.class)
                    .join(Meeting.class, equal(it -> it.cell), filtering((one, other) -> one.id < other.id))
                    .penalize(ONE_HARD)
                    .asConstraint("one session in a cell"),
            factory.forEach(Lecture.class)
                    .join(Lecture.class, equal(it -> it.place), filtering((one, other) -> one.id < other.id))
                    .penalize(ONE_HARD)
                    .asConstraint("one talk in a slot"),
            commitments
                    .ifExists(
                            Absence.class,
                            equal(Commitment::person, Absence::person),
                            equal(Commitment::block, Absence::block))
                    .penalize(ONE_MEDIUM)
                    .asConstraint("unavailable"),
            commitments
                    .join(
                            commitments,
                            equal(Commitment::person),
                            equal(Commitment::block),
                            filtering(Commitment::clashesWith))
                    .penalize(ONE_MEDIUM)
                    .asConstraint("double-booked"),
            factory.forEach(Meeting.class)
                    .join(
                            Meeting.class,
                            equal(it -> it.track.id()),
                            equal(it -> it.cell.block()),
                            filtering((one, other) -> one.id < other.id))
                    .penalize(ONE_MEDIUM)
                    .asConstraint("parallel-track"),
            factory.forEach(Meeting.class)
                    .filter(it -> it.track.attendance() > it.cell.capacity())
                    .penalize(ONE_SOFT, it -> it.track.attendance() - it.cell.capacity())
                    .asConstraint("missing-seats")
        };
    }
}
