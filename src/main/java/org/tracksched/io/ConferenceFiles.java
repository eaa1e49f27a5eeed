package org.tracksched.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.tracksched.model.Conference;
import org.tracksched.model.ConferenceBuilder;

/** Reads and writes conferences. */
public final class ConferenceFiles {
    private ConferenceFiles() {}

    /** Reads a conference. */
    public static Conference read(Path path) {
        return read(path, warning -> {});
    }

    /** Reads a conference, passing on warnings. */
    public static Conference read(Path path, Consumer<String> warnings) {
        Problems problems = new Problems(warnings);
        InputFile file = InputFile.read(path);
        ConferenceBuilder builder = file.isWorkbook()
                ? new CosplibReader(path, XlsxReader.read(file, problems), problems).read()
                : new CsReader(path.toString(), problems).read(file.text(problems));
        return problems.build(path, builder.name(InputFile.stem(path)));
    }

    /** Writes a conference, and returns what the format cannot hold. */
    public static List<String> write(Conference conference, Path path) {
        CsWriter writer = new CsWriter(conference);
        OutputFile.write(path, out -> out.write(writer.text().getBytes(UTF_8)));
        return writer.lost();
    }
}
