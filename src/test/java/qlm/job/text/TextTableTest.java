package qlm.job.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import qlm.job.Job;
import qlm.job.Jobs;
import qlm.job.input.InputException;
import qlm.job.input.JobSource;

/** The one reader of text tables, as a curve and a file of points meet it. */
class TextTableTest {
    private static final String CURVE = "potential: {table: t.dat}";
    private static final String POINTS = "potential: a*r + V\npoints: t.dat";
    private static final String ROWS = "0.5 12.25\n1.125 -3.5\n2 -1.125\n3.75 -0.002\n4.5 0\n";
    private static final String CLEAN = "a V\n" + ROWS;

    static Stream<String> savedOtherwise() {
        return Stream.of(
                CLEAN.replace(" ", ","),
                CLEAN.replace(" ", " , "),
                CLEAN.replace(" ", ";"),
                CLEAN.replace(" ", "\t"),
                CLEAN.replace(" ", "\t").replace("2\t", "2\t\t"),
                CLEAN.replace(" ", "    ").replace("\n", " \n  "),
                CLEAN.replace('.', ','),
                CLEAN.replace('.', ',').replace(" ", ";"),
                CLEAN.replace('.', ',').replace(" ", "\t"),
                CLEAN.replace('.', ',').replaceAll("(\\S+) (\\S+)", "\"$1\",\"$2\""),
                CLEAN.replace("-0.002", "-2.0D-03").replace("12.25", "+.1225d2"),
                CLEAN.replace(" -", "-").replace("3.75", "0.375D+01"),
                CLEAN.replace('-', '−'),
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r").strip(),
                CLEAN.replace("\n", "\n\n"),
                CLEAN.replace(" ", ",").replace("\n", ",,\n,,,\n"),
                CLEAN.replace("\n", "  # a remark, 1 2\n! another\n"),
                "\uFEFF" + CLEAN,
                "# " + CLEAN,
                "A v\n" + ROWS,
                "Table 2\nA curve, computed in 1971\n\n" + CLEAN + "END\n",
                "sep=;\n" + CLEAN.replace(" ", ";"),
                "a V\n----- -----\n" + ROWS,
                "a,V\n(Å),(eV)\n" + ROWS.replace(" ", ","),
                "a,V,note\n" + ROWS.replace(" ", ",").replace("\n", ",\"some text, and more\"\n"),
                "a V\n" + ROWS.replace("-3.5", "-3.5 minimum"));
    }

    @ParameterizedTest
    @MethodSource("savedOtherwise")
    void aFileSavedOtherwiseGivesTheCleanResult(String text) {
        for (String job : List.of(CURVE, POINTS)) {
            assertThat(meaning(job, text)).isEqualTo(meaning(job, CLEAN));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252", "windows-1251", "IBM850"})
    void theEncodingChangesNothing(String charset) {
        byte[] bytes = ("Кривая in Å, at 20 °C\n" + CLEAN).getBytes(Charset.forName(charset));
        for (String job : List.of(CURVE, POINTS)) {
            JobSource source = JobSource.of("job.yaml", job.getBytes(UTF_8), Map.of("t.dat", bytes));
            assertThat(Jobs.READER.read(source).meaning()).isEqualTo(meaning(job, CLEAN));
        }
    }

    @Test
    void aCurveNeedsNoHeaderAndNoOrder() {
        String reversed = "4.5 0\n3.75 -0.002\n2 -1.125\n2 -1.125\n1.125 -3.5\n0.5 12.25\n";
        for (String text : List.of(ROWS, "5\n" + ROWS + "END", reversed, ROWS.replace("\n", " 7.5\n"))) {
            assertThat(meaning(CURVE, text)).isEqualTo(meaning(CURVE, CLEAN));
        }
    }

    @Test
    void columnsArePickedByNumberOrHeading() {
        String wide = CLEAN.replaceAll("(\\S+) (\\S+)", "$2 x $1");
        assertThat(meaning("potential: {table: t.dat, columns: [3, 1]}", wide)).isEqualTo(meaning(CURVE, CLEAN));
        assertThat(meaning("potential: {table: t.dat, columns: [a, V]}", wide)).isEqualTo(meaning(CURVE, CLEAN));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a;V\n0,5;1.250,5", "a;V\n0,5;1 250,5", "a,V\n0.5,\"1,250.5\""})
    void thousandsSeparatorsAreReadWhereTheyLeaveNoDoubt(String text) {
        assertThat(meaning(POINTS, text)).isEqualTo(meaning(POINTS, "a V\n0.5 1250.5"));
    }

    @ParameterizedTest
    @CsvSource({
        "'$2 $1', 'columns: [2, 1]'",
        "'INDEX $1 $2', 'columns: [2, 3]'",
        "'1INDEX $1 $2', 'columns: [2, 3]'",
        "'7 $1 $2', 'columns: [2, 3]'",
        "'$1 90 $2', 'columns: [1, 3]'",
        "'$1 $1e-1 $2', 'columns: [1, 3]'",
        "'$1 $2 5.INDEX 0', 'seems to go on in columns 3 and 4'"
    })
    void columnsInAnUnusualOrderAreNotGuessed(String layout, String wayOut) {
        String text = ROWS.replaceAll("(\\S+) (\\S+)", layout);
        for (int row = 0; row < 5; row++) {
            text = text.replaceFirst("INDEX", Integer.toString(row));
        }
        String table = text;
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> meaning(CURVE, table))
                .withMessageContaining(wayOut);
    }

