package org.tracksched.io;

import java.util.Locale;
import org.tracksched.model.Conference;
import org.tracksched.model.Track;

/** What the published programme and a notebook's pages have in common: safe text, and the colours of tracks. */
public final class Markup {
    private static final double GOLDEN_ANGLE = 137.508;

    private Markup() {}

    /** Text that stays text in an HTML element or a quoted attribute. */
    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** A track's colour as {@code #rrggbb}. Tracks that follow each other get hues far apart. */
    public static String color(Conference conference, Track track) {
        return color(conference, track, 1);
    }

    /** The colour thinned with white, to a strength from 0 to 1. */
    static String color(Conference conference, Track track, double strength) {
        double hue = (210 + GOLDEN_ANGLE * conference.tracks().position(track.id())) / 60;
        StringBuilder color = new StringBuilder("#");
        for (int channel : new int[] {5, 3, 1}) { // Red, green and blue on the hexagon of hues.
            double turn = (channel + hue) % 6;
            double level = 0.8 - 0.6 * Math.max(0, Math.min(1, Math.min(turn, 4 - turn)));
            color.append(String.format(Locale.ROOT, "%02x", Math.round(255 * (1 - strength * (1 - level)))));
        }
        return color.toString();
    }
}
