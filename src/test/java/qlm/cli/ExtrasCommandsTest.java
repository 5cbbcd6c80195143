package qlm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qlm.testing.DuckDb;
import qlm.testing.Folders;
import qlm.testing.Invocation;

/** Wave functions, observables and scattering as a user gets them: from {@code solve}, {@code scatter} and Spark. */
class ExtrasCommandsTest {
    private static final String HYDROGEN = """
            potential: c - z/r
            parameters:
              z: {from: 1, to: 2, count: 11}
              c: 0..2
            l: 0..1
            n: 1..2
            observables: {size: r, spin_orbit: 1/r^3}
            derivatives: [z]
            wavefunction: {from: 0, to: 4, count: 5}
            transitions: {dipole: r}
            history: true
            """;

    private static final String SOLITON = """
            task: scattering
            potential: -3*sech(r)^2
            l: 0..1
            energy: {from: 0, to: 10, step: 0.1}
            """;

    @TempDir
    Path temp;

    @Test
    void aSweepWritesListsAndTransitionsAndResumesBoth() throws IOException {
        run(HYDROGEN).assertStatus(0);
        String transitions = "read_parquet(" + DuckDb.quote(out().resolve("transitions/*")) + ")";

        assertThat(DuckDb.row("""
                        SELECT count(*),
                               count(*) FILTER (abs(size * z - (3 * (n + l)^2 - l * (l + 1)) / 2) < 1e-10),
                               count(*) FILTER (abs(dE_dz + z / (n + l)^2) < 1e-10),
                               count(*) FILTER (position = [0, 1, 2, 3, 4] AND len(corrections) = iterations),
                               count(*) FILTER (spin_orbit IS NULL AND l = 0 AND message LIKE '%diverges%'),
                               count(*) FILTER (abs(wavefunction[2] - 2 * z^1.5 * exp(-z)) < 1e-10)
                        FROM\s""" + DuckDb.results(out()))).containsExactly(132L, 132L, 132L, 132L, 66L, 33L);
        assertThat(DuckDb.row("""
                        SELECT count(*), count(DISTINCT (point, l1, n1, l2, n2)), bool_and((l1, n1) < (l2, n2)),
                               count(*) FILTER (abs(dipole * z - 128 * sqrt(6) / 243) < 1e-10)
                        FROM\s""" + transitions)).containsExactly(198L, 198L, true, 33L);

        var undisturbed = Folders.snapshot(out());
        Files.delete(out().resolve("transitions/part-00000.parquet"));
        Folders.truncate(out().resolve("transitions/part-00001.parquet"));
        Files.delete(out().resolve("results/part-00002.parquet"));
        assertThat(run(HYDROGEN).assertStatus(0).err()).contains("chunks are done");
        assertThat(Folders.snapshot(out())).isEqualTo(undisturbed);

        List<String> exported = lines(Invocation.of("export", out(), "--table", "transitions"));
        assertThat(exported).hasSize(199).startsWith("point,c,z,mass,l1,n1,l2,n2,dipole,message");
        assertThat(exported.get(2)).startsWith("0,0.0,1.0,1.0,0,1,1,1,1.2902662019");
        assertThat(lines(Invocation.of("export", out(), "--format", "json")).get(1))
                .contains("\"position\": [0.0, 1.0, 2.0, 3.0, 4.0]");
        assertThat(run(HYDROGEN.replace("dipole: r", "dipole: r^2"))
                        .assertStatus(2)
                        .err())
                .contains("dipole");
    }

    @Test
    void aSweepWritesPhaseShifts() throws IOException {
        run(SOLITON).assertStatus(0);

        assertThat(DuckDb.row("""
                        SELECT count(*), count(phase_shift), count(scattering_length),
                               count(*) FILTER (abs(scattering_length - 1.5) <= scattering_length_error),
                               count(*) FILTER (abs(atan2(1, sqrt(2 * energy)) + atan2(2, sqrt(2 * energy))
                                                    - phase_shift) <= phase_shift_error AND l = 0)
                        FROM\s""" + DuckDb.results(out()))).containsExactly(202L, 202L, 1L, 1L, 101L);
        assertThat(Invocation.of("show", out()).assertStatus(0).out()).contains("202");
        assertThat(lines(Invocation.of("export", out()))).hasSize(203);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solve -1/r --l 1 --observe c=1/r^3                      | 0.04166666666
            solve -z/r --set z=1/3 --derivative z                   | -0.33333333333
            solve x^2/2 --wavefunction=-1,1,3                       | 0.75112554446
            solve x^2/2 --wavefunction=0,1,2 --format json          | "wavefunction": [0.75112554446
            solve x^2/2 --n 1..2 --transition d=x --format csv      | ,1,,2,-0.70710678118
            solve x^2 --history                                     | corrections
            scatter -2*exp(-r)/r --energy 0,0.5                     | 0.69273644621
            scatter -2*exp(-r)/r --energy 2 --l 2 --format csv      | 0.32677470327
            scatter -1/r --energy 1                                 | invalid
            """)
    void shortCommandsPrint(String command, String expected) {
        assertThat(Invocation.of((Object[]) command.split(" ")).assertStatus(0).out())
                .contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solve r --observe r^2                   | NAME=FORMULA
            solve r --observe a=r --observe a=r^2   | given twice
            solve r --wavefunction=0,1              | FROM,TO,COUNT
            scatter exp(-r)                         | --energy
            """)
    void shortCommandsRefuse(String command, String message) {
        assertThat(Invocation.of((Object[]) command.split(" ")).assertStatus(2).err())
                .contains(message);
    }

    private static List<String> lines(Invocation invocation) {
        return invocation.assertStatus(0).out().lines().toList();
    }

    private Invocation run(String job) throws IOException {
        return Invocation.of("run", Files.writeString(temp.resolve("job.yaml"), job), "--out", out());
    }

    private Path out() {
        return temp.resolve("out");
    }
}
