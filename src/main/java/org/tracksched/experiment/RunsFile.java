package org.tracksched.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.tracksched.model.InputException;

/** The CSV file of a study, to which each run is appended. It uses streams, since an interrupt closes a channel. */
final class RunsFile implements AutoCloseable {
    private static final Pattern FORMULA = Pattern.compile("^[=+\\-@'\t\r]");
    private static final Pattern END_OF_RUN = Pattern.compile(",f\\p{XDigit}{16}\r?\n");

    /** The whole rows of a file, and how many bytes they and the header take. */
    record Content(List<String> header, List<Map<String, String>> rows, int length) {
        List<Map<String, String>> rowsUnder(List<String> expected, Path path) {
            if (!header.isEmpty() && !header.equals(expected)) {
                throw new InputException(path + " holds a study with the columns " + header + ", not " + expected
                        + ". Name another file.");
            }
            return rows;
        }
    }

    private final Path path;
    private final List<String> header;
    private final StudyLock lock;
    private final RandomAccessFile file;

    RunsFile(Path path, List<String> header) {
        this.path = path;
        this.header = header;
        try {
            createFolderOf(path);
            lock = new StudyLock(path);
            try {
                file = new RandomAccessFile(path.toFile(), "rw");
            } catch (IOException e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw failure("write", path, e);
        }
    }

    /** Claims the file, cuts off a last line that was left half written, and returns the runs before it. */
    List<Map<String, String>> resume() {
        if (!StudyLock.claim(file)) {
            throw StudyLock.taken(path);
        }
        try {
            byte[] bytes = new byte[Math.toIntExact(file.length())];
            file.readFully(bytes);
            Content content = parse(path, bytes);
            List<Map<String, String>> rows = content.rowsUnder(header, path);
            file.setLength(content.length());
            if (content.length() == 0) {
                write(header);
            }
            return rows;
        } catch (IOException e) {
            throw failure("write", path, e);
        }
    }

    void append(Map<String, String> row) {
        write(header.stream().map(column -> row.getOrDefault(column, "")).toList());
    }

    private void write(List<String> cells) {
        Object[] safe = cells.stream()
                .map(cell -> FORMULA.matcher(cell).find()
                                && !Columns.NUMBER.matcher(cell).matches()
                        ? "'" + cell
                        : cell)
                .toArray();
        try {
            file.write((CSVFormat.DEFAULT.format(safe) + "\n").getBytes(UTF_8));
        } catch (IOException e) {
            throw failure("write", path, e);
        }
    }

    static Content read(Path path) {
        try (InputStream stream = new FileInputStream(path.toFile())) {
            return parse(path, stream.readAllBytes());
        } catch (IOException e) {
            throw failure("read", path, e);
        }
    }

    private static Content parse(Path path, byte[] bytes) throws IOException {
        int length = wholeLines(bytes);
        String text = new String(bytes, 0, length, UTF_8).replaceFirst("^\uFEFF", "");
        String torn = new String(bytes, length, bytes.length - length, UTF_8);
        String start = text.isEmpty() ? torn : text;
        if (!start.startsWith("instance,") && !"instance,".startsWith(start)) {
            throw notStudy(path);
        }
        if (END_OF_RUN.matcher(torn).find()) {
            throw damaged(path, text.lines().count() + 1, "a quote is never closed");
        }
        List<String> header = List.of();
        List<Map<String, String>> rows = new ArrayList<>();
        CSVParser parser = CSVParser.parse(text, CSVFormat.DEFAULT);
        try (parser) {
            for (CSVRecord line : parser) {
                List<String> cells = line.stream()
                        .map(cell -> cell.startsWith("'") ? cell.substring(1) : cell)
                        .toList();
                if (header.isEmpty()) {
                    header = cells;
                    if (!header.containsAll(Trial.RESULTS) || !header.contains("fingerprint")) {
                        throw notStudy(path);
                    }
                } else if (cells.size() != header.size()) {
                    throw damaged(path, parser.getCurrentLineNumber(), cells.size() + " cells, not " + header.size());
                } else {
                    Map<String, String> row = Columns.row(header, cells);
                    for (String column : Trial.NUMBERS) {
                        String cell = row.getOrDefault(column, "");
                        boolean isUnscored = cell.isEmpty() && Trial.SCORES.contains(column) && !Trial.hasSchedule(row);
                        if (!isUnscored && !Columns.NUMBER.matcher(cell).matches()) {
                            throw damaged(path, parser.getCurrentLineNumber(), column + " is not a number");
                        }
                    }
                    rows.add(row);
                }
            }
        } catch (UncheckedIOException e) {
            throw damaged(path, parser.getCurrentLineNumber(), "a quote is out of place");
        }
        return new Content(header, rows, length);
    }

    /** The length up to the last line break that is outside quotes. */
    private static int wholeLines(byte[] bytes) {
        int length = 0;
        boolean quoted = false;
        for (int index = 0; index < bytes.length; index++) {
            quoted ^= bytes[index] == '"';
            if (bytes[index] == '\n' && !quoted) {
                length = index + 1;
            }
        }
        return length;
    }

    private static InputException notStudy(Path path) {
        return new InputException(path + " is not the comma-separated file of a study. Name another file.");
    }

    private static InputException damaged(Path path, long line, String cause) {
        return new InputException(
                path + ", line " + line + ": " + cause + ". Delete that line, and its run is made again.");
    }

    /** In some JDKs {@code createDirectories} fails on a link to a folder, so it is called only if there is none. */
    static void createFolderOf(Path file) throws IOException {
        Path folder = file.toAbsolutePath().getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
    }

    static InputException failure(String verb, Path path, IOException cause) {
        return new InputException(
                "Cannot " + verb + " " + path + ": " + cause.getMessage() + ". Check the path and the disk.");
    }

    @Override
    public void close() {
        try (lock) {
            file.close();
        } catch (IOException e) {
            throw failure("write", path, e);
        }
    }
}
