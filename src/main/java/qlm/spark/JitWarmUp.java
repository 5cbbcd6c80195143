package qlm.spark;

import java.io.IOException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import qlm.job.Job;
import qlm.sweep.Sweep;

/**
 * Solves samples of a job and drops their rows. Spark starts on one thread, so meanwhile another core can have the JIT
 * compile the solver for the tasks of this JVM.
 */
final class JitWarmUp {
    /** Enough to reach the warm starts, and few enough that a sample of slow states ends soon after a cancellation. */
    private static final int SAMPLE_STATES = 256;

    private JitWarmUp() {}

    /** Goes on until it is cancelled. A failure needs no report, as the tasks will meet it too. */
    static Future<?> start(Job job) {
        FutureTask<Integer> rehearsal = new FutureTask<>(() -> solveSamples(job));
        Thread thread = new Thread(rehearsal, "qlm rehearsal");
        thread.setDaemon(true);
        thread.start();
        return rehearsal;
    }

    private static int solveSamples(Job job) throws IOException {
        Sweep sweep = new Sweep(job);
        int samples = 0;
        while (!Thread.currentThread().isInterrupted()) {
            sweep.runSample(samples++, SAMPLE_STATES, batch -> {});
        }
        return samples;
    }
}
