package org.tracksched.bench.peer;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.solution.ProblemFactCollectionProperty;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.domain.variable.PlanningVariable;
import ai.timefold.solver.core.api.score.buildin.hardmediumsoft.HardMediumSoftScore;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tracksched.model.Conference;
import org.tracksched.model.Placement;
import org.tracksched.model.Schedule;
import org.tracksched.model.Session;
import org.tracksched.model.Talk;
import org.tracksched.model.Track;

/** The article's problem as Timefold's planning solution. Value ranges keep talks and staff within their tracks. */
@PlanningSolution
public class Timetable {
    @ProblemFactCollectionProperty
    @ValueRangeProvider(id = "cells")
    List<Cell> cells = new ArrayList<>();

    int blocks;
    int slots;

    /** By person, and then by block. People, blocks and rooms are numbered as in the conference. */
    boolean[] isAway;

    @PlanningEntityCollectionProperty
    List<Meeting> meetings = new ArrayList<>();

    @PlanningEntityCollectionProperty
    List<Lecture> lectures = new ArrayList<>();

    /** For each meeting, its chair and then its organizer. */
    @PlanningEntityCollectionProperty
    List<Duty> duties = new ArrayList<>();

    @PlanningScore
    HardMediumSoftScore score;

    public record Cell(int index, int block, int room, int capacity) {}

    public record Place(int meeting, int slot) {}

    @PlanningEntity
    public static class Meeting {
        int id;
        int firstOfTrack;
        int attendance;

        @PlanningVariable(valueRangeProviderRefs = "cells")
        Cell cell;
    }

    @PlanningEntity
    public static class Lecture {
        Talk talk;
        int presenter;

        @ValueRangeProvider(id = "places")
        List<Place> places;

        @PlanningVariable(valueRangeProviderRefs = "places")
        Place place;
    }

    @PlanningEntity
    public static class Duty {
        int meeting;

        @ValueRangeProvider(id = "candidates")
        List<Integer> candidates;

        @PlanningVariable(valueRangeProviderRefs = "candidates")
        Integer person;
    }

    /** Best papers keep the session that they have here, as in the article's equation 16. */
    static Timetable of(Schedule start) {
        Conference conference = start.conference();
        Timetable table = new Timetable();
        table.blocks = conference.blocks().size();
        table.slots = conference.blocks().get(0).slots();
        table.isAway = new boolean[conference.people().size() * table.blocks];
        for (int block = 0; block < table.blocks; block++) {
            for (int room = 0; room < conference.rooms().size(); room++) {
                table.cells.add(new Cell(
                        table.cells.size(),
                        block,
                        room,
                        conference.rooms().get(room).capacity()));
            }
            for (int person = 0; person < conference.people().size(); person++) {
                table.isAway[person * table.blocks + block] = conference
                        .people()
                        .get(person)
                        .unavailable()
                        .contains(conference.blocks().get(block).id());
            }
        }
        for (Track track : conference.tracks()) {
            int first = table.meetings.size();
            List<Place> places = IntStream.range(0, start.sessionsOf(track).size() * table.slots)
                    .mapToObj(it -> new Place(first + it / table.slots, it % table.slots + 1))
                    .toList();
            start.sessionsOf(track).forEach(session -> table.add(conference, session, places));
        }
        return table;
    }

    private void add(Conference conference, Session session, List<Place> places) {
        Track track = session.tracks().get(0);
        Meeting meeting = new Meeting();
        meeting.id = meetings.size();
        meeting.firstOfTrack = places.get(0).meeting();
        meeting.attendance = track.attendance();
        meeting.cell = cells.get(conference.blocks().position(session.block().id())
                        * conference.rooms().size()
                + conference.rooms().position(session.room().id()));
        meetings.add(meeting);
        add(conference, meeting, track.chairs(), session.chair());
        add(conference, meeting, track.organizers(), session.organizer());
        List<Place> own =
                places.stream().filter(it -> it.meeting() == meeting.id).toList();
        for (Placement placement : session.placements()) {
            Lecture lecture = new Lecture();
            lecture.talk = conference.talks().get(placement.talk());
            lecture.presenter =
                    conference.people().position(lecture.talk.presenters().get(0));
            lecture.places = lecture.talk.bestPaper() ? own : places;
            lecture.place = own.get(placement.slot() - 1);
            lectures.add(lecture);
        }
    }

    private void add(Conference conference, Meeting meeting, List<String> candidates, String person) {
        Duty duty = new Duty();
        duty.meeting = meeting.id;
        duty.candidates = candidates.stream().map(conference.people()::position).toList();
        duty.person = conference.people().position(person);
        duties.add(duty);
    }

    Schedule schedule(Conference conference) {
        return Schedule.of(
                conference,
                lectures.stream().map(it -> placement(conference, it)).toList());
    }

    private Placement placement(Conference conference, Lecture lecture) {
        int meeting = lecture.place.meeting();
        Cell cell = meetings.get(meeting).cell;
        return new Placement(
                lecture.talk.id(),
                conference.blocks().get(cell.block()).id(),
                conference.rooms().get(cell.room()).id(),
                lecture.place.slot(),
                conference.people().get(duties.get(2 * meeting).person).id(),
                conference.people().get(duties.get(2 * meeting + 1).person).id());
    }
}
