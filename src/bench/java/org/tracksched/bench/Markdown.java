package org.tracksched.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import org.tracksched.score.Score;

/** Prints paragraphs and tables, each line at once. */
final class Markdown {
    private Markdown() {}

    static void say(String format, Object... values) {
        System.out.println(System.lineSeparator() + String.format(Locale.ROOT, format, values));
    }

    static void header(String... columns) {
        System.out.println();
        row((Object[]) columns);
        System.out.println("|---".repeat(columns.length) + "|");
    }

    static void row(Object... cells) {
        System.out.println(Arrays.stream(cells).map(Markdown::text).collect(Collectors.joining(" | ", "| ", " |")));
    }

    /** A measurement has three digits, and a score reads "conflicts / cost". */
    static String text(Object value) {
        if (value instanceof Double number && Double.isFinite(number)) {
            return new BigDecimal(number, new MathContext(3))
                    .stripTrailingZeros()
                    .toPlainString();
        }
        return value instanceof Score score ? score.conflicts() + " / " + score.cost() : String.valueOf(value);
    }

    /** Of an even number, the worse of the middle two. */
    static <T extends Comparable<T>> T median(Collection<T> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
