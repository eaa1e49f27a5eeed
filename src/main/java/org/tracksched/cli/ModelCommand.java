package org.tracksched.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tracksched.exact.Formulation;
import org.tracksched.model.Conference;
import org.tracksched.model.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = {
            "Write the integer programme for another solver, and show its size.",
            "That solver's .sol file is a schedule to 'check' and 'export'."
        })
final class ModelCommand extends Subcommand {
    @Parameters(paramLabel = "INPUT", description = INPUT)
    private Path input;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "An .lp or .mps file. Without it, only the size is shown.")
    private @Nullable Path output;

    @Option(names = "--formulation", paramLabel = "F", description = "compact (the default) or article.")
    private String name = "compact";

    @Option(names = "--without", paramLabel = "FAMILY", description = "Leave out this family of constraints.")
    private List<String> without = new ArrayList<>();

    @Override
    public Integer call() {
        Formulation formulation = named().without(without.toArray(String[]::new));
        Conference conference = read(input);
        if (output != null) {
            Outputs.requireApart(output, input);
            formulation.write(conference, output);
        }
        out().println(formulation.size(conference));
        if (output != null) {
            out().println("Wrote " + output);
        }
        return Main.DONE;
    }

    private Formulation named() {
        return switch (name) {
            case "compact" -> Formulation.compact();
            case "article" -> Formulation.article();
            default -> throw new InputException("There is no formulation '" + name + "'. Choose compact or article.");
        };
    }
}
