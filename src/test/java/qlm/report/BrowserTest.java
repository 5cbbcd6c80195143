package qlm.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import qlm.Decimals;
import qlm.testing.DuckDb;
import qlm.testing.Invocation;

/** The pages, in a real browser. */
@EnabledIf(value = "qlm.report.Browser#isInstalled", disabledReason = "skipped: no chromium and chromedriver on PATH")
class BrowserTest {
    private static final String WELL = """
            potential: -depth*exp(-(r/width)^2)
            units: {energy: MeV, length: fm, mass: MeV}
            parameters:
              depth: {from: 10, to: 1000, count: 21, scale: log}
              width: {from: 1, to: 3, step: 0.25}
            mass: 939
            l: 0..1
            n: 1..2
            """;

    @TempDir
    static Path downloads;

    private static Browser browser;

    @TempDir
    Path temp;

    @BeforeAll
    static void start() {
        browser = new Browser(downloads);
    }

    @AfterAll
    static void stop() {
        browser.close();
    }

    @AfterEach
    void thereWasNoConsoleMessageAndNoRequest() {
        assertThat(browser.faults()).isEmpty();
    }

    private Path open(String yaml) throws IOException {
        Path run = Runs.sweep(temp, yaml);
        Runs.report(run);
        browser.open(run);
        return run;
    }

    private static double stored(Path run, String column, String condition) {
        String query = "SELECT " + column + " FROM " + DuckDb.results(run) + " WHERE " + condition;
        return ((Number) DuckDb.row(query).get(0)).doubleValue();
    }

    @Test
    void theLevelsFollowTheControlsAndAreThoseOfTheParquetFiles() throws IOException {
        Path run = open(WELL);
        assertThat(browser.option("levels", "xAxis[0].type")).isEqualTo("log");
        assertThat(browser.option("levels", "yAxis[0].name")).isEqualTo("energy (MeV)");

        browser.slide("levels", "width", 4);
        browser.slide("levels", "l", 1);
        double energy = stored(run, "energy", "depth = 1000 AND width = 2 AND l = 1 AND n = 2");
        assertThat(browser.option("levels", "series[1].name")).isEqualTo("n = 2");
        assertThat(browser.number("levels", "series[1].data[20][1]")).isEqualTo(energy);

        browser.choose("levels", "against", "width");
        browser.slide("levels", "depth", 20);
        assertThat(browser.option("levels", "xAxis[0].type")).isEqualTo("value");
        assertThat(browser.number("levels", "series[1].data[4][1]")).isEqualTo(energy);
        assertThat(browser.hover("levels", 2, energy)).contains("width = 2", "n = 2: " + energy);
    }

    @Test
    void theMapShowsWhereAStateIsNotBound() throws IOException {
        Path run = open(WELL);
        browser.slide("map", "n", 1);

        assertThat(browser.option("map", "series[1].name")).isEqualTo("no_bound_state");
        assertThat(browser.number("map", "series[1].data.length"))
                .isEqualTo(stored(run, "count(*)", "l = 0 AND n = 2 AND status = 'no_bound_state'"));
        assertThat(browser.hover("map", 10, 1)).contains("no_bound_state");
        assertThat(browser.hover("map", 1000, 2.5))
                .contains(
                        "energy (MeV) = " + stored(run, "energy", "depth = 1000 AND width = 2.5 AND l = 0 AND n = 2"));
    }

    @Test
    void underAllAStateWithoutARowIsNotBound() throws IOException {
        Path run = open("{potential: -d/cosh(x)^2, parameters: {d: 1..20}, n: all}");

        assertThat(browser.number("map", "series[1].data.length"))
                .isEqualTo(stored(run, "20 * max(n) - count(*)", "true"));
    }

    @Test
    void derivedColumnsArePlottedAndStatesThatAreLeftOutSaySo() throws IOException {
        Path run = open("""
                potential: (L*x)^2/2
                parameters: {L: 1..101}
                n: 1..2
                where: mod(L, 2) == 1
                derived: {ratio: energy/level(1)}
                """);
        assertThat(browser.option("derived", "xAxis[0].name")).isEqualTo("L_");
        assertThat(browser.number("derived", "series[1].data[2][1]"))
                .isEqualTo(stored(run, "ratio", "L_ = 3 AND n = 2"));
        assertThat(browser.option("derived", "series[1].showSymbol")).hasToString("true");
    }

