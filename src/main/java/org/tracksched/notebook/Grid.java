package org.tracksched.notebook;

import static org.tracksched.notebook.Html.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tracksched.exact.Sketch;
import org.tracksched.io.Markup;
import org.tracksched.model.Block;
import org.tracksched.model.Conference;
import org.tracksched.model.Placement;
import org.tracksched.model.Room;
import org.tracksched.model.Schedule;
import org.tracksched.model.Session;
import org.tracksched.model.Talk;
import org.tracksched.model.Track;
import org.tracksched.score.Report;
import org.tracksched.score.Rule;
import org.tracksched.score.SessionTitles;
import org.tracksched.score.Violation;

/** A schedule as a table of rooms by blocks. Colour is a help: every cell also names its track. */
final class Grid {
    private static final int MOST_ROOMS = 20;
    private static final int MOST_BLOCKS = 30;
    private static final int MOST_TALKS = 400;
    private static final int TITLE_LENGTH = 48;
    private static final int FAULTS_LISTED = 4;
    private static final String CELL = "<td style=\"text-align:left;vertical-align:top;padding:3px 6px;min-width:80px;";
    private static final String EMPTY = "background:rgba(136,136,136,0.08)";
    private static final int GREY = 0x888888;

    private final Conference conference;

    private Grid(Conference conference) {
        this.conference = conference;
    }

    static String of(Report report) {
        Schedule schedule = report.schedule();
        Grid grid = new Grid(schedule.conference());
        List<Violation> marked = report.violations().stream()
                .filter(violation -> isConflict(violation) || violation.rule() == Rule.CUSTOM)
                .toList();
        Map<List<String>, List<Violation>> byCell = new HashMap<>();
        for (Violation violation : marked) {
            violation.sessions().stream()
                    .map(Grid::cellOf)
                    .distinct()
                    .forEach(cell -> byCell.computeIfAbsent(cell, unseen -> new ArrayList<>())
                            .add(violation));
        }
        SessionTitles titles = SessionTitles.of(schedule);
        Map<List<String>, String> cells = new HashMap<>();
        schedule.sessions()
                .forEach(session -> cells.put(
                        cellOf(session),
                        grid.cell(
                                schedule,
                                session,
                                titles.get(session),
                                byCell.getOrDefault(cellOf(session), List.of()))));
        String key = (schedule.sessions().stream().anyMatch(schedule::isBestPaperSession)
                        ? " &emsp; ★ best-paper session"
                        : "")
                + (marked.stream().anyMatch(Grid::isConflict) ? " &emsp; ⚠ conflict" : "")
                + (marked.stream().allMatch(Grid::isConflict) ? "" : " &emsp; △ cost of a rule of your own");
        return grid.table(cells)
                + Html.line("<b>" + report.score() + "</b>" + key)
                + Views.ownRules(report)
                + Html.list(report.conflicts());
    }

    private static boolean isConflict(Violation violation) {
        return violation.score().conflicts() > 0;
    }

    /** An answer that need not be a schedule, so each talk is shown in its slot, in its own track's colour. */
    static String of(Sketch sketch) {
        return sketch.schedule().map(schedule -> of(Report.of(schedule))).orElseGet(() -> {
            Grid grid = new Grid(sketch.conference());
            Map<List<String>, String> cells = sketch.placements().stream()
                    .collect(Collectors.groupingBy(
                            at -> List.of(at.block(), at.room()),
                            Collectors.collectingAndThen(Collectors.toList(), grid::cell)));
            return grid.table(cells)
                    + Html.line("<b>Not a schedule, at cost " + sketch.cost() + "</b>")
                    + Html.list(sketch.faults(), FAULTS_LISTED);
        });
    }

    private static List<String> cellOf(Session session) {
        return List.of(session.block().id(), session.room().id());
    }

