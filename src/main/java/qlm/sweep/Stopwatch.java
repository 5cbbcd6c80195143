package qlm.sweep;

import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import qlm.Internal;

/** Times work, after the JIT has compiled it: until then, the vector kernel is a hundred times slower. */
@Internal
public final class Stopwatch {
    /** One repetition. */
    @FunctionalInterface
    public interface Work {
        void run() throws IOException;
    }

    /** The JIT has finished once it works for less than this share of so many stretches in a row, each this long. */
    private static final double QUIET_SHARE = 0.05;

    private static final int QUIET_STRETCHES = 2;
    private static final double STRETCH_SECONDS = 0.5;

    /** The JIT reports its time only as each method is done, so it can seem quiet at first. */
    private static final double LEAST_SECONDS = 2;

    /** How many times longer than planned a warm-up may last by the clock. */
    private static final double PATIENCE = 4;

    private Stopwatch() {}

    /**
     * Repeats the work until the JIT is quiet, or for about so many seconds. On a busy machine the JIT too gets less of a
     * core, so these are seconds of the processor, as far as patience allows.
     */
    public static void warmUp(Work work, double mostSeconds) throws IOException {
        long start = System.nanoTime();
        double total = 0;
        int quiet = 0;
        while (total < LEAST_SECONDS || (quiet < QUIET_STRETCHES && total < mostSeconds)) {
            double compiledBefore = compilerSeconds();
            double stretch = processorTime(() -> repeat(work, STRETCH_SECONDS));
            quiet = compilerSeconds() - compiledBefore < QUIET_SHARE * stretch ? quiet + 1 : 0;
            total += stretch;
            if ((System.nanoTime() - start) / 1e9 > PATIENCE * mostSeconds) {
                return;
            }
        }
    }

    /** Does the work once, and again until the time is up; returns the seconds that it took. */
    public static double repeat(Work work, double seconds) throws IOException {
        long start = System.nanoTime();
        double elapsed;
        do {
            work.run();
            elapsed = (System.nanoTime() - start) / 1e9;
        } while (elapsed < seconds);
        return elapsed;
    }

    /** The seconds that the work takes once. */
    public static double time(Work work) throws IOException {
        return repeat(work, 0);
    }

    /** The seconds that this thread spends on a core for the work, which other programs on the machine do not add to. */
    public static double processorTime(Work work) throws IOException {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        if (!threads.isCurrentThreadCpuTimeSupported() || !threads.isThreadCpuTimeEnabled()) {
            return time(work);
        }
        long start = threads.getCurrentThreadCpuTime();
        work.run();
        return (threads.getCurrentThreadCpuTime() - start) / 1e9;
    }

    private static double compilerSeconds() {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        boolean known = compiler != null && compiler.isCompilationTimeMonitoringSupported();
        return known ? compiler.getTotalCompilationTime() / 1e3 : 0;
    }
}
