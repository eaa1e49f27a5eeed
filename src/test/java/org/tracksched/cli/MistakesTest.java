package org.tracksched.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tracksched.cli.CommandsTest.TEACHING;
import static org.tracksched.cli.Invocation.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tracksched.TrackSched;

class MistakesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            slove INPUT                          | tracksched solve
            solve                                | INPUT
            solve INPUT --tiem 3                 | --time
            solve INPUT --time soon              | soon
            solve INPUT --time -1                | time limit
            solve INPUT --time NaN               | time limit
            solve INPUT --threads 0              | threads
            solve INPUT --iterations 0           | iterations
            solve INPUT --solver cplex           | cp-sat
            solve INPUT --format cosplib         | --out
            solve INPUT --from missing.csv       | missing.csv
            solve missing.cs                     | missing.cs
            solve pom.xml                        | pom.xml
            check INPUT INPUT                    | teaching.cs
            check INPUT missing.sol              | missing.sol
            explain INPUT --time 0               | time limit
            model INPUT --formulation best       | compact
            model INPUT --without nothing        | nothing
            generate --talks 100 --rooms 1 --blocks 1 | sessions
            bench INPUT --shard 3                | 3/10
            bench INPUT --shard 3/2              | 3/2
            shell missing.jsh                    | missing.jsh
            kernel --jupyter no-such-jupyter     | pip install
            """)
    void aMistakeIsNamed(String line, String advice) {
        run((Object[]) line.replace("INPUT", TEACHING.toString()).split(" ")).isRefused(advice);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve",
                "check",
                "explain",
                "diff",
                "export",
                "template",
                "convert",
                "generate",
                "model",
                "bench",
                "shell",
                "kernel"
            })
    void everyCommandHasHelpAndEveryOptionIsInTheManual(String command) throws IOException {
        String help = run(command, "--help").exits(0).out();
        String manual = Files.readString(Path.of("docs", "command-line.md"));

        assertThat(run("help", command).out()).isEqualTo(help).startsWith("Usage: tracksched " + command);
        assertThat(run().exits(2).err()).contains("  " + command + " ");
        assertThat(manual).contains("`" + command);
        Pattern.compile("--[a-z-]+")
                .matcher(help)
                .results()
                .forEach(option -> assertThat(manual).contains(option.group()));
    }

    @Test
    void noInputIsOverwritten() throws IOException {
        Path tables = folder.resolve("tables");
        Path workbook = folder.resolve("plan.xlsx");
        Path schedule = tables.resolve("schedule.csv");
        TrackSched.write(CommandsTest.twoTalks(), tables);
        TrackSched.write(CommandsTest.twoTalks(), workbook);
        Path link = Files.createLink(folder.resolve("link.xlsx"), workbook);
        byte[] before = Files.readAllBytes(workbook);
        run("solve", tables, "--out", schedule).exits(0);
        run("solve", tables, "--out", schedule).exits(0);

        run("solve", workbook, "--out", link).isRefused("also an input");
        run("solve", tables, "--out", tables.resolve("talks.csv")).isRefused("also an input");
        run("solve", tables, "--from", schedule, "--out", schedule).isRefused("also an input");
        run("export", tables, schedule, "--out", schedule).isRefused("also an input");
        run("convert", tables, tables.resolve(".")).isRefused("also an input");
        run("explain", workbook, "--out", workbook).isRefused("also an input");
        run("model", workbook, "--out", workbook).isRefused("also an input");
        run("bench", workbook, "--out", workbook).isRefused("also an input");
        assertThat(workbook).hasBinaryContent(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"schedule.pdf", "undated.ics", "file/schedule.csv", "folder.csv"})
    void aBadOutputIsRefusedBeforeSolving(String name) throws IOException {
        Files.createFile(folder.resolve("file"));
        Files.createDirectory(folder.resolve("folder.csv"));
        Path good = folder.resolve("good.csv");

        run("solve", TEACHING, "--out", good, "--out", folder.resolve(name)).isRefused(name);
        assertThat(good).doesNotExist();
    }
}
