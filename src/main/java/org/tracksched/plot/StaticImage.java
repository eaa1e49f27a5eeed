package org.tracksched.plot;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tracksched.plot.Marks.Key;
import org.tracksched.plot.Scale.Tick;

/** Draws a plotly specification as SVG with no browser: the title, axes and legend round the marks. */
final class StaticImage {
    private static final String INK = "#333";

    /** The marks drawn against one pair of axes. */
    private record Panel(Scale x, Scale y) {}

    private final Svg svg = new Svg();
    private final JsonNode layout;
    private final Map<String, Scale> scales = new LinkedHashMap<>();
    private final Map<Panel, List<Runnable>> panels = new LinkedHashMap<>();
    private final List<Key> legend = new ArrayList<>();
    private final double width;
    private final double height;

    private StaticImage(JsonNode spec) {
        layout = spec.get("layout");
        width = layout.path("width").asDouble(800);
        height = layout.path("height").asDouble(450);
        Marks marks = new Marks(svg, spec);
        JsonNode data = spec.get("data");
        for (int i = 0; i < data.size(); i++) {
            JsonNode trace = data.get(i);
            if (!trace.path("visible").asText("true").equals("true")) {
                continue;
            }
            Panel panel = new Panel(
                    scale(trace.path("xaxis").asText("x")),
                    scale(trace.path("yaxis").asText("y")));
            Runnable draw = marks.add(trace, i, panel.x(), panel.y());
            panels.computeIfAbsent(panel, unseen -> new ArrayList<>()).add(() -> {
                svg.open("g", "opacity", trace.path("opacity").asText("1"));
                draw.run();
                svg.close("g");
            });
            if (trace.path("showlegend").asBoolean(true)
                    && layout.path("showlegend").asBoolean(data.size() > 1)) {
                legend.add(
                        new Key(trace.path("name").asText("trace " + i), Marks.color(trace, i), Marks.dashes(trace)));
            }
        }
        legend.addAll(marks.colorBar);
        scales.values().forEach(Scale::settle);
    }

    static String of(JsonNode spec) {
        return new StaticImage(spec).draw();
    }

    private Scale scale(String name) {
        return scales.computeIfAbsent(
                name, unseen -> new Scale(layout.path(name.charAt(0) + "axis" + name.substring(1))));
    }

    private String draw() {
        String size = Svg.pixels(width) + " " + Svg.pixels(height);
        svg.open(
                "svg",
                "xmlns",
                "http://www.w3.org/2000/svg",
                "width",
                width,
                "height",
                height,
                "viewBox",
                "0 0 " + size,
                "font-family",
                "sans-serif",
                "font-size",
                12,
                "fill",
                INK);
        svg.box(0, 0, width, height, "#fff");
        String title = layout.at("/title/text").asText();
        double top = 30 + Svg.LINE_HEIGHT * title.lines().count() + 10;
        svg.open("g", "font-size", Math.min(16, 12 * width / Math.max(1, Svg.width(title))));
        svg.text(title, width / 2, top / 2, "middle", 0);
        svg.close("g");
        double legendWidth = Math.min(
                width / 3,
                legend.stream()
                        .mapToInt(key -> Svg.width(key.label()) + 40)
                        .max()
                        .orElse(0));
        double left = 0;
        double right = 20;
        double bottom = 0;
        for (Panel panel : panels.keySet()) {
            double room = widest(panel.y().ticks(height)) + 45;
            left = Math.max(left, isRight(panel.y()) ? 0 : room);
            right = Math.max(right, isRight(panel.y()) ? room : 0);
            bottom = Math.max(bottom, labelHeight(panel.x(), width - legendWidth - room - right) + 40);
        }
        place(left, width - legendWidth - right, top, height - bottom);
        panels.keySet().forEach(this::axes);
        panels.forEach((panel, marks) -> {
            double x = panel.x().first();
            double y = panel.y().first();
            double wide = panel.x().last() - x;
            double tall = panel.y().last() - y;
            String view = String.join(" ", Svg.pixels(x), Svg.pixels(y), Svg.pixels(wide), Svg.pixels(tall));
            svg.open("svg", "x", x, "y", y, "width", wide, "height", tall, "viewBox", view); // Clips.
            marks.forEach(Runnable::run);
            svg.close("svg");
        });
        legend(width - legendWidth, top);
        svg.close("svg");
        return svg.toString();
    }

