package org.tracksched.plot;

/** An SVG document being written. Attributes are given as name, value, name, value. */
final class Svg {
    static final int LETTER_WIDTH = 7;
    static final int LINE_HEIGHT = 14;

    private final StringBuilder out = new StringBuilder();

    /** Text as markup, less the control characters that XML forbids. */
    static String escape(String text, boolean quotes) {
        String safe = text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f]", "");
        return quotes ? safe.replace("\"", "&quot;") : safe;
    }

    /** A coordinate, to a tenth of a pixel. */
    static String pixels(double value) {
        long tenths = Math.round(value * 10);
        return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
    }

    /** About how wide text is drawn; East Asian characters count double. */
    static int width(String text) {
        return LETTER_WIDTH
                * text.lines()
                        .mapToInt(line ->
                                line.codePoints().map(c -> c >= 0x2e80 ? 2 : 1).sum())
                        .max()
                        .orElse(0);
    }

    void open(String tag, Object... attributes) {
        out.append('<').append(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            Object value = attributes[i + 1];
            out.append(' ').append(attributes[i]).append("=\"");
            out.append(value instanceof Double real ? pixels(real) : escape(value.toString(), true))
                    .append('"');
        }
        out.append('>');
    }

    void close(String tag) {
        out.append("</").append(tag).append('>');
    }

    void add(String tag, Object... attributes) {
        open(tag, attributes);
        out.insert(out.length() - 1, '/');
    }

    void line(double x1, double y1, double x2, double y2, String color) {
        add("line", "x1", x1, "y1", y1, "x2", x2, "y2", y2, "stroke", color);
    }

    void box(double x1, double y1, double x2, double y2, String color) {
        add(
                "rect",
                "x",
                Math.min(x1, x2),
                "y",
                Math.min(y1, y2),
                "width",
                Math.abs(x2 - x1),
                "height",
                Math.abs(y2 - y1),
                "fill",
                color);
    }

    /** Text of one or more lines, centred in height on the point, and turned about it. */
    void text(String text, double x, double y, String anchor, int degrees) {
        String turn = "rotate(" + degrees + " " + pixels(x) + " " + pixels(y) + ")";
        double baseline = y + 4 - (text.lines().count() - 1) * LINE_HEIGHT / 2.0;
        for (String line : text.lines().toList()) {
            if (degrees == 0) {
                open("text", "x", x, "y", baseline, "text-anchor", anchor);
            } else {
                open("text", "x", x, "y", baseline, "text-anchor", anchor, "transform", turn);
            }
            out.append(escape(line, false));
            close("text");
            baseline += LINE_HEIGHT;
        }
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
