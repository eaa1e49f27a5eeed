package org.tracksched.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/** What is at the other end of standard output and standard error. */
final class Terminal {
    private Terminal() {}

    /** Writes UTF-8, unless a console has chosen another encoding that goes beyond ASCII. */
    static PrintWriter writer(PrintStream stream) {
        Console console = System.console();
        return new PrintWriter(
                stream, true, console != null && !console.charset().equals(US_ASCII) ? console.charset() : UTF_8);
    }

    /** Whether a person sees standard error. Java itself only knows that of standard input and output together. */
    static boolean showsErrors() {
        if ("dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return hasConsole();
        }
    }

    private static boolean hasConsole() {
        Console console = System.console();
        try {
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }
}
