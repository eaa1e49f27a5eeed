package org.tracksched.cli;

import java.nio.file.Path;
import org.tracksched.io.ConferenceFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Write a workbook to fill in, with example rows and help for each column.")
final class TemplateCommand extends Subcommand {
    @Parameters(paramLabel = "OUT", description = "A new .xlsx file, or a folder for CSV tables.")
    private Path output;

    @Override
    public Integer call() {
        ConferenceFiles.template(output);
        out().println("Wrote " + output
                + ". Replace its example rows with yours, and then run 'tracksched solve' on it.");
        return Main.DONE;
    }
}
