package qlm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qlm.testing.Invocation;

class SolveCommandTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -1/r --n 1..2                                       | -0.5 -0.125
            --potential=-1/r --l 1 --n 3,1                      | -0.125 -0.03125
            -h/r --set h=1,2                                    | -0.5 -2
            -a*b/r --set a=2,b=3 --mass a/b                     | -12
            coulomb --set Z=2 --below -0.3                      | -2 -0.5
            0 --interval -pi/2,max(1,pi/2) --mass 0.5 --n 3     | 9
            x^2/2 --interval=0,inf --tolerance 1e-10            | 1.5
            -2/r --units Ry,bohr,me                             | -1
            """)
    void solves(String arguments, String energies) {
        List<String> lines =
                solve(arguments + " --format csv").assertStatus(0).out().lines().toList();
        int column = List.of(lines.get(0).split(",")).indexOf("energy");
        assertThat(lines.stream()
                        .skip(1)
                        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                        .toArray())
                .containsExactly(
                        List.of(energies.split(" ")).stream()
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(2e-10));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2r                          | write a product with *
            a*r                         | unknown name 'a'
            r --mass -1                 | --mass: the mass is -1
            r --n 0                     | --n: 0 is too small
            x^2 --l 1                   | has no l
            r --units eV,angstom,u      | did you mean 'angstrom'
            a*r --set a=1 --set a=2     | given twice
            r --set 3                   | NAME=VALUE
            -1/r --n all                | --below
            r --plus r                  | add --table
            --table absent.dat          | there is no file absent.dat
            r --tolerence 1e-9          | --tolerance
            """)
    void aMistakeExitsWithTwoAndPrintsNoRows(String arguments, String advice) {
        Invocation result = solve(arguments).assertStatus(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains(advice).doesNotContain("Exception");
    }

    @Test
    void aStateThatDoesNotExistIsAnAnswer() {
        assertThat(solve("1/r --format=json").assertStatus(0).out())
                .contains("\"status\": \"no_bound_state\"", "\"energy\": null");
    }

    @Test
    void warningsAndNotesGoToStandardError() {
        Invocation result = solve("--table jobs/molecule-curve.dat --units cm-1,Å,u --set spare=1 --tail 0,6")
                .assertStatus(0);
        assertThat(result.err()).contains("nothing uses the parameter 'spare'", "a tail with limit 0 and power 6");
        assertThat(result.out().lines()).hasSize(2).first().asString().contains("energy (cm-1)", "table_error (cm-1)");
    }

    @Test
    void theCatalogueIsListed() {
        assertThat(Invocation.of("potentials").assertStatus(0).out())
                .contains("woods-saxon", "-g*exp(-s*r)/r   with g = 1, s = 0.1");
    }

    private static Invocation solve(String arguments) {
        return Invocation.of((Object[]) ("solve " + arguments).split(" "));
    }
}
