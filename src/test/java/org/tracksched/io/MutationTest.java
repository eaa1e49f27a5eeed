package org.tracksched.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tracksched.model.InputException;

/** A damaged file gives a conference or our own error, and nothing else. */
class MutationTest {
    /** Multiplies the number of mutants, for a deeper search. */
    private static final int ROUNDS = Integer.getInteger("mutation.rounds", 1);

    private static final Pattern WORD = Pattern.compile("[\\w:/-]+");
    private static final List<String> PIECES = List.of(
            "",
            "0",
            "1",
            "-1",
            "7",
            "1000",
            "2147483647",
            "99999999999999999999",
            "1e99",
            "1.5",
            "1,000",
            "\"",
            ";",
            ",",
            "\n",
            "#",
            "\t",
            "\0",
            "é",
            "=",
            "24:00",
            "0.999999",
            "31/02/2027",
            "01/02/27",
            "2 to 1",
            "hard",
            "free",
            "id",
            "Mon-1",
            "Search",
            "#REF!",
            "UTC+19");

    @TempDir
    Path folder;

    private final Random random = new Random(1);
    private int read;
    private int refused;

    private byte[] mutate(byte[] bytes) {
        StringBuilder text = new StringBuilder(new String(bytes, ISO_8859_1));
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
            List<MatchResult> words = WORD.matcher(text.toString()).results().toList();
            if (words.isEmpty()) {
                break;
            }
            MatchResult word = words.get(random.nextInt(words.size()));
            int at = random.nextInt(text.length());
            String piece = PIECES.get(random.nextInt(PIECES.size()));
            switch (random.nextInt(8)) {
                case 0 -> text.setLength(at);
                case 1 -> text.setCharAt(at, (char) random.nextInt(256));
                case 2 -> text.delete(at, at + random.nextInt(20));
                case 3 -> text.insert(at, piece);
                case 4, 5 -> text.replace(word.start(), word.end(), piece);
                default ->
                    text.replace(
                            word.start(),
                            word.end(),
                            words.get(random.nextInt(words.size())).group());
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    private void attempt(Path input) {
        try {
            assertThat(ConferenceFiles.read(input).rooms()).isNotEmpty();
            read++;
        } catch (InputException e) {
            assertThat(e.problems().get(0)).startsWith(input.toString());
            refused++;
        }
    }

    private void mutateFiles(Path input, int times) throws IOException {
        for (Path file : ConferenceFiles.filesOf(input)) {
            byte[] sound = Files.readAllBytes(file);
            for (int i = 0; i < times * ROUNDS; i++) {
                Files.write(file, mutate(sound));
                attempt(input);
            }
            Files.write(file, sound);
        }
        assertThat(List.of(read, refused)).allMatch(count -> count > 10);
    }

    @Test
    void csFile() throws IOException {
        mutateFiles(Files.writeString(folder.resolve("small.cs"), CsFileTest.SMALL.replace('/', '\n')), 1000);
    }

    @Test
    void eachTable() throws IOException {
        ConferenceFiles.template(folder);
        mutateFiles(folder, 50);
    }

    @Test
    void workbookAndItsParts() throws IOException {
        Path sound = folder.resolve("sound.xlsx");
        Path damaged = folder.resolve("damaged.xlsx");
        ConferenceFiles.template(sound);
        try (ZipFile zip = new ZipFile(sound.toFile())) {
            for (int i = 0; i < 100 * ROUNDS; i++) {
                int victim = random.nextInt(zip.size());
                try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(damaged))) {
                    for (ZipEntry entry : zip.stream().toList()) {
                        byte[] part = zip.getInputStream(entry).readAllBytes();
                        out.putNextEntry(new ZipEntry(entry.getName()));
                        out.write(victim-- == 0 ? mutate(part) : part);
                    }
                }
                attempt(damaged);
            }
        }
        mutateFiles(sound, 50);
    }
}
