package org.tracksched.plot;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One axis of a static image: it learns the range of the data, then maps values to pixels.
 * Positions are in the axis's own units: a category's number, a date's day, or a logarithm.
 */
final class Scale {
    private static final double DAY = 86_400;
    private static final List<String> SUFFIXES = List.of("", "k", "M", "B", "T");

    /** A labelled position. */
    record Tick(double at, String label) {}

    final JsonNode axis;
    private final boolean log;
    private final Map<String, Integer> categories = new LinkedHashMap<>();
    private boolean dates;
    private double low = Double.POSITIVE_INFINITY;
    private double high = Double.NEGATIVE_INFINITY;
    private double padding = 0.04;
    private double start;
    private double end;

    Scale(JsonNode axis) {
        this.axis = axis;
        log = axis.path("type").asText().equals("log");
        if (axis.path("rangemode").asText().equals("tozero")) {
            include(zero());
        }
    }

    /** The position of a value, which the range then includes; NaN if it is missing. */
    double learn(JsonNode value) {
        String text = value.asText();
        if (value.isNull() || value.isMissingNode()) {
            return Double.NaN;
        } else if (value.isNumber() && !axis.path("type").asText().equals("category")) {
            return learn(value.asDouble());
        } else if (text.matches("\\d{4}-\\d\\d-\\d\\d(T[\\d:.]+Z?)?") && categories.isEmpty()) {
            dates = true;
            String time = text.contains("T") ? text.replace("Z", "") : text + "T00:00";
            return include(LocalDateTime.parse(time).toEpochSecond(ZoneOffset.UTC) / DAY);
        }
        int position = categories.computeIfAbsent(text, unseen -> categories.size());
        padding = 0;
        include(position - 0.5);
        include(position + 0.5);
        return position;
    }

    double learn(double value) {
        return include(!log ? value : value > 0 ? Math.log10(value) : Double.NaN);
    }

    double include(double position) {
        if (Double.isFinite(position)) {
            low = Math.min(low, position);
            high = Math.max(high, position);
        }
        return position;
    }

    /** Where bars start: at zero, or off the end of a logarithmic axis. */
    double zero() {
        return log ? Double.NEGATIVE_INFINITY : 0;
    }

    /** Fixes the range, once all values are learned. */
    void settle() {
        if (low >= high) {
            double middle = low > high ? 0 : low;
            double half = Math.max(1, Math.abs(middle) / 1000);
            low = middle - half;
            high = middle + half;
        }
        double margin = (high - low) * padding;
        low -= margin;
        high += margin;
        if (axis.path("range").path(0).isNumber() && axis.path("range").path(1).isNumber()) {
            low = axis.path("range").path(0).asDouble();
            high = axis.path("range").path(1).asDouble();
        }
    }

    void place(double from, double to) {
        boolean reversed = axis.path("autorange").asText().equals("reversed");
        start = reversed ? to : from;
        end = reversed ? from : to;
    }

    double pixel(double position) {
        return start + Math.max(-1000, Math.min(1000, (position - low) / (high - low))) * (end - start);
    }

    double first() {
        return Math.min(start, end);
    }

    double last() {
        return Math.max(start, end);
    }

    boolean isCategorical() {
        return !categories.isEmpty();
    }

    String title() {
        return axis.at("/title/text").asText();
    }

    /** Round positions in the range, about one for each 50 pixels of the given length. */
    List<Tick> ticks(double length) {
        List<Tick> ticks = new ArrayList<>();
        double least = Math.min(low, high);
        double most = Math.max(low, high);
        double wanted = Math.max(3.5, length / 50);
        if (axis.has("tickvals")) {
            for (int i = 0; i < axis.get("tickvals").size(); i++) {
                double value = axis.get("tickvals").get(i).asDouble();
                ticks.add(new Tick(
                        log ? Math.log10(value) : value,
                        axis.path("ticktext").path(i).asText(number(value))));
            }
        } else if (isCategorical()) {
            int every = (int) Math.ceil(categories.size() * Svg.LINE_HEIGHT / Math.max(1, length));
            categories.forEach((name, at) -> ticks.add(new Tick(
                    at, name.length() > 40 ? name.substring(0, name.offsetByCodePoints(0, 20)) + "…" : name)));
            ticks.removeIf(tick -> tick.at() % every != 0);
        } else if (log && most - least >= 1) {
            for (double power = Math.floor(least); power <= most; power += Math.ceil((most - least) / wanted / 1.5)) {
                for (int digit : most - least < wanted / 2.5 ? List.of(1, 2, 5) : List.of(1)) {
                    ticks.add(new Tick(power + Math.log10(digit), number(digit * Math.pow(10, power))));
                }
            }
        } else {
            double from = log ? Math.pow(10, least) : least;
            double to = log ? Math.pow(10, most) : most;
            double step = dates ? Math.max(1, step((to - from) / wanted * 2.2)) : step((to - from) / wanted);
            for (int i = 0; i <= 2 * wanted + 1; i++) {
                double value = (Math.ceil(from / step) + i) * step;
                ticks.add(new Tick(
                        log ? Math.log10(value) : value,
                        dates ? LocalDate.ofEpochDay((long) value).toString() : number(value)));
            }
        }
        ticks.removeIf(tick -> !(tick.at() >= least && tick.at() <= most));
        return ticks;
    }

    /** One, two or five times a power of ten, near the given size. */
    static double step(double size) {
        double power = Math.pow(10, Math.floor(Math.log10(size)));
        double ratio = size / power;
        return power * (ratio <= 1.2 ? 1 : ratio <= 2.5 ? 2 : ratio <= 6 ? 5 : 10);
    }

    static String number(double value) {
        int thousands = Math.abs(value) < 10_000 ? 0 : (int) Math.log10(Math.abs(value)) / 3;
        if (thousands >= SUFFIXES.size() || value != 0 && Math.abs(value) < 1e-5) {
            return new BigDecimal(value, new MathContext(4))
                    .stripTrailingZeros()
                    .toString();
        }
        return new BigDecimal(value, new MathContext(8))
                        .movePointLeft(3 * thousands)
                        .stripTrailingZeros()
                        .toPlainString()
                + SUFFIXES.get(thousands);
    }
}
