package qlm.sweep;

import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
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

    private Stopwatch() {}

    /** Repeats the work until the JIT is quiet, or for about so many seconds. */
    public static void warmUp(Work work, double mostSeconds) throws IOException {
        double total = 0;
        int quiet = 0;
        while (total < LEAST_SECONDS || (quiet < QUIET_STRETCHES && total < mostSeconds)) {
            double compiledBefore = compilerSeconds();
            double stretch = repeat(work, STRETCH_SECONDS);
            quiet = compilerSeconds() - compiledBefore < QUIET_SHARE * stretch ? quiet + 1 : 0;
            total += stretch;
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

    private static double compilerSeconds() {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        boolean known = compiler != null && compiler.isCompilationTimeMonitoringSupported();
        return known ? compiler.getTotalCompilationTime() / 1e3 : 0;
    }
}
