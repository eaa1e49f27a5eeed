package org.tracksched.bench.peer;

import ai.timefold.solver.core.api.score.buildin.hardmediumsoft.HardMediumSoftScore;
import ai.timefold.solver.core.api.score.calculator.EasyScoreCalculator;
import org.tracksched.bench.peer.Timetable.Duty;
import org.tracksched.bench.peer.Timetable.Lecture;
import org.tracksched.bench.peer.Timetable.Meeting;

/**
 * The structure is hard, conflicts are medium and missing seats are soft. At this size, scoring everything over arrays is
 * several times as fast as Timefold's incremental constraint streams.
 */
public class Scorer implements EasyScoreCalculator<Timetable, HardMediumSoftScore> {
    private static final int WHOLE_BLOCK = 0;

    @Override
    public HardMediumSoftScore calculateScore(Timetable table) {
        int[] inCell = new int[table.cells.size()];
        int[] inPlace = new int[table.meetings.size() * table.slots];
        int[] ofTrack = new int[table.meetings.size() * table.blocks];
        int broken = 0;
        int conflicts = 0;
        int missingSeats = 0;
        for (Meeting meeting : table.meetings) {
            broken += inCell[meeting.cell.index()]++;
            conflicts += ofTrack[meeting.firstOfTrack * table.blocks + meeting.cell.block()]++;
            missingSeats += Math.max(0, meeting.attendance - meeting.cell.capacity());
        }
        Commitments commitments = new Commitments(table);
        for (Lecture lecture : table.lectures) {
            broken += inPlace[lecture.place.meeting() * table.slots + lecture.place.slot() - 1]++;
            conflicts += commitments.add(lecture.presenter, lecture.place.meeting(), lecture.place.slot());
        }
        for (Duty duty : table.duties) {
            conflicts += commitments.add(duty.person, duty.meeting, WHOLE_BLOCK);
        }
        return HardMediumSoftScore.of(-broken, -conflicts, -missingSeats);
    }

    /** A linked list of what each person does in each block. Entries are numbered from 1, and 0 ends a list. */
    private static final class Commitments {
        private final Timetable table;
        private final int[] latest;
        private final int[] earlier;
        private final int[] meetings;
        private final int[] slots;
        private int count;

        Commitments(Timetable table) {
            this.table = table;
            latest = new int[table.isAway.length];
            earlier = new int[1 + table.lectures.size() + table.duties.size()];
            meetings = new int[earlier.length];
            slots = new int[earlier.length];
        }

        /** Returns the conflicts that it adds. */
        int add(int person, int meeting, int slot) {
            int list = person * table.blocks + table.meetings.get(meeting).cell.block();
            int conflicts = table.isAway[list] ? 1 : 0;
            for (int other = latest[list]; other != 0; other = earlier[other]) {
                boolean overlaps = slot == slots[other] || slot == WHOLE_BLOCK || slots[other] == WHOLE_BLOCK;
                conflicts += overlaps && meeting != meetings[other] ? 1 : 0;
            }
            count++;
            earlier[count] = latest[list];
            meetings[count] = meeting;
            slots[count] = slot;
            latest[list] = count;
            return conflicts;
        }
    }
}