    @Test
    void aUnitBetweenBlanksDoesNotShiftTheHeadings() {
        String job = "potential: {table: t.dat, columns: [R, V]}";
        String rows = ROWS.replace("\n", " 0.01\n");

        assertThat(meaning(job, "R (bohr) V [Eh] dV\n" + rows)).isEqualTo(meaning(CURVE, CLEAN));
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> meaning(job, "R bohr V dV\n" + rows))
                .withMessageContaining("4 headings for 3 columns");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            R(bohr) V(eV)               | suggests bohr, but column 1 is read in angstrom
            '# r/Å, E in cm⁻¹'          | suggests cm-1, but column 2 is read in eV
            R_A E_Eh                    | suggests hartree
            R (A) V (eV)                |
            '# A curve at 5 K, in eV'   |
            """)
    void aTableThatNamesOtherUnitsThanTheJobGetsAWarning(String top, String warning) {
        String job = CURVE + "\nunits: {energy: eV, length: Å, mass: u}\nmass: 1";
        List<String> warnings = Jobs.of(job, "t.dat", top + "\n" + ROWS).warnings();

        assertThat(warnings).hasSize(warning == null ? 0 : 1).allMatch(given -> given.contains(warning));
    }

    @Test
    void aBreakInTheOrderGetsAWarning() {
        assertThat(Jobs.of(CURVE, "t.dat", ROWS + "0.6 9\n1.2 1\n").warnings())
                .singleElement()
                .asString()
                .contains("line 6", "0.6 after 4.5", "second curve");
    }

    @Test
    void aLoneColumnMayHaveDecimalCommas() {
        Job job = Jobs.of("potential: a*r\npoints: t.dat", "t.dat", "a\n0,5\n1,25\n");
        assertThat(Jobs.values(job, "a")).containsExactly(0.5, 1.25);
    }

    /** In these tables a slash stands for a line end. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 5/2 4/3 3/2 4.5/5 1                  | 4 | has two values, 4.5 here and 4 on line 2
            r,V/1,5/2,/3,3/4,2/5,1                 | 3 | the cell is empty
            1.5,/2,4/3,3/4,2/5,1                   | 1 | the cell is empty
            1 5 7/2 7/3 3 7/4 2 7/5 1 7            | 2 | has 2 cells where most rows have 3
            1 5/2 4/3 3/4 2/5                      | 5 | has 1 cell
            1;1,234/2;987/3;3/4;2                  | 1 | '1,234' is ambiguous
            0.5 1,234/2 9.5/3 3/4 2                | 1 | '1,234' is ambiguous
            0,5;1.234/2;987/3;3/4;2                | 1 | '1.234' is ambiguous
            1;5.5/2;4,5/3;3/4;2                    | 2 | use one mark throughout
            r,V/1,1,234/2,987/3,3/4,2              | 2 | has 3 cells
            r,V/0,5,1,5/1,5,2,5/2,5,3,5/3,5,4,5    | 1 | has 2 headings
            1;1,234,567/2;4/3;3/4;2                | 1 | without thousands separators
            r,V/about 1,5.5/2,4/3,3/4,2/5,1        | 2 | neither a header nor a row
            1,5/2,4/3,3/4,2/about 5,1.5            | 5 | 'about 5' is not a number
            nan 5/2 4/3 3/4 2/5 1                  | 1 | 'nan' is not a number
            1 oops/2 4/3 3/4 2/5 1                 | 1 | 'oops' is not a number
            1 5/2 4/3 #VALUE!/4 2/5 1              | 3 | '#VALUE!' is not a number
            1 5/2 4/3 3/4 2/5 1e999                | 5 | is not a number
            1 5/2 4/3 3/4 2/5-1/6-2                | 5 | has 1 cell
            1 5 7 ok/2 4 7 ok/3 3 7 ok/4 7 ok      | 4 | has 3 cells
            5 0.5/1 5/2 4/3 3/4 2/4.5 1            | 1 | may count the rows
            1 5/2 4/second curve/3 3/4 2           | 3 | yet rows follow
            """)
    void whatIsBrokenOrAmbiguousGetsItsLine(String text, int line, String cause) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> meaning(CURVE, text.replace('/', '\n')))
                .withMessageContainingAll("t.dat, line " + line + ":", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1,2/3,4                 | has no header
            a,V,a/1,2,3             | two columns named 'a'
            a,V,mass/1,2,3/1,2,-3   | line 3: the mass is -3
            a,V,mass (u)/1,2,3      | head it plain 'mass'
            a,V [eV]/1,2            | head it plain 'V'
            run id a V/1 2 3        | 4 headings for 3 columns
            a,V,l/1,2,3             | 'l' is not a parameter
            a,V/1,2/n.a.,n.a./3,4   | line 3
            a,V                     | no rows of numbers
            """)
    void aBrokenFileOfPointsIsRefused(String text, String cause) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> meaning(POINTS, text.replace('/', '\n')))
                .withMessageContainingAll("t.dat", cause);
    }

    @Test
    void aDamagedTableIsReadOrRefused() {
        Random random = new Random(3);
        List<String> texts = savedOtherwise().toList();
        List<String> spare =
                List.of("", ",", ";", ".", " ", "\t", "\n", "\"", "#", "-", "e", "D9", "e-99", "0", "\0", "|");
        int read = 0;
        for (int trial = 0; trial < 2000; trial++) {
            StringBuilder text = new StringBuilder(texts.get(random.nextInt(texts.size())));
            for (int slip = random.nextInt(3); slip >= 0; slip--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(2), spare.get(random.nextInt(spare.size())));
            }
            try {
                assertThat(meaning(trial % 2 == 0 ? CURVE : POINTS, text.toString()))
                        .containsKey("potential");
                read++;
            } catch (InputException e) {
                assertThat(e.getMessage()).containsAnyOf("t.dat", "unknown name");
            }
        }
        assertThat(read).isBetween(200, 1800);
    }

    private static Map<String, String> meaning(String job, String table) {
        return Jobs.of(job, "t.dat", table).meaning();
    }
}
