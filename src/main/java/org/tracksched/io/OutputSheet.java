package org.tracksched.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sheet to write, whose first row is its header. A value is text, a number, a boolean, a {@code
 * LocalDate}, a {@code LocalTime}, or null for an empty cell.
 *
 * @param notes a line of help for each of the first columns, shown on its heading in a workbook
 */
record OutputSheet(String name, List<List<@Nullable Object>> rows, List<String> notes) {
    OutputSheet(String name, List<String> header) {
        this(name, new ArrayList<>(), new ArrayList<>());
        addRow(header);
    }

    void add(@Nullable Object... values) {
        addRow(Arrays.asList(values));
    }

    void addRow(List<? extends @Nullable Object> values) {
        rows.add(new ArrayList<@Nullable Object>(values));
    }
}