    private String table(Map<List<String>, String> cells) {
        List<Room> rooms = conference.rooms().stream().limit(MOST_ROOMS).toList();
        List<Block> blocks = conference.blocks().stream().limit(MOST_BLOCKS).toList();
        boolean allBlocks = blocks.size() == conference.blocks().size();
        List<Block> timetable = conference.timetable();
        StringBuilder html = new StringBuilder(
                "<table class=\"tracksched-grid\" style=\"margin:0;border-collapse:separate;border-spacing:3px;table-layout:auto\"><tr style=\"background:none\"><th></th>");
        rooms.forEach(room -> html.append(heading(room)));
        for (Block block :
                allBlocks ? timetable : timetable.subList(0, timetable.indexOf(blocks.get(MOST_BLOCKS - 1)) + 1)) {
            html.append("</tr><tr style=\"background:none\">");
            if (block.slots() == 0) {
                html.append("<td colspan=\"" + (rooms.size() + 1) + "\" style=\"text-align:center;" + EMPTY + "\"><i>")
                        .append(text(block.id() + " " + hours(block)))
                        .append("</i></td>");
            } else {
                html.append(heading(block));
                rooms.forEach(room -> html.append(cells.getOrDefault(
                        List.of(block.id(), room.id()), CELL + EMPTY + "\">" + closure(room, block) + "</td>")));
            }
        }
        boolean whole = allBlocks && rooms.size() == conference.rooms().size();
        return html + "</tr></table>"
                + (whole
                        ? ""
                        : Html.note("Showing " + rooms.size() + " of "
                                + conference.rooms().size() + " rooms and " + blocks.size() + " of "
                                + conference.blocks().size() + " blocks. Tables.sessions(schedule) has them all."));
    }

    /** With its id too if it has a name, since that is what an edit by hand asks for. */
    private static String heading(Room room) {
        return heading(
                named("Room", room.label()),
                room.label().equals(room.id()) ? "" : "id " + room.id(),
                room.building(),
                room.capacity() == Room.UNLIMITED ? "" : room.capacity() + " seats");
    }

    private static String heading(Block block) {
        return heading(
                named("Block", block.id()),
                Objects.toString(block.date(), ""),
                hours(block),
                String.join(", ", block.kinds()),
                block.together() ? "all at once" : "");
    }

    private static String heading(String name, String... details) {
        String lines = Stream.of(details).filter(line -> !line.isEmpty()).collect(Collectors.joining("\n"));
        return "<th style=\"text-align:left;padding:3px 6px;white-space:nowrap\">" + text(name)
                + "<div style=\"font-weight:normal\">" + text(lines) + "</div></th>";
    }

    private static String hours(Block block) {
        return Objects.toString(block.start(), "") + (block.end() == null ? "" : "–" + block.end());
    }

    private static String closure(Room room, Block block) {
        if (room.unavailable().contains(block.id())) {
            return "closed";
        }
        return room.absences().stream().anyMatch(range -> range.block().equals(block.id())) ? "partly closed" : "";
    }

    private String cell(List<Placement> placements) {
        StringBuilder html = new StringBuilder(CELL + EMPTY + "\">");
        placements.stream().sorted(Comparator.comparingInt(Placement::slot)).forEach(at -> {
            Talk talk = conference.talks().get(at.talk());
            html.append("<div style=\"margin:1px 0;padding:0 4px;background:")
                    .append(color(talk.track(), 0.35))
                    .append("\">")
                    .append(text(at.slot() + ". " + named("Talk", talk.label()) + (talk.bestPaper() ? " ★" : "")
                            + (talk.track().equals(Track.NONE) ? "" : " (" + named("track", talk.track()) + ")")))
                    .append("</div>");
        });
        return html + staff("chair", placements.get(0).chair())
                + staff("organizer", placements.get(0).organizer()) + "</td>";
    }

