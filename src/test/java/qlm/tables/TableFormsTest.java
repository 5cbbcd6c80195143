package qlm.tables;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qlm.job.Job;
import qlm.job.Jobs;
import qlm.job.input.InputException;

/** One curve as people save it: it is read as the clean file is, or refused with advice that leads there. */
class TableFormsTest {
    private static final String CLEAN = form("clean.dat");
    private static final Pattern ADVICE = Pattern.compile("'((?:columns|lines|units): [^']+)'");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "detached-minus.dat",
                "detached-power.dat",
                "gaussian-scan.txt",
                "gaussian-scan-less-a-row.txt",
                "grouped-digits.tsv",
                "mathematica-list.txt",
                "mathematica-powers.dat"
            })
    void aFormWithOneMeaningIsRead(String name) {
        assertThat(meaning("", form(name))).isEqualTo(meaning("", CLEAN));
    }

    /** Each row of the clean file is rewritten; $1 is its position, and $2 to $4 are the value's decimals in groups. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "$1 -1.$2$3$4E 00", "$1 -1.$2$3$4 E+00", "$1 -1.$2$3$4E +00", "$1 -1.$2$3$4 D + 0", "$1 -1.$2$3$4+000",
                "$1 -1.$2$3$4 × 10⁰", "$1\t-1.$2$3$4x10^0", "$1,-1.$2$3$4*10^{0}", "$1;- 1.$2$3$4",
                        "$1,-1.$2\u2009$3\u2009$4",
                "[$1, -1.$2$3$4],", " [ $1  -1.$2$3$4 ]", "($1, -1.$2$3$4)", "{$1,-1.$2$3$4*^0},",
                        "$1 & -1.$2$3$4 \\\\\\\\",
                "R = $1 Total energy: -1.$2$3$4"
            })
    void aSpellingWithOneMeaningIsRead(String row) {
        assertThat(meaning("", rewritten(row))).isEqualTo(meaning("", CLEAN));
    }

    @ParameterizedTest
    @CsvSource({
        "two-a-line.dat, columns 3 and 4", "four-a-line-short-end.dat, columns 3 and 4",
        "two-blocks.dat, line 23: a second curve", "gradient-before-energy.dat, 'dE/dR'"
    })
    void theAdviceOnADoubtfulFormLeadsToTheCurve(String name, String cause) {
        assertAdviceLeadsToTheCurve(form(name), cause);
    }

    @Test
    void theAdviceOnColumnsAndLinesHoldsWithoutHeadings() {
        List<String> rows = CLEAN.lines().toList();
        assertAdviceLeadsToTheCurve(
                form("gradient-before-energy.dat").replace("R dE/dR E\n", ""), "gradient of column 3");
        assertAdviceLeadsToTheCurve(
                form("gaussian-scan-less-a-row.txt").replace("N       R           SCF", ""), "number or label");
        assertAdviceLeadsToTheCurve("4 9 1 3 0 1\n'A deck'\n" + CLEAN + "-99 1 2 0\n", "line 1");
        assertAdviceLeadsToTheCurve(CLEAN + "\n" + CLEAN.replace("-1.", "-0."), "starts a second curve");
        assertAdviceLeadsToTheCurve(
                IntStream.range(0, 9)
                        .mapToObj(i -> rows.get(i) + " " + rows.get(i + 9))
                        .collect(joining("\n")),
                "columns 3 and 4");
        assertAdviceLeadsToTheCurve(
                rows.stream().map(row -> "{" + row.replace(" ", ", ") + "}").collect(joining(", ", "{", "}")),
                "columns 3 and 4");
    }

    /** The cure is to replace the pattern in the third column by the fourth, as the message says. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            $1 -1.$2$3$4(3)        | if (3) is an uncertainty, take it out | \\(3\\)  | ``
            $1 -1.$2$3$4(3) 0.25   | '-1.11217934(3)' is not a number      | \\(3\\)  | ``
            $1(1) -1.$2$3$4(3)     | if (1) is an uncertainty              | \\(.\\)  | ``
            $1 -1.$2$3$4±0.01      | write the number alone                | ±0.01    | ``
            $1A -1.$2$3$4Eh        | write the number alone                | [AEh]    | ``
            $1 (1.$2$3$4)          | minus sign before it                  | \\((.*)\\) | -$1
            $1 1.$2$3$4-           | minus sign before it                  | (1\\.\\d+)- | -$1
            $1 - 1.$2$3$4          | may be the sign                       | `- `     | -
            $1 -1.$2$3$4 E00       | may be the exponent                   | ` E`     | e
            $1 -1.$2 $3 $4         | space inside a number                 | ` (?=\\d)` | ``
            """)
    void aDoubtfulCellIsNamedWithItsCure(String row, String message, String fault, String cure) {
        String text = rewritten(row);

        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> job("", text))
                .withMessageContainingAll("t, line 1", message);
        assertThat(meaning("", text.replaceAll(fault, cure))).isEqualTo(meaning("", CLEAN));
    }

    @ParameterizedTest
    @ValueSource(strings = {"R (Å) E (hartree)", "Bond length Total energy"})
    void aHeaderOfAsManyWordsDoesNotHideDigitsInGroups(String header) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> job("", header + "\n" + rewritten("$1 -1.$2 $3 $4")))
                .withMessageContaining("inside a number");
    }

    @Test
    void aFailedPointOnTheWallIsNamedToo() {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> job("", "1 0.0\n1.1 0.3\n1.2 0.1\n1.3 -0.02\n1.5 -0.11\n2 -0.07\n3 -0.01\n"))
                .withMessageContainingAll("line 1:", "a point that failed");
    }

    @Test
    void linesFromLogsHaveNoColumnOfPositions() {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> job("", form("grep-of-logs.txt")))
                .withMessageContainingAll("line 1", "columns 6 and 9", "column of its own");
        assertThat(meaning("", form("grep-of-logs.txt").replaceAll("h2_(.*)\\.log:", "$1")))
                .isEqualTo(meaning("", CLEAN));
    }

    @Test
    void positionsThatDifferByRoundingAreOne() {
        String merged = form("merged-scans.dat");

        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> job("", merged))
                .withMessageContainingAll("line 8", "position 0.8 has two values", "line 7", "keep one");
        assertThat(meaning("", merged.replace("472", "473"))).isEqualTo(meaning("", CLEAN));
        assertThat(meaning("", CLEAN + "0.800000011920929 -1.17196473\n")).isEqualTo(meaning("", CLEAN));
    }

    @ParameterizedTest
    @CsvSource({
        "'-1.16174184', 0.0, line 8, a point that failed",
        "'-1.11217934', 0, line 1, a point that failed",
        "'-1.00008978', 0.0, line 18, a point that failed",
        "'-1.0(1128106|0432095|0062428|0008978)', 0.0, line 15, and on to line 18",
        "'-1.1(6174184|4685721)', 0.0, line 8, and on to line 9",
        "'-1.13021179', 1.13021179, line 10, off the curve",
        "'-1.17280740', -1.71280740, line 5, off the curve"
    })
    void aPointThatMakesNoSenseIsNamed(String value, String wrong, String line, String cause) {
        String text = CLEAN.replaceAll(value, wrong);

        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> job("", text))
                .withMessageContainingAll(line + ":", cause, "remove");
        assertThat(job("", CLEAN.replaceAll(".* " + value + "\n", "")).warnings())
                .isEmpty();
    }

    @Test
    void aSmallMisprintIsPointedOut() {
        assertThat(job("", CLEAN.replace("-1.16174184", "-1.16374184")).notes())
                .first()
                .asString()
                .contains("line 8", "misprint");
    }

    @Test
    void twoCurvesSortedIntoOneAreRefused() {
        String sorted = form("two-blocks.dat")
                .lines()
                .filter(row -> row.matches("\\d.*"))
                .sorted()
                .collect(joining("\n"));

        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> job("", sorted))
                .withMessageContainingAll("line 2:", "second curve");
    }

    @Test
    void twoScansOfOneCurveAreOneTable() {
        List<String> rows = CLEAN.lines().toList();
        String scans = IntStream.range(0, 18)
                .mapToObj(i -> rows.get(2 * i % 18 + i / 9))
                .collect(joining("\n"));

        assertThat(meaning("", scans)).isEqualTo(meaning("", CLEAN));
    }

    @Test
    void theNoteAccountsForEachColumn() {
        Job job = job(
                "",
                "R E dE state\n"
                        + CLEAN.replace("\n", " 0.001 X\n")
                                .replace("3.0 -1.00432095 0.001 X", "3.0 -1.00432095 0.001 X unsure"));

        assertThat(job.notes())
                .singleElement()
                .asString()
                .contains("lines 2 to 19", "columns 1 'R' and 2 'E'", "unread: columns 3 'dE', 4 'state'");
        assertThat(job.warnings()).singleElement().asString().contains("line 17", "'unsure' is left unread");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            R E(kcal/mol)                        | energy: kcal/mol
            R,E / kJ mol-1                       | energy: kJ/mol
            R E_J/mol                            | energy: J/mol
            R E[mEh]                             | energy: mEh
            R(pm) E                              | length: pm
            '# in THz\\n# from the fit\\nR E'      | energy: THz
            '# J = 0, at 3 pm\\nR E'              |
            """)
    void theAdviceOnAHeadingsUnitSilencesItsWarning(String top, String advice) {
        String text = top.replace("\\n", "\n") + "\n" + (top.contains(",E") ? CLEAN.replace(' ', ',') : CLEAN);

        assertThat(job("", text).warnings())
                .hasSize(advice == null ? 0 : 1)
                .allMatch(it -> it.contains("'units: {" + advice + "}'"));
        assertThat(job(advice == null ? "" : ", units: {" + advice + "}", text).warnings())
                .isEmpty();
    }

    @Test
    void aUnitThatIsNoneOfOursGetsAWarningToo() {
        assertThat(job("", "R;E (10^-3 au)\n" + CLEAN.replace(' ', ';')).warnings())
                .singleElement()
                .asString()
                .contains("another unit");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "set,a/x,1.5/y,2.5/z,3.0/Total,7.0",
                "a,set/1.5,x/2.5,y/3,z/7,Summe",
                "id a/1 1.5/2 2.5/3 3/TOTAL 7",
                "fit;a/x;1,5/y;2,5/z;3,0",
                "fit a/x 1,5/y 2,5/z 3,0",
                "run,a/x 1,1.5/x 2,2.5/x 3,3",
                "case,a/min,1.5/mean,2.5/max,3"
            })
    void aFileOfPointsGivesJustItsPoints(String text) {
        assertThat(Jobs.values(points(text), "a")).containsExactly(1.5, 2.5, 3.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            set,a/x,1/y,2/z,6/Average,3          | line 5: the row 'Average'
            set,a/x,1/y,2/z,6/Mean,3             | line 5: the row 'Mean'
            set,a/x,1/y,2/Subtotal,3/z,6         | line 4: the row 'Subtotal'
            set,a/x,1/y,2/z,6/Total,8            | line 5: the row 'Total'
            """)
    void aRowThatMaySumUpTheOthersIsRefused(String text, String message) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> points(text))
                .withMessageContainingAll(message, "put #");
        assertThat(Jobs.values(points(text.replaceAll("/(\\p{Lu})", "/#$1")), "a"))
                .containsExactly(1.0, 2.0, 6.0);
    }

    @Test
    void aSumWithoutALabelGetsAWarning() {
        assertThat(points("a/1/2/6/9").warnings()).singleElement().asString().contains("line 5", "sum");
    }

    @Test
    void aHeadingOfTheExactNameWins() {
        Job job = Jobs.of("potential: a*r + A\npoints: t", "t", "A,a\n1,2\n");

        assertThat(Jobs.values(job, "a")).containsExactly(2.0);
        assertThat(Jobs.values(job, "A")).containsExactly(1.0);
    }

    private static void assertAdviceLeadsToTheCurve(String text, String cause) {
        InputException refusal = catchThrowableOfType(InputException.class, () -> job("", text));
        assertThat(refusal).hasMessageContaining(cause);
        Matcher advice = ADVICE.matcher(String.valueOf(refusal.getMessage()));
        assertThat(advice.find()).as(refusal.getMessage()).isTrue();
        assertThat(meaning(", " + advice.group(1), text)).isEqualTo(meaning("", CLEAN));
    }

    private static String rewritten(String row) {
        return CLEAN.replaceAll("(\\S+) -1\\.(\\d{3})(\\d{3})(\\d\\d)", row);
    }

    private static Job points(String text) {
        return Jobs.of("potential: a*r\npoints: t", "t", text.replace('/', '\n'));
    }

    private static Job job(String keys, String text) {
        return Jobs.of(
                "potential: {table: t" + keys + "}\nunits: {energy: hartree, length: Å, mass: u}\nmass: 1", "t", text);
    }

    private static Map<String, String> meaning(String keys, String text) {
        return job(keys, text).meaning();
    }

    private static String form(String name) {
        try {
            return Files.readString(Path.of("src/test/resources/qlm/tables/forms", name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