    @Test
    void observablesAndWaveFunctionsAreThoseOfTheParquetFiles() throws IOException {
        Path run = open("""
                potential: -Z/r
                parameters: {Z: 1..5}
                n: 1..2
                observables: {divergent: 1/r^3, size: r}
                wavefunction: {from: 0, to: 10, count: 101}
                """);
        assertThat(browser.option("observables", "yAxis[0].name")).isEqualTo("size");
        assertThat(browser.number("observables", "series[1].data[2][1]"))
                .isEqualTo(stored(run, "size", "Z = 3 AND n = 2"));
        assertThat(browser.texts("h3")).contains("First ok rows with a message, of 10");

        browser.slide("waves", "Z", 1);
        String chi = Decimals.text(stored(run, "wavefunction[21]", "Z = 2 AND n = 2"), 6);
        assertThat(browser.hover("waves", 2, -1))
                .contains("r = 2", "n = 2: " + chi.substring(0, chi.length() - 1), "2mr²: -1");
    }

    @Test
    void phaseShiftsRunOverTheEnergyAndTheScatteringLengthOverAParameter() throws IOException {
        Path run = open("""
                task: scattering
                potential: -depth*exp(-r^2)
                parameters: {depth: 1..5}
                l: 0..1
                energy: 0..9
                """);
        assertThat(browser.option("levels", "yAxis[0].name")).isEqualTo("phase_shift (rad)");
        assertThat(browser.number("levels", "series[1].data[3][1]"))
                .isEqualTo(stored(run, "phase_shift", "depth = 1 AND l = 1 AND energy = 3"));
        assertThat(browser.option("observables", "xAxis[0].name")).isEqualTo("depth");
        assertThat(browser.number("observables", "series[0].data[3][1]"))
                .isEqualTo(stored(run, "scattering_length", "depth = 4 AND l = 0 AND energy = 0"));
    }

    @Test
    void aSampleIsDrawnAsDots() throws IOException {
        open("{potential: a*x^2 + b*x^4, parameters: {a: {from: 1, to: 2}, b: {from: 1, to: 9}}, sample: {count: 50}}");

        assertThat(browser.option("levels", "series[0].type")).isEqualTo("scatter");
        assertThat(browser.option("map", "series[0].type")).isEqualTo("scatter");
        assertThat(browser.number("map", "series[0].data.length")).isEqualTo(50);
    }

    @Test
    void aPlotCanBeSaved() throws IOException, InterruptedException {
        open("potential: -1/r");
        assertThat(browser.number("levels", "series[0].data[0][1]")).isCloseTo(-0.5, within(1e-12));
        browser.save("levels");

        Path picture = downloads.resolve("levels.png");
        for (int wait = 0; wait < 600 && !(Files.exists(picture) && Files.size(picture) > 0); wait++) {
            Thread.sleep(50);
        }
        assertThat(ImageIO.read(picture.toFile()).getWidth()).isGreaterThan(1000);
    }

    @Test
    void aJobNamedScriptStaysText() throws IOException {
        String name = "<script>document.title = 'run'</script><!-- & <img src=x>";
        String comment = "# </pre></script><script>console.error(1)</script>";
        open("name: \"" + name + "\"\npotential: x^2\n" + comment);

        assertThat(browser.title()).isEqualTo(name);
        assertThat(browser.texts("h1")).containsExactly(name);
        assertThat(browser.texts("pre")).anyMatch(text -> text.contains(comment));
        assertThat(browser.texts("main script, main img")).isEmpty();
    }

    @Test
    void thePaperHasItsTableAndFifteenFigures() {
        Invocation.of("paper", "--out", temp).assertStatus(0);
        browser.open(temp);

        assertThat(browser.texts("tr")).hasSize(1 + 15);
        assertThat(browser.texts("figure")).hasSize(15);
        for (int number = 1; number <= 15; number++) {
            String figure = "figure-" + number;
            assertThat(browser.option(figure, "xAxis[0].name")).isIn("κr", "κx");
            assertThat(browser.option(figure, "yAxis[0].name")).asString().contains("uₖ");
            assertThat((List<?>) browser.option(figure, "legend[0].data")).hasSizeGreaterThan(4);
        }
    }

    @Test
    void aTraceHasThreePlots() {
        Invocation.of("trace", "2^3.5*r", "--matching-point", 4, "--out", temp).assertStatus(0);
        browser.open(temp);

        assertThat(browser.texts("figure")).hasSize(3);
        assertThat(browser.hover("iterates", 2, -1)).contains("k = 0: 0", "exact: -1.");
    }
}
