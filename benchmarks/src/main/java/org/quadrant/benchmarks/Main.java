package org.quadrant.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.quadrant.engine.run.Refusal;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code benchmarks/run} command. */
@Command(
        name = "benchmarks/run",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        description = "Measures Quadrant, alone and beside other programs.",
        subcommands = {
            CompareCommand.class,
            AccuracyCommand.class,
            CoresCommand.class,
            PlaceCommand.class,
            LiveCommand.class,
            ArrivalCommand.class,
            CrowdCommand.class,
            KillsCommand.class,
            DaemonCommand.class,
            KernelsCommand.class,
            SimulateCommand.class
        })
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(line().execute(args));
    }

    static CommandLine line() {
        return new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((e, command, parsed) -> {
                    if (e instanceof Refusal || e instanceof IOException || e instanceof UncheckedIOException) {
                        command.getErr().println("Error: " + (e instanceof IOException ? e : e.getMessage()));
                        return 1;
                    }
                    throw e;
                });
    }
}