    private String cell(Schedule schedule, Session session, String title, List<Violation> found) {
        String track = session.tracks().get(0).id();
        StringBuilder html = new StringBuilder(CELL + "background:" + color(track, 0.28) + ";");
        html.append(
                found.stream().noneMatch(Grid::isConflict)
                        ? "border-left:4px solid " + color(track, 1)
                        : "border:3px dashed " + Html.RED);
        html.append("\"><b>")
                .append(text(title.isEmpty() ? "No track" : title))
                .append(schedule.isBestPaperSession(session) ? " ★" : "")
                .append("</b><br>");
        if (!title.contains(session.label())) {
            html.append("<i>").append(text(named("Track", session.label()))).append("</i><br>");
        }
        html.append(talks(schedule, session, found));
        if (conference.talks().size() <= MOST_TALKS) {
            html.append(staff("chair", session.chair())).append(staff("organizer", session.organizer()));
        }
        if (session.missingSeats() > 0) {
            html.append("<div><i>")
                    .append(session.missingSeats())
                    .append(session.missingSeats() == 1 ? " seat" : " seats")
                    .append(" short</i></div>");
        }
        found.stream()
                .map(violation -> (isConflict(violation) ? "⚠ " : "△ ") + violation.ruleId())
                .distinct()
                .forEach(rule -> html.append("<div><b>").append(text(rule)).append("</b></div>"));
        return html + "</td>";
    }

    /** In the order of their slots: a line each if they have titles, and only a count if very many. */
    private String talks(Schedule schedule, Session session, List<Violation> found) {
        List<Talk> talks = schedule.talksOf(session);
        if (conference.talks().size() > MOST_TALKS) {
            return talks.size() + (talks.size() == 1 ? " talk" : " talks");
        }
        boolean titled = talks.stream().anyMatch(talk -> !talk.title().isEmpty());
        return talks.stream()
                .map(talk -> {
                    int slot = schedule.placementOf(talk.id()).slot();
                    String presenters =
                            talk.presenters().stream().map(this::person).collect(Collectors.joining(", "));
                    String hint = (session.block().together() ? "" : "Slot " + slot + ": ")
                            + talk.label()
                            + (presenters.isEmpty() ? "" : ", by " + presenters);
                    boolean marked = found.stream()
                            .anyMatch(violation -> violation.talks().contains(talk.id()));
                    return "<span title=\"" + Markup.escape(hint) + "\">"
                            + (titled && !session.block().together() ? slot + ". " : "")
                            + (marked ? "<b><u>" + name(talk) + "</u></b>" : name(talk))
                            + (talk.details().plenary() ? " <i>plenary</i>" : "") + "</span>";
                })
                .collect(Collectors.joining(titled ? "<br>" : ", "));
    }

    /** The beginning of its title, and its whole id. */
    private static String name(Talk talk) {
        String title = shortened(talk.title(), TITLE_LENGTH);
        return title.isEmpty()
                ? text(talk.id())
                : text(title) + " <span style=\"opacity:0.75\">[" + text(talk.id()) + "]</span>";
    }

    /** At most this many letters, of which the last is "…" if any are cut off. */
    static String shortened(String text, int most) {
        return text.codePointCount(0, text.length()) > most
                ? text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…"
                : text;
    }

    private String staff(String role, @Nullable String id) {
        return id == null ? "" : "<div style=\"font-size:85%;opacity:0.8\">" + role + " " + text(person(id)) + "</div>";
    }

    /** A stand-in need not be among the conference's people. */
    private String person(String id) {
        String name = conference.people().has(id) ? conference.people().get(id).name() : "";
        return name.isEmpty() ? id : name;
    }

    /** Translucent, so that it suits a light and a dark theme. */
    private String color(String track, double opacity) {
        int rgb = track.equals(Track.NONE)
                ? GREY
                : Integer.decode(Markup.color(conference, conference.tracks().get(track)));
        return "rgba(" + (rgb >> 16) + "," + (rgb >> 8 & 255) + "," + (rgb & 255) + "," + opacity + ")";
    }

    /** A bare number needs its noun; a name does not. */
    static String named(String noun, String id) {
        return id.matches("[\\d +]+") ? noun + " " + id : id;
    }
}
