package qlm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qlm.testing.Invocation;

/** Problems as a textbook has them, and the mistakes of a first day, as the command line meets them. */
class EverydayInputTest {
    @TempDir
    Path temp;

    /** The values are from transfer matrices, or from shooting in 80-bit floats. */
    @ParameterizedTest
    @CsvSource({
        "spin-orbit, 0, -15.28449670211, 1e-8",
        "spin-orbit, 1, -19.10281449271, 1e-8",
        "well-in-si, 0, 3.038083758884e-19, 1e-28",
        "well-in-si, 1, 1.034654345877e-17, 1e-26",
        "lattice, 0, 5.366061522803, 1e-9",
        "lattice, 1, 5.724000740158, 1e-9",
        "lattice, 2, 21.0549113747, 1e-9"
    })
    void aJobFileGivesItsReferenceEnergy(String job, int row, double energy, double tolerance) {
        assertThat(numbers("energy", "src/test/resources/qlm/cli/everyday/" + job + ".yaml")[row])
                .isCloseTo(energy, within(tolerance));
    }

    @ParameterizedTest
    @CsvSource({"0, -7, 126", "1, -6, 82"})
    void theLevelsOfLeadCloseItsShells(int charge, double fermiEnergy, double magicNumber) {
        double[] places = numbers(
                "degeneracy",
                "jobs/lead-208.yaml",
                "--set=charge=" + charge,
                "--below=" + fermiEnergy,
                "--derived=degeneracy=0*energy + 2*j + 1");

        assertThat(Arrays.stream(places).filter(Double::isFinite).sum()).isEqualTo(magicNumber);
    }

    @Test
    void theLayersOfTheQuantumWellJoinIntoOneAsTheBarrierGoes() {
        double[] single = numbers("energy", "if(abs(x) < 7.5, 0, 240)", "--units=meV,nm,me", "--mass=0.067", "--n=all");

        assertThat(numbers("energy", "jobs/quantum-well.yaml", "--set=barrier=1e-7"))
                .containsExactly(single, within(1e-5));
    }