    /** Gives each axis its domain: its own, its cell of the layout's grid, or all. */
    private void place(double left, double right, double top, double bottom) {
        int columns = layout.at("/grid/columns").asInt(1);
        int rows = layout.at("/grid/rows").asInt(1);
        boolean independent = layout.at("/grid/pattern").asText().equals("independent");
        scales.forEach((name, scale) -> {
            boolean across = name.startsWith("x");
            int number =
                    name.length() == 1 || scale.axis.has("overlaying") ? 0 : Integer.parseInt(name.substring(1)) - 1;
            int count = across ? columns : rows;
            int cell = across ? number % columns : rows - 1 - (independent ? number / columns : number) % rows;
            JsonNode domain = (scale.axis.has("overlaying") ? layout.path("yaxis") : scale.axis).path("domain");
            double from = domain.path(0).asDouble(cell / (count - 0.2));
            double to = domain.path(1).asDouble((cell + 0.8) / (count - 0.2));
            double origin = across ? left : bottom;
            double length = across ? right - left : top - bottom;
            scale.place(origin + from * length, origin + to * length);
        });
    }

    private void axes(Panel panel) {
        Scale x = panel.x();
        Scale y = panel.y();
        boolean right = isRight(y);
        boolean overlay = y.axis.has("overlaying");
        boolean lowest = !overlay
                && panels.keySet().stream()
                        .noneMatch(other -> other.x() == x && other.y().last() > y.last());
        List<Tick> levels = y.ticks(y.last() - y.first());
        for (Tick tick : levels) {
            if (!overlay && !y.isCategorical()) {
                svg.line(x.first(), y.pixel(tick.at()), x.last(), y.pixel(tick.at()), "#e8e8e8");
            }
            svg.text(
                    tick.label(), right ? x.last() + 6 : x.first() - 6, y.pixel(tick.at()), right ? "start" : "end", 0);
        }
        double out = panels.keySet().stream()
                        .filter(other -> isRight(other.y()) == right)
                        .mapToInt(other -> widest(other.y().ticks(height)))
                        .max()
                        .orElse(0)
                + 24;
        svg.text(y.title(), right ? x.last() + out : x.first() - out, (y.first() + y.last()) / 2, "middle", -90);
        double length = x.last() - x.first();
        double labels = labelHeight(x, length);
        for (Tick tick : x.ticks(length)) {
            if (!overlay && !x.isCategorical()) {
                svg.line(x.pixel(tick.at()), y.first(), x.pixel(tick.at()), y.last(), "#e8e8e8");
            }
            if (lowest && isCrowded(x, length)) {
                svg.text(tick.label(), x.pixel(tick.at()), y.last() + 8, "end", -60);
            } else if (lowest) {
                svg.text(tick.label(), x.pixel(tick.at()), y.last() + 4 + labels / 2, "middle", 0);
            }
        }
        svg.line(x.first(), y.last(), x.last(), y.last(), INK);
        svg.text(lowest ? x.title() : "", (x.first() + x.last()) / 2, y.last() + labels + 22, "middle", 0);
    }

    private void legend(double left, double top) {
        double y = top;
        for (Key key : legend) {
            double tall = Svg.LINE_HEIGHT * Math.max(1, key.label().lines().count()) + 4;
            svg.add(
                    "line",
                    "x1",
                    left,
                    "y1",
                    y + tall / 2,
                    "x2",
                    left + 22,
                    "y2",
                    y + tall / 2,
                    "stroke",
                    key.color(),
                    "stroke-width",
                    key.dashes().equals("none") ? 6 : 3,
                    "stroke-dasharray",
                    key.dashes());
            svg.text(key.label(), key.color().equals("none") ? left : left + 28, y + tall / 2, "start", 0);
            y += tall;
        }
    }

    private static boolean isRight(Scale scale) {
        return scale.axis.path("side").asText().equals("right");
    }

    private static boolean isCrowded(Scale x, double length) {
        List<Tick> ticks = x.ticks(length);
        return x.isCategorical() && (widest(ticks) + 4) * ticks.size() > length;
    }

    private static double labelHeight(Scale x, double length) {
        List<Tick> ticks = x.ticks(length);
        return isCrowded(x, length)
                ? widest(ticks) * 0.85
                : Svg.LINE_HEIGHT
                        * ticks.stream()
                                .mapToLong(tick -> tick.label().lines().count())
                                .max()
                                .orElse(1);
    }

    private static int widest(List<Tick> ticks) {
        return ticks.stream().mapToInt(tick -> Svg.width(tick.label())).max().orElse(0);
    }
}
