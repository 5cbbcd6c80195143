package qlm.solver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qlm.math.ArrayMath;
import qlm.potential.Potential;

/** Every kernel gives the same bits, interpreted or compiled. */
class KernelsTest {
    private static final List<String> FORMULAS = List.of(
            "x^2 + t*x^4",
            "-t/r + r",
            "-9*exp(-t*r)/r",
            "40*expm1(-t*(x - 1))^2",
            "if(r < t, -60, 0)",
            "t*ln(r)",
            "r^(1 + t/2) + erf(r) + atan(r)",
            "x^2 + t*sin(x) + tanh(x)",
            "-9*besselk(0, t*r)");

    private static final List<String> SCALAR = sweep(new Solver(ArrayMath.scalar(), false));

    @Test
    void theFastestKernelAgreesWithTheScalarOne() {
        assertThat(SCALAR).filteredOn(state -> state.contains("±")).hasSizeGreaterThan(1000);
        assertThat(sweep(new Solver())).isEqualTo(SCALAR);
    }

    @ParameterizedTest
    @CsvSource({
        "--add-modules=jdk.incubator.vector, 16, 2",
        "--add-modules=jdk.incubator.vector, 32, 4",
        "--add-modules=java.base,            16, 1"
    })
    void soDoesEachLaneWidthAndAJvmWithoutTheModule(String modules, int bytes, int lanes)
            throws IOException, InterruptedException {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        modules,
                        "-XX:MaxVectorSize=" + bytes,
                        "-Xlog:disable",
                        "-cp",
                        System.getProperty("java.class.path"),
                        KernelsTest.class.getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();

        String output = new String(child.getInputStream().readAllBytes(), UTF_8);

        assertThat(child.waitFor()).isZero();
        assertThat(output).endsWith(summary(Math.min(lanes, ArrayMath.fastest().lanes()), SCALAR));
    }

    /** What the child JVM runs. */
    public static void main(String[] args) {
        System.out.print(summary(ArrayMath.fastest().lanes(), sweep(new Solver())));
    }

    private static String summary(int lanes, List<String> states) {
        return lanes + " lanes give " + states.hashCode();
    }

    private static List<String> sweep(Solver solver) {
        List<String> states = new ArrayList<>();
        for (String formula : FORMULAS) {
            Potential potential = Potential.parse(formula);
            List<Problem> path = IntStream.range(0, 70)
                    .mapToObj(i -> Problem.of(potential.with("t", 1 + i / 500.0)))
                    .toList();
            solver.solveAlong(path, Levels.range(1, 3)).stream()
                    .flatMap(List::stream)
                    .forEach(state -> states.add(state + " after " + state.iterations()));
            states.add(solver.solve(path.get(0), 2000).toString());
        }
        return states;
    }
}
