package qlm.job.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qlm.job.Job;
import qlm.job.Jobs;
import qlm.job.input.InputException;
import qlm.job.input.JobSource;

class JobReaderTest {
    private static final String JOB = """
            potential: -a/r + b*r^2
            parameters:
              a: {from: 0.1, to: 0.8, step: 0.1}
              b: 2
            units: {energy: cm-1, length: Å, mass: u}
            n: 1..3
            """;

    @Test
    void aJobCopiedWithItsMarkdownFenceIsTheSameJob() {
        assertThat(Jobs.of("```yaml\r\n" + JOB + "```\r\n").fingerprint())
                .isEqualTo(Jobs.of(JOB).fingerprint());
    }

    /** In these jobs a semicolon stands for a line end. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            potential: r;tolerence: 1e-9                                  | 2 | did you mean 'tolerance'
            potential: r;n: 1;n: 2                                        | 3 | given twice, first on line 2
            n: 1;potential: depth*r                                       | 2 | unknown name 'depth'
            potential: 2r                                                 | 1 | write a product with *
            potential: r + x                                              | 1 | both r and x
            potential: {name: mors}                                       | 1 | did you mean 'morse'
            potential: {table: absent.dat}                                | 1 | there is no file absent.dat
            potential: r;mass: [1, -2]                                    | 2 | the mass is -2
            potential: r;parameters: {a: 1..4};mass: 3 - a                | 3 | at a = 3, the mass is 0
            potential: r;mass: 0,5                                        | 2 | decimals take a point
            potential: r;mass: [1,008, 2,014]                             | 2 | a comma has cut in two
            potential: r;mass: 0.5-0.1                                    | 2 | could be a range
            potential: r;n: 0                                             | 2 | starts at 1
            potential: r;n: 1-3                                           | 2 | write a range as A..B
            potential: r;n: 1.5                                           | 2 | not a whole number
            potential: r;n: 1..2000000000                                 | 2 | limit of 100000000
            potential: r;n: 2;below: 1                                    | 3 | set n to all
            potential: x^2;l: 0                                           | 2 | has no l
            potential: l*x^2                                              | 1 | uses l
            potential: r;interval: [-1, 1]                                | 2 | r is never negative
            potential: 0;parameters: {w: [1, 0]};interval: [0, w]         | 3 | at w = 0
            potential: r;tolerance: 0                                     | 2 | out of range
            potential: r;units: {energy: mev, length: fm, mass: u}        | 2 | 'mev' is not a unit of energy
            potential: r;units: {energy: eV, length: angstom, mass: u}    | 2 | did you mean 'angstrom'
            potential: r;units: {energy: eV}                              | 2 | unit of length is missing
            potential: r;mass: {from: 0, to: 1, count: 3, scale: log}     | 2 | cannot reach or cross 0
            potential: r;mass: {from: 1, to: 2, step: -1}                 | 2 | leads away
            potential: r;mass: {from: 1, to: 2, step: 1e-30}              | 2 | past the limit
            potential: r;mass: {from: 1, to: 2}                           | 2 | give 'count' or 'step'
            potential: r;mass: {from: 1, to: 2, cuont: 3}                 | 2 | did you mean 'count'
            potential: r;parameters: {r: 1}                               | 2 | is the coordinate
            potential: r;parameters: {exp: 1}                             | 2 | cannot name a parameter
            potential: a*r;parameters: {a: 1..3};zip: [[a, mass]]         | 3 | a has 3, mass has 1
            potential: r;sample: {count: 8}                               | 2 | nothing to sample
            potential: r;mass: [1, 2;n: 3                                 | 3 | begins on line 2
            potential: r;---;potential: x                                 | 2 | second document
            potential: &loop [*loop]                                      | 1 | no anchor
            """)
    void aMistakeGetsItsLineAndAWayOut(String text, int line, String advice) {
        assertRefused(text.replace(';', '\n'), "job.yaml, line " + line + ":", advice);
    }

    @Test
    void inputPastALimitIsRefused() {
        assertRefused("potential: " + "[".repeat(100_000), "limit of 20 levels");
        assertRefused("name: &a 1\nmass: [" + "*a, ".repeat(200) + "]", "limit of 100 aliases");
        assertRefused("potential: a*r\nparameters: {a: 1..10000000}\nmass: 1..10000000", "1e14 points");
        assertRefused("potential: r\nmass: 1..10000000\nn: 1..10000000", "1e14 states");
        assertRefused("potential: r\nparameters: {a: &a [1..600000], b: *a}", "limit of 1000000 values");
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return '#';
            }

            @Override
            public int read(byte[] bytes, int offset, int length) {
                return length;
            }
        };
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Jobs.READER.read("job.yaml", name -> endless))
                .withMessageContaining("limit of 1 MiB");
    }

    @Test
    void anUnusedParameterGetsAWarning() {
        assertThat(Jobs.of("potential: morse\nparameters: {dpeth: 3}").warnings())
                .singleElement()
                .asString()
                .contains("line 2", "nothing uses", "did you mean 'depth'");
    }

    @Test
    void aMassThatIsLeftOutGetsAWarningUnlessItIsTheElectrons() {
        String job = "potential: r\nunits: {energy: MeV, length: fm, mass: %s}";

        assertThat(Jobs.of(job.formatted("MeV")).warnings()).containsExactly("no mass is given, so it is 1 MeV");
        assertThat(Jobs.of(job.formatted("me")).warnings()).isEmpty();
    }

    @Test
    void theFingerprintIgnoresHowAJobIsWritten() {
        String rewritten = """
                # the same job
                name: another
                n: [3, 2, 1.0]
                l: 0
                tolerance: 1.0e-12
                units: {mass: amu, energy: cm⁻¹, length: Angstrom}
                parameters: {b: 2.0, a: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8]}
                potential: (−a / r) + b × r²
                """;
        assertThat(Jobs.of(rewritten).fingerprint()).isEqualTo(Jobs.of(JOB).fingerprint());
    }

    @Test
    void differencesNameWhatChanged() {
        Job changed = Jobs.of(JOB.replace("b: 2", "b: 3") + "interval: [0, 9]");
        assertThat(changed.fingerprint()).isNotEqualTo(Jobs.of(JOB).fingerprint());
        assertThat(Job.differences(Jobs.of(JOB).meaning(), changed.meaning()))
                .containsExactly("interval: was not given, is now [0, 9]", "parameter b: was 2, is now 3");
    }

    @Test
    void aTableCountsByItsNumbers() {
        String job = "potential: {table: t}";
        String table = "1 9\n2 4\n3 1\n4 2\n5 3\n6 4\n7 5\n";
        String fingerprint = Jobs.of(job, "t", table).fingerprint();
        assertThat(Jobs.of(job, "t", "r;V\n" + table.replace(" ", ".0;")).fingerprint())
                .isEqualTo(fingerprint);
        assertThat(Jobs.of(job, "t", table.replace("4 2", "4 2.001")).fingerprint())
                .isNotEqualTo(fingerprint);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void encodingsAndLineEndsChangeNothing(String charset) {
        for (String lineEnd : new String[] {"\n", "\r\n", "\r"}) {
            String mark = charset.equals("UTF-8") ? "\uFEFF" : "";
            byte[] bytes = (mark + JOB.replace("\n", lineEnd)).getBytes(Charset.forName(charset));
            assertThat(Jobs.READER
                            .read(JobSource.of("job.yaml", bytes, Map.of()))
                            .meaning())
                    .isEqualTo(Jobs.of(JOB).meaning());
        }
    }

    /** ħ²/2 in each system, from CODATA 2022's own derived values. */
    @ParameterizedTest
    @CsvSource({
        "Ha, bohr, me, 0.5",
        "Ry, a0, m_e, 1",
        "eV, nm, me, 0.0380998211097",
        "cm^-1, Å, amu, 16.8576291681",
        "MeV, fm, MeV, 19468.9686086",
        "GeV, fm, GeV/c², 0.0194689686086",
        "K, angstrom, u, 24.2543669857",
        "MHz, angstrom, u, 505379.00843",
        "meV, nm, kg, 3.4706588992e-29"
    })
    void unitsScaleTheMass(String energy, String length, String mass, double halfHbarSquared) {
        Job job = Jobs.of("potential: r\nunits: {energy: " + energy + ", length: " + length + ", mass: " + mass + "}");
        assertThat(0.5 / job.equation().massScale()).isCloseTo(halfHbarSquared, withinPercentage(1e-6));
    }

    @Test
    void aNameStaysInsideItsFolder() {
        assertThat(Jobs.of("name: ../<b>/x\npotential: r").folderName()).isEqualTo("_.__b__x");
    }

    @Test
    void aDamagedJobIsReadOrRefused() {
        Random random = new Random(2);
        String spare = "{}[]:,-#&*!|>'\"%@ \t\n.0e?\\";
        int refused = 0;
        for (int trial = 0; trial < 3000; trial++) {
            StringBuilder text = new StringBuilder(JOB);
            for (int slip = random.nextInt(3); slip >= 0; slip--) {
                text.setCharAt(random.nextInt(text.length()), spare.charAt(random.nextInt(spare.length())));
            }
            try {
                assertThat(Jobs.of(text.toString()).fingerprint()).hasSize(64);
            } catch (InputException e) {
                assertThat(e).hasMessageStartingWith("job.yaml");
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 2990);
    }

    private static void assertRefused(String text, String... parts) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Jobs.of(text))
                .withMessageContainingAll(parts);
    }
}
