package qlm.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import qlm.job.Job;
import qlm.spark.SparkSweep;
import qlm.spark.SparkSweep.Outcome;
import qlm.spark.Submission;
import qlm.store.Claim;
import qlm.store.JobLoader;
import qlm.store.Location;
import qlm.store.Tally;
import qlm.store.reuse.Reuse;
import qlm.sweep.Sweep;

@Command(name = "run", description = "Sweep a job's grid on Spark into Parquet. Run again, it resumes.")
final class RunCommand implements Callable<Integer> {
    static final int SOME_ROWS_FAILED = 3;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "JOB", description = "The job file: a path or a Hadoop URI.")
    private String jobFile;

    @Option(names = "--out", paramLabel = "DIR", description = "The output folder: a path or a Hadoop URI (out/NAME).")
    private @Nullable String out;

    @Option(names = "--master", paramLabel = "URL", description = "Spark's master (spark-submit's, or else local[*]).")
    private @Nullable String master;

    @Option(names = "--overwrite", description = "Start afresh: remove what an earlier run wrote to DIR.")
    private boolean overwrite;

    @Option(
            names = "--reuse",
            paramLabel = "OLD",
            description = "Copy the states that the run in the folder OLD holds, and solve only the rest.")
    private @Nullable String reused;

    @Option(names = "--verify", description = "On resuming, check each byte of the finished files, also at a URI.")
    private boolean verify;

    @Option(names = "--strict", description = "Exit with 3 if some row is not_converged or invalid.")
    private boolean strict;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        Job job = JobLoader.load(jobFile);
        Sweep.check(job);
        SparkSweep sweep = new SparkSweep(job, master);
        Location folder = SparkSweep.outputFolder(out != null ? out : "out/" + job.folderName());
        Reuse reuse = reused == null ? null : Reuse.of(Location.of(reused), job, folder);
        Messages.announce(job, err);

        long start = System.nanoTime();
        Outcome outcome;
        try (Claim claim = Claim.take(folder, job, overwrite, Submission.id().orElse(null))) {
            for (String stray : claim.strayFiles()) {
                err.println(
                        "warning: " + stray + " is not of this run, and readers of the folder may take it for rows");
            }
            outcome = watch(sweep, claim, reuse, err);
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        if (reuse != null) {
            err.printf(
                    Locale.ROOT,
                    "Copied %,d states from %s, and solved %,d.%n",
                    outcome.copied(),
                    reuse,
                    outcome.solved());
        }
        Tally states = outcome.states();
        err.printf(Locale.ROOT, "Done in %.1f s. States: %s.%n", seconds, states);
        err.println("Output: " + folder);
        if (states.failures() > 0) {
            err.println("`qlm show` on that folder says why some states have no answer.");
        }
        return strict && states.failures() > 0
                ? Main.verdict(SOME_ROWS_FAILED, "the run is complete, with " + states, err)
                : 0;
    }

    /** Runs the sweep with its progress on show, and says how to go on if it fails or is interrupted. */
    private Outcome watch(SparkSweep sweep, Claim claim, @Nullable Reuse reuse, PrintWriter err) throws IOException {
        String resume = "Finished files are kept: run the same command again"
                + (overwrite ? ", without --overwrite," : "") + " to resume.";
        try (Progress progress = new Progress(err)) {
            Thread farewell = new Thread(() -> {
                progress.close();
                err.println("Interrupted. " + resume);
            });
            Runtime.getRuntime().addShutdownHook(farewell);
            try {
                return sweep.run(claim, verify, reuse, progress);
            } catch (IOException e) {
                throw new IOException(e.getMessage() + System.lineSeparator() + resume, e);
            } finally {
                withdraw(farewell);
            }
        }
    }

    private static void withdraw(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // A signal stopped Spark, which is no error to report. This call waits for the JVM's end.
            System.exit(1);
        }
    }
}