    /** In these jobs a semicolon stands for a line end. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            potential: a*r;define:;  a: b;  b: 2*a                      | 4 | circle: a -> b -> a
            potential: r;define:;  idle: idle + 1                       | 3 | circle
            potential: f;define:;  f: depth*r                           | 3 | unknown name 'depth'
            potential: f;define:;  f: 2*(r                              | 3 | never closed
            potential: a*r;parameters: {a: 1};define: {a: 2}            | 3 | is a parameter too
            potential: r;define: {l: 2}                                 | 2 | cannot be defined
            potential: r;define: {exp: 2}                               | 2 | is not a name
            potential: f(r);define: {f(r): r}                           | 2 | without brackets
            potential: f;define: {f: max(r, 1)}                         | 2 | takes quotes
            potential: a*r;define: {a: [1, 2]}                          | 2 | under 'parameters'
            potential: r;define: [a]                                    | 2 | expected keys with values
            potential: r;mass: f;define: {f: 1 + r}                     | 2 | depends on the position
            potential: R*r;define: {R: 2};derivatives: R                | 3 | is not a parameter
            potential: r;derived: {a: enrgy}                            | 2 | did you mean 'energy'
            potential: r;derived:;  a: b;  b: a                         | 3 | circle: a -> b -> a
            potential: r;derived: {energy: -energy}                     | 2 | clashes
            potential: r;derived: {size: r^2}                           | 2 | under 'observables'
            potential: r;derived: {a: status}                           | 2 | may use point, mass, l, n, energy
            potential: x^2;derived: {a: 'level(1, 0)'}                  | 2 | has no l
            potential: r;derived: {a: 'level(1, 0, 0)'}                 | 2 | at most 2
            potential: r;n: 1..60000;derived: {a: level(1)}             | 3 | limit of 50000
            potential: r + level(1)                                     | 1 | only in a derived column
            potential: 0;task: scattering;energy: 1;derived: {a: level(1)} | 4 | this job has none
            potential: r;where: energy < 0                              | 2 | before they are solved
            potential: r;where: spin > 0                                | 2 | unknown name 'spin'
            potential: r;where: l + 1                                   | 2 | <
            potential: r;where: r > 1                                   | 2 | depend on the position
            potential: x^2;where: l > 0                                 | 2 | depend on l
            potential: r;l: 0..2;where: l > 2                           | 3 | no state
            potential: -e2/r                                            | 1 | only in a job with units
            potential: r;parameters: {a: hbarc}                         | 2 | only in a job with units
            potential: r^n                                              | 1 | choose another name
            potential: f(r);tables: {f: missing.dat}                    | 2 | there is no file
            potential: f(r);tables: {f: {file: a.dat}}                  | 2 | unknown key 'file'
            potential: r;tables: {sin: a.dat}                           | 2 | is not a name
            potential: r;parameters: {a: '0..1:0'}                      | 2 | goes nowhere
            potential: r;parameters: {a: '1..0:0.1'}                    | 2 | leads away
            potential: r;parameters: {a: '0:0.1:1'}                     | 2 | FROM..TO:STEP
            potential: r;parameters: {a: '0...5:0.1'}                   | 2 | is not a range
            potential: r;parameters: {a: 0.5..1.5}                      | 2 | give a step
            potential: r;l: 0..2:0.5                                    | 2 | not a whole number
            """)
    void aMistakeExitsWithTwoAndGivesItsLineAndCause(String text, int line, String cause) throws IOException {
        Invocation solve = Invocation.of("solve", save(text.replace(';', '\n'))).assertStatus(2);

        assertThat(solve.err()).contains("job.yaml, line " + line + ":", cause).doesNotContain("\tat ");
        assertThat(solve.out()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"200, d%1$d*d%1$d", "999, sin(d%1$d)", "60, diff(exp(d%1$d))", "1001, d%1$d"})
    void aChainOfDefinitionsPastTheLimitsIsRefused(int length, String link) throws IOException {
        String chain = IntStream.range(0, length)
                .mapToObj(i -> "  d" + (i + 1) + ": " + link.formatted(i) + "\n")
                .collect(Collectors.joining());

        Invocation solve = Invocation.of("solve", save("potential: d" + length + "\ndefine:\n  d0: r\n" + chain));

        assertThat(solve.assertStatus(2).err()).contains("job.yaml, line ", "limit");
    }

    /** In these commands a semicolon parts the arguments. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            z^2/2                      | --define z=x                    | z^2/2;--define;z=x                      | 0.5
            k*q^2/2                    | --define q=x                    | k*q^2/2;--define;q=x;--set;k=4          | 1
            if(abs(x) < 1, 0, inf)     | --interval=A,B                  | 0;--interval=-1,1                       | 1.2337005501361697
            -e2/r                      | --units MeV,fm,MeV              | -e2/r;--units;MeV,fm,MeV;--mass;0.51099895069 | -13.605693123e-6
            r^2/2;--derived;size=r^2   | a name under 'observables'      | r^2/2;--observe;r2=r^2;--derived;size=r2 | 1.5
            a*x^2;--set;a=0.5..1.5     | give a step                     | a*x^2;--set;a=0.5..1.5:0.5              | 0.5
            0;--interval=0,l           | for a length, write L           | 0;--interval=0,L;--set;L=2              | 1.2337005501361697
            """)
    void followingTheAdviceGivesTheRightEnergy(String mistaken, String advice, String mended, double energy) {
        assertThat(solve(mistaken.split(";")).assertStatus(2).err()).contains(advice);
        assertThat(numbers("energy", mended.split(";"))[0]).isCloseTo(energy, within(1e-9 * Math.abs(energy)));
    }

    @Test
    void aMassInKilogramsGetsAWarningUntilTheJobHasSuchUnits() {
        String[] box = {"0", "--interval=0,1e-9", "--mass=9.109e-31"};

        assertThat(solve(box).assertStatus(0).err()).contains("warning: --mass", "kilograms", "--units J,m,kg");
        assertThat(solve(with(box, "--units=eV,nm,me")).err()).contains("kilograms", "its unit is me");
        assertThat(solve(with(box, "--units=J,m,kg")).assertStatus(0).err()).isEmpty();
        assertThat(numbers("energy", with(box, "--units=J,m,kg"))[0]).isCloseTo(6.0249e-20, within(1e-24));
    }

    @Test
    void aRangeWithAStepHasItsExactDecimals() {
        assertThat(numbers("a", "x^2 + a", "--set", "a=0..0.3:0.1")).containsExactly(0, 0.1, 0.2, 0.3);
        assertThat(numbers("a", "x^2 + a", "--set", "a=1..-1:-1,5")).containsExactly(1, 0, -1, 5);
        assertThat(numbers("a", "x^2 + a", "--set", "a=0..pi:pi/2")).hasSize(3);
        assertThat(numbers("l", "r", "--l", "4..0:-2")).containsExactly(0, 2, 4);
    }

    @Test
    void aJobFilePrintsItsResultsOrTheTableThatIsNamed() throws IOException {
        String job = save("{potential: x^2/2, n: 1..2, transitions: {d: x}}");

        assertThat(numbers("energy", job)).containsExactly(new double[] {0.5, 1.5}, within(1e-12));
        assertThat(numbers("n2", job, "--print", "transitions")).containsExactly(2);
        assertThat(solve(job, "--print", "transition").assertStatus(2).err()).contains("did you mean 'transitions'");
        assertThat(solve("missing.yaml").assertStatus(2).err()).contains("there is no file missing.yaml");
    }

    @Test
    void optionsTakeThePlaceOfAJobFilesKeys() throws IOException {
        String job = save("{potential: a*b*x^2/2, parameters: {a: 1, b: 2}, below: 10}");

        assertThat(numbers("energy", job, "--set", "a=2", "--n", "2")).containsExactly(new double[] {3}, within(1e-11));
    }

    @Test
    void aFileOfAnyNameIsAJobUnlessItsNameIsAPotential() throws IOException {
        Path plain = Files.writeString(temp.resolve("oscillator"), "potential: x^2/2");

        assertThat(numbers("energy", plain.toString())[0]).isCloseTo(0.5, within(1e-12));
        assertThat(Path.of("jobs")).exists();
        assertThat(numbers("energy", "jobs", "--set", "jobs=0", "--interval", "0,pi")[0])
                .isCloseTo(0.5, within(1e-12));
    }

    private String save(String job) throws IOException {
        return Files.writeString(temp.resolve("job.yaml"), job).toString();
    }

    private static String[] with(String[] arguments, String more) {
        String[] all = Arrays.copyOf(arguments, arguments.length + 1);
        all[arguments.length] = more;
        return all;
    }

    private static Invocation solve(String... arguments) {
        List<String> all = new ArrayList<>(List.of("solve"));
        all.addAll(List.of(arguments));
        return Invocation.of(all.toArray());
    }

    /** A column that comes before the message, with NaN for null. */
    private static double[] numbers(String column, String... arguments) {
        List<String> lines = solve(with(arguments, "--format=csv"))
                .assertStatus(0)
                .out()
                .lines()
                .toList();
        int index = List.of(lines.get(0).split(",")).indexOf(column);
        return lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1)[index])
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray();
    }
}
