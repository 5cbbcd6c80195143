package qlm.solver.spectral;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;
import qlm.math.ArrayMath;

/** The time of one QLM step on one panel. docs/performance.md has the command. */
@org.openjdk.jmh.annotations.State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class KernelBenchmark {
    private static final int PANELS = 12;

    @Param({"true", "false"})
    public boolean vector;

    private final Panels panels = new Panels();
    private Kernel kernel;

    @Setup
    public void layOutAnOscillator() {
        kernel = Kernel.on(vector ? ArrayMath.fastest() : ArrayMath.scalar());
        for (int p = 0; p < PANELS; p++) {
            panels.place(p, p / 4.0, (p + 1) / 4.0);
            panels.scale[p] = 2;
            panels.start[p] = 0.5;
        }
        for (int i = 0; i < PANELS * GaussLegendre.NODES; i++) {
            panels.u[i] = panels.x[i] * panels.x[i];
        }
    }

    @Benchmark
    @OperationsPerInvocation(PANELS)
    public double step() {
        kernel.linearise(panels, 0, PANELS, 5);
        double size = 0;
        for (int p = 0; p < PANELS; p++) {
            size += kernel.correct(panels, p, 0, 0);
        }
        return size;
    }
}
