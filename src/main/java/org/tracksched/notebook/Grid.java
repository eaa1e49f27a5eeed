package org.tracksched.notebook;

import static org.tracksched.notebook.Html.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tracksched.model.Block;
import org.tracksched.model.Conference;
import org.tracksched.model.Room;
import org.tracksched.model.Schedule;
import org.tracksched.model.Session;
import org.tracksched.model.Talk;
import org.tracksched.score.Report;
import org.tracksched.score.Violation;

/** A schedule as a table of rooms by blocks. Colour is a help: every cell also names its track. */
final class Grid {
    private static final int MOST_ROOMS = 20;
    private static final int MOST_BLOCKS = 30;
    private static final int MOST_TALKS = 400;
    private static final int TITLE_LENGTH = 48;

    /** Colour-blind safe, and translucent in use, so that they suit a light and a dark theme. */
    private static final List<String> COLORS = List.of(
            "0,114,178",
            "230,159,0",
            "0,158,115",
            "204,121,167",
            "86,180,233",
            "240,228,66",
            "213,94,0",
            "102,85,204",
            "153,153,51",
            "136,136,136",
            "68,190,180",
            "170,68,153",
            "140,100,60",
            "130,210,110");

    private final Schedule schedule;
    private final Conference conference;
    private final Map<String, String> colors = new HashMap<>();
    private final Map<List<String>, Session> sessions = new HashMap<>();
    private final Map<List<String>, List<Violation>> conflicts = new HashMap<>();

    private Grid(Report report) {
        schedule = report.schedule();
        conference = schedule.conference();
        conference.tracks().forEach(track -> colors.put(track.id(), COLORS.get(colors.size() % COLORS.size())));
        schedule.sessions().forEach(session -> sessions.put(cellOf(session), session));
        for (Violation conflict : report.conflicts()) {
            conflict.sessions().stream()
                    .map(Grid::cellOf)
                    .distinct()
                    .forEach(cell -> conflicts
                            .computeIfAbsent(cell, unseen -> new ArrayList<>())
                            .add(conflict));
        }
    }

    static String of(Report report) {
        return new Grid(report).table()
                + Html.line("<b>" + report.score() + "</b> &emsp; ★ best-paper session &ensp; ⚠ conflict")
                + Html.list(report.conflicts());
    }

    private static List<String> cellOf(Session session) {
        return List.of(session.block().id(), session.room().id());
    }

    private String table() {
        List<Room> rooms = conference.rooms().stream().limit(MOST_ROOMS).toList();
        List<Block> blocks = conference.blocks().stream().limit(MOST_BLOCKS).toList();
        StringBuilder html = new StringBuilder(
                "<table class=\"tracksched-grid\" style=\"margin:0;border-collapse:separate;border-spacing:3px;table-layout:auto\"><tr style=\"background:none\"><th></th>");
        rooms.forEach(room -> html.append(heading(
                named("Room", room.id()), room.capacity() == Room.UNLIMITED ? "" : room.capacity() + " seats")));
        for (Block block : blocks) {
            String time = (block.date() == null ? "" : block.date() + "\n")
                    + (block.start() == null ? "" : block.start())
                    + (block.end() == null ? "" : "–" + block.end());
            html.append("</tr><tr style=\"background:none\">").append(heading(named("Block", block.id()), time));
            for (Room room : rooms) {
                Session session = sessions.get(List.of(block.id(), room.id()));
                html.append(
                        session != null
                                ? cell(session)
                                : "<td style=\"background:rgba(136,136,136,0.08);text-align:center\">"
                                        + (room.unavailable().contains(block.id()) ? "closed" : "") + "</td>");
            }
        }
        boolean whole = rooms.size() == conference.rooms().size()
                && blocks.size() == conference.blocks().size();
        return html + "</tr></table>"
                + (whole
                        ? ""
                        : Html.note("Showing " + rooms.size() + " of "
                                + conference.rooms().size() + " rooms and " + blocks.size() + " of "
                                + conference.blocks().size() + " blocks. Tables.sessions(schedule) has them all."));
    }

    private static String heading(String name, String detail) {
        return "<th style=\"text-align:left;padding:3px 6px;white-space:nowrap\">" + text(name)
                + "<div style=\"font-weight:normal\">" + text(detail) + "</div></th>";
    }

    private String cell(Session session) {
        List<Violation> found = conflicts.getOrDefault(cellOf(session), List.of());
        String color = colors.get(session.tracks().get(0).id());
        StringBuilder html = new StringBuilder(
                "<td style=\"text-align:left;vertical-align:top;padding:3px 6px;min-width:80px;background:rgba(" + color
                        + ",0.28);");
        html.append(found.isEmpty() ? "border-left:4px solid rgb(" + color + ")" : "border:3px dashed " + Html.RED);
        html.append("\"><b>")
                .append(text(named("Track", session.label())))
                .append(schedule.isBestPaperSession(session) ? " ★" : "")
                .append("</b><br>");
        html.append(talks(session, found));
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
                .map(conflict -> conflict.rule().id())
                .distinct()
                .forEach(rule -> html.append("<div><b>⚠ ").append(rule).append("</b></div>"));
        return html + "</td>";
    }

    /** In the order of their slots: a line each if they have titles, and only a count if very many. */
    private String talks(Session session, List<Violation> found) {
        List<Talk> talks = schedule.talksOf(session);
        if (conference.talks().size() > MOST_TALKS) {
            return talks.size() + (talks.size() == 1 ? " talk" : " talks");
        }
        boolean titled = talks.stream().anyMatch(talk -> !talk.title().isEmpty());
        return talks.stream()
                .map(talk -> {
                    String label = talk.label();
                    String name = text(
                            label.codePointCount(0, label.length()) > TITLE_LENGTH
                                    ? label.substring(0, label.offsetByCodePoints(0, TITLE_LENGTH - 1)) + "…"
                                    : label);
                    String marked =
                            found.stream().anyMatch(conflict -> conflict.talks().contains(talk.id()))
                                    ? "<b><u>" + name + "</u></b>"
                                    : name;
                    String presenters =
                            talk.presenters().stream().map(this::person).collect(Collectors.joining(", "));
                    String slot =
                            Integer.toString(schedule.placementOf(talk.id()).slot());
                    return "<span title=\""
                            + Html.attribute(
                                    "Slot " + slot + ": " + label + (presenters.isEmpty() ? "" : ", by " + presenters))
                            + "\">" + (titled ? slot + ". " : "") + marked + "</span>";
                })
                .collect(Collectors.joining(titled ? "<br>" : ", "));
    }

    private String staff(String role, @Nullable String id) {
        return id == null ? "" : "<div style=\"font-size:85%;opacity:0.8\">" + role + " " + text(person(id)) + "</div>";
    }

    private String person(String id) {
        return conference.people().get(id).label();
    }

    /** A bare number needs its noun; a name does not. */
    private static String named(String noun, String id) {
        return id.matches("[\\d +]+") ? noun + " " + id : id;
    }
}
