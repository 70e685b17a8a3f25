package org.quadrant.benchmarks;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.quadrant.api.Quadrant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code benchmarks/run kills}. */
@Command(
        name = "kills",
        description =
                "Kill daemons at random moments of migrations, arrivals, corrections and rollbacks, and check what is left.")
final class KillsCommand implements Callable<Integer> {
    private static final int KILLS_PER_STORE = 10;

    @Option(names = "--kills", paramLabel = "N", description = "Default: 200.")
    private int kills = 200;

    @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
    private long seed = 1;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        int steps = 0;
        int replays = 0;
        int inMigration = 0;
        try (Quadrant quadrant = Quadrant.create()) {
            for (int done = 0; done < kills; done += KILLS_PER_STORE) {
                try (Scratch scratch = new Scratch()) {
                    KillRound round = new KillRound(DaemonProcess.launcher(), scratch.folder, seed + done, quadrant);
                    steps += round.run(Math.min(KILLS_PER_STORE, kills - done));
                    replays += round.replays;
                    inMigration += round.killsInMigration;
                }
            }
        }
        spec.commandLine()
                .getOut()
                .println(kills + " kills, of which " + inMigration
                        + " came with the store open and not yet migrated, and " + replays
                        + " fell between a step's commit and its answer. Of " + steps
                        + " steps, none was lost and none applied twice.");
        return 0;
    }
}
