package qlm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qlm.testing.Invocation;

/** Real curves, from the files as their authors saved them, in {@code solve} and in a Spark job. */
class PublishedCurvesTest {
    private static final Path DATA = Path.of("../shared/data").toAbsolutePath().normalize();

    @TempDir
    Path temp;

    @BeforeEach
    void findData() {
        assumeTrue(Files.isDirectory(DATA), "skipped: the published curves are not in " + DATA);
    }

    @Test
    void hydrogenMoleculeHasSharpsLevels() throws IOException {
        Path table = DATA.resolve("h2-sharp/H2_1Sigma_g+_potl.dat");
        double[] published = Files.readAllLines(DATA.resolve("h2-sharp/H2_1Sigma_g+_v.dat")).stream()
                .filter(line -> line.matches("\\d.*"))
                .mapToDouble(line -> Double.parseDouble(line.split(" +", -1)[1]))
                .toArray();

        Invocation solve = solve(table, "--units=eV,Å,u", "--mass=0.50391251605", "--n=all");
        double[] levels = energies(solve);

        assertThat(solve.err()).doesNotContain("warning");
        assertThat(levels).hasSize(15);
        assertThat(Arrays.stream(levels, 0, 14).map(level -> level - levels[0]).toArray())
                .containsExactly(published, within(0.0012));
        assertThat(run("""
                        potential: {table: '%s'}
                        units: {energy: eV, length: Å, mass: u}
                        mass: 0.50391251605
                        n: all""".formatted(table))).containsExactly(levels);
    }

    @Test
    void hydrogenMolecularIonHasItsLevels() throws IOException {
        Path table = DATA.resolve("h2plus/0_0_1.dat");

        Invocation solve = solve(table, "--plus=1/r", "--mass=918.0763365", "--n=1..3");
        double[] levels = energies(solve);

        assertThat(solve.err()).contains("limit -0.4999999", "the table and 1/r together");
        assertThat(levels).containsExactly(new double[] {-0.5973959, -0.5874083, -0.5780009}, within(3e-7));
        assertThat(solve(table, "--plus=1/r", "--mass=918.0763365", "--tail=,4").err())
                .contains("(fitted) and power 4,");
        assertThat(run("potential: {table: '%s', plus: 1/r}\nmass: 918.0763365\nn: 1..3".formatted(table)))
                .containsExactly(levels);
    }

    private static Invocation solve(Path table, String first, String second, String third) {
        return Invocation.of("solve", "--table", table, first, second, third, "--format=csv");
    }

    private double[] run(String yaml) throws IOException {
        Path job = Files.writeString(temp.resolve("job.yaml"), yaml);
        Invocation.of("run", job, "--out", temp.resolve("out")).assertStatus(0);
        return energies(Invocation.of("export", temp.resolve("out")));
    }

    private static double[] energies(Invocation command) {
        List<List<String>> rows = command.assertStatus(0)
                .out()
                .lines()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        int column = rows.get(0).indexOf("energy");
        return rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.get(column)))
                .toArray();
    }
}
