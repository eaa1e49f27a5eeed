package org.tracksched.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.tool.JavaShellToolBuilder;
import org.jspecify.annotations.Nullable;
import org.tracksched.model.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Open jshell with the library imported, or run a script in it.")
final class ShellCommand extends Subcommand {
    /** A feedback mode that shows values whole, where jshell's own would cut a result after 80 characters. */
    private static final String INTERACTIVE = """
            /set mode whole -quiet
            /set prompt whole "\\njshell> " "   ...> "
            /set truncation whole 20000
            /set format whole display "{name} ==> {value}{post}" expression,varvalue,assignment,varinit-ok-primary
            /set format whole display "{pre}{name} still needs {unresolved}{errors}{post}" defined,notdefined-primary
            System.out.println("Try: var result = solve(generator().generate()), then result.schedule(). Leave with /exit.");
            """;

    @Parameters(paramLabel = "SCRIPT", arity = "0..1", description = "A .jsh file to run.")
    private @Nullable Path script;

    @Override
    public Integer call() throws Exception {
        requireJdk();
        if (script != null && !(Files.isRegularFile(script) && Files.isReadable(script))) {
            throw new InputException(script + ": there is no such script to read; check the name");
        }
        List<String> arguments = new ArrayList<>(List.of("--class-path", classPath()));
        arguments.addAll(List.of("-R-Dfile.encoding=UTF-8", "-R--enable-native-access=ALL-UNNAMED"));
        arguments.add("-R-Dsun.misc.unsafe.memory.access=allow");
        arguments.addAll(List.of("--startup", "DEFAULT", "--startup", temporary(imports())));
        arguments.addAll(
                script == null
                        ? List.of("--feedback", "whole", temporary(INTERACTIVE))
                        : List.of(script.toAbsolutePath().toString(), temporary("/exit\n")));
        return JavaShellToolBuilder.builder().persistence(new HashMap<>()).start(arguments.toArray(String[]::new));
    }

    static void requireJdk() {
        if (ModuleLayer.boot().findModule("jdk.jshell").isEmpty()) {
            throw new InputException("This Java has no jshell. Install a full JDK 17 or newer, "
                    + "and put it on the PATH or in JAVA_HOME.");
        }
    }

    /** This program's own class path, good in any working folder. */
    static String classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toAbsolutePath().normalize().toString())
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static String imports() throws IOException {
        try (InputStream imports =
                Objects.requireNonNull(Main.class.getResourceAsStream("/org/tracksched/imports.jsh"))) {
            return new String(imports.readAllBytes(), UTF_8);
        }
    }

    private static String temporary(String commands) throws IOException {
        Path file = Files.createTempFile("tracksched", ".jsh");
        file.toFile().deleteOnExit();
        return Files.writeString(file, commands).toString();
    }
}
