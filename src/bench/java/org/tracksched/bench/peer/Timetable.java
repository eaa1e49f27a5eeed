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

    @ProblemFactCollectionProperty
    List<Absence> absences = new ArrayList<>();

    @PlanningEntityCollectionProperty
    List<Meeting> meetings = new ArrayList<>();

    @PlanningEntityCollectionProperty
    List<Lecture> lectures = new ArrayList<>();

    /** For each meeting, its chair and then its organizer. */
    @PlanningEntityCollectionProperty
    List<Duty> duties = new ArrayList<>();

    @PlanningScore
    HardMediumSoftScore score;

    public record Cell(String block, String room, int capacity) {}

    public record Absence(String person, String block) {}

    public record Place(int meeting, int slot) {}

    @PlanningEntity
    public static class Meeting {
        int id;
        Track track;

        @PlanningVariable(valueRangeProviderRefs = "cells")
        Cell cell;
    }

    @PlanningEntity
    public static class Lecture {
        int id;
        Talk talk;

        @ValueRangeProvider(id = "places")
        List<Place> places;

        @PlanningVariable(valueRangeProviderRefs = "places")
        Place place;
    }

    @PlanningEntity
    public static class Duty {
        int id;
        int meeting;

        @ValueRangeProvider(id = "candidates")
        List<String> candidates;

        @PlanningVariable(valueRangeProviderRefs = "candidates")
        String person;
    }

    /** Best papers keep the session that they have here, as in the article's equation 16. */
    static Timetable of(Schedule start) {
        Conference conference = start.conference();
        Timetable table = new Timetable();
        conference
                .blocks()
                .forEach(block -> conference
                        .rooms()
                        .forEach(room -> table.cells.add(new Cell(block.id(), room.id(), room.capacity()))));
        conference
                .people()
                .forEach(person ->
                        person.unavailable().forEach(block -> table.absences.add(new Absence(person.id(), block))));
        for (Track track : conference.tracks()) {
            int first = table.meetings.size();
            int slots = conference.blocks().get(0).slots();
            List<Place> places = IntStream.range(0, start.sessionsOf(track).size() * slots)
                    .mapToObj(it -> new Place(first + it / slots, it % slots + 1))
                    .toList();
            start.sessionsOf(track).forEach(session -> table.add(conference, session, places));
        }
        return table;
    }

    private void add(Conference conference, Session session, List<Place> places) {
        Meeting meeting = new Meeting();
        meeting.id = meetings.size();
        meeting.track = session.tracks().get(0);
        meeting.cell = cells.get(cells.indexOf(new Cell(
                session.block().id(), session.room().id(), session.room().capacity())));
        meetings.add(meeting);
        add(meeting, meeting.track.chairs(), session.chair());
        add(meeting, meeting.track.organizers(), session.organizer());
        List<Place> own =
                places.stream().filter(it -> it.meeting() == meeting.id).toList();
        for (Placement placement : session.placements()) {
            Lecture lecture = new Lecture();
            lecture.id = lectures.size() + duties.size();
            lecture.talk = conference.talks().get(placement.talk());
            lecture.places = lecture.talk.bestPaper() ? own : places;
            lecture.place = own.get(placement.slot() - 1);
            lectures.add(lecture);
        }
    }

    private void add(Meeting meeting, List<String> candidates, String person) {
        Duty duty = new Duty();
        duty.id = lectures.size() + duties.size();
        duty.meeting = meeting.id;
        duty.candidates = candidates;
        duty.person = person;
        duties.add(duty);
    }

    Schedule schedule(Conference conference) {
        return Schedule.of(
                conference,
                lectures.stream()
                        .map(it -> {
                            int meeting = it.place.meeting();
                            Cell cell = meetings.get(meeting).cell;
                            return new Placement(
                                    it.talk.id(),
                                    cell.block(),
                                    cell.room(),
                                    it.place.slot(),
                                    duties.get(2 * meeting).person,
                                    duties.get(2 * meeting + 1).person);
                        })
                        .toList());
    }
}
