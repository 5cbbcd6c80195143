package qlm.job.text;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How the lines of one table are cut into cells, and which cells of its usual row are numbers. */
public final class Dialect {
    /** Any run of spaces and tabs. */
    private static final char BLANKS = ' ';

    /** In order of preference, where two read a file equally well. */
    private static final List<Character> SEPARATORS = List.of(';', '\t', ',', '|', BLANKS);

    private static final Pattern BLANK_RUN = Pattern.compile("[ \t]+");

    /** In Fortran's columns of fixed width, a minus sign may take up the blank before a number. */
    private static final Pattern TOUCHING_SIGN = Pattern.compile("-(?<=\\d-)(?=\\d{0,20}+\\.\\d)");

    /** In a cell of text, these show that the line was cut at the wrong mark. */
    private static final Pattern FOREIGN = Pattern.compile("[;\t|]");

    private static final Pattern ONLY_NUMBERS = Pattern.compile("[-+.\\dEeDd \t]++");
    private static final Pattern BRACKETED = Pattern.compile("[(\\[][^()\\[\\]]*+[)\\]]$");

    /** Letters that make a title rather than a spoilt number or a mark for a missing one. */
    private static final Pattern WORD =
            Pattern.compile("(?i)(?![-+]?(nan|inf|infinity|na|n/a|null|none)$)(?![-+.\\d#])(.*\\p{L}{2}.*|\\D*)");

    /** The number of cells in a row, and which of them are numbers. */
    private record Shape(int width, BitSet numeric) {}

    private final char separator;
    private final Shape usual;
    private final int score;

    /** The most cells of any row that has the usual numbers. */
    private final int widest;

    private @Nullable CsvParser quoted;

    private Dialect(char separator, List<String> sample) {
        this.separator = separator;
        Map<Shape, Integer> counts = new HashMap<>();
        Shape commonest = new Shape(0, new BitSet());
        int text = 0;
        int joined = 0;
        for (String line : sample) {
            List<String> cells = split(line);
            Shape shape = new Shape(cells.size(), numeric(cells));
            for (int i = 0; i < cells.size(); i++) {
                text += shape.numeric().get(i) ? 0 : parts(cells.get(i), FOREIGN);
                // A number with blanks inside is worth as much as the numbers that blanks would cut it into.
                joined += shape.numeric().get(i) ? parts(cells.get(i), BLANK_RUN) - 1 : 0;
            }
            if (!shape.numeric().isEmpty()
                    && counts.merge(shape, 1, Integer::sum) >= counts.getOrDefault(commonest, 0)) {
                commonest = shape;
            }
        }
        int width = commonest.width();
        int regularNumbers = counts.entrySet().stream()
                .filter(entry -> entry.getKey().width() == width)
                .mapToInt(entry -> entry.getKey().numeric().cardinality() * entry.getValue())
                .sum();
        this.usual = commonest;
        this.widest = counts.keySet().stream()
                .filter(shape -> shape.numeric().equals(usual.numeric()))
                .mapToInt(Shape::width)
                .max()
                .orElse(width);
        this.score = regularNumbers == 0 ? Integer.MIN_VALUE : 4 * (regularNumbers + joined) - text;
    }

    private static int parts(String cell, Pattern between) {
        return cell.isEmpty() ? 0 : between.split(cell, -1).length;
    }

    /**
     * The dialect that finds the most numbers in rows of one width, and leaves the least text. One that also finds a
     * wanted heading, in a line as wide as the rows, comes first: "run 1,5" alone could be cut either way.
     */
    static Dialect detect(List<String> sample, List<String> firstLines, Collection<String> wanted) {
        List<Dialect> candidates = new ArrayList<>();
        for (char separator : SEPARATORS) {
            if (separator == BLANKS || sample.stream().anyMatch(line -> line.indexOf(separator) >= 0)) {
                candidates.add(new Dialect(separator, sample));
            }
        }
        return candidates.stream()
                .max(Comparator.<Dialect, Boolean>comparing(dialect -> dialect.findsHeader(firstLines, wanted))
                        .thenComparingInt(dialect -> dialect.score))
                .orElseThrow();
    }

    private boolean findsHeader(List<String> lines, Collection<String> wanted) {
        return score > 0
                && width() > 1
                && lines.stream()
                        .map(this::split)
                        .anyMatch(cells ->
                                cells.size() == width() && cells.stream().anyMatch(wanted::contains));
    }

    /** For a file of one column, in which a comma can only be a decimal one. */
    static Dialect ofBlanks(List<String> sample) {
        return new Dialect(BLANKS, sample);
    }

    boolean isCommaSeparated() {
        return separator == ',';
    }

    boolean isBetweenBlanks() {
        return separator == BLANKS;
    }

    /** The line's cells, without quotes or blanks round them. */
    List<String> split(String line) {
        String[] cells;
        if (line.indexOf('"') >= 0) {
            cells = quotedParser()
                    .parseLine(
                            separator == BLANKS
                                    ? BLANK_RUN.matcher(line.strip()).replaceAll(" ")
                                    : line);
        } else {
            cells = separator == BLANKS
                    ? BLANK_RUN.split(withSignsApart(NumberSpelling.joined(line.strip())), -1)
                    : line.split(separator == '|' ? "\\|" : String.valueOf(separator), -1);
        }
        return cells == null
                ? List.of()
                : Arrays.stream(cells).map(String::strip).toList();
    }

    private static String withSignsApart(String line) {
        return ONLY_NUMBERS.matcher(line).matches()
                ? TOUCHING_SIGN.matcher(line).replaceAll(" -")
                : line;
    }

    /** A header's cells. Between blanks, a unit in brackets belongs to the heading before it. */
    List<String> headings(String line) {
        List<String> cells = split(line);
        if (separator != BLANKS
                || cells.isEmpty()
                || BRACKETED.matcher(cells.get(0)).matches()) {
            return cells;
        }
        List<String> headings = new ArrayList<>();
        for (String cell : cells) {
            boolean isUnit = !headings.isEmpty() && BRACKETED.matcher(cell).matches();
            headings.add(isUnit ? headings.remove(headings.size() - 1) + " " + cell : cell);
        }
        return headings;
    }

    /** "R" for "R (Å)". */
    public static String withoutUnit(String heading) {
        return BRACKETED.matcher(heading).replaceFirst("").strip();
    }

    /** Whether these headings can be matched to the columns. One with a blank in it would shift those after it. */
    boolean linesUp(List<String> headings) {
        return separator != BLANKS || headings.size() <= widest;
    }

    /** Whether any number stands where the usual row has one. */
    private boolean hasData(List<String> cells) {
        return usual.numeric().stream()
                .anyMatch(i -> i < cells.size() && TextCell.of(cells.get(i)).isNumber());
    }

    /**
     * Whether a line above the data is its first row. "Table 2" is a title; "0.5 abc" and "nan 2.3" are rows, so that
     * they are refused, not skipped.
     */
    boolean startsData(List<String> cells) {
        boolean hasWord = usual.numeric().stream().anyMatch(i -> i < cells.size() && isWord(cells.get(i)));
        return hasData(cells)
                && (!hasWord
                        || ((cells.size() == usual.width() || numeric(cells).cardinality() > 1)
                                && TextCell.of(cells.get(usual.numeric().nextSetBit(0)))
                                        .isNumber()));
    }

    /** Whether a line next to the data would be a row but for one word, as "about 0.5, 2.3" would. */
    boolean resemblesData(List<String> cells) {
        int numbers = numeric(cells).cardinality();
        boolean hasFraction = cells.stream()
                .map(TextCell::of)
                .anyMatch(cell -> cell.isNumber() && cell.form() != TextCell.Form.WHOLE);
        return (cells.size() == usual.width() || cells.size() == usual.width() + 1)
                && numbers >= usual.numeric().cardinality() - 1
                && (hasFraction || numbers > 1);
    }

    /**
     * Whether the row has the usual cells; a remark more or less at its end does not matter. Between blanks a hole does
     * not show, but it moves such a remark into the place of a number.
     */
    boolean isRegular(List<String> cells) {
        int last = numericWidth() - 1;
        if (separator == BLANKS && last > 1 && last < cells.size() && isWord(cells.get(last))) {
            return false;
        }
        return cells.size() == usual.width()
                || (cells.size() >= numericWidth() && numeric(cells).length() <= usual.width());
    }

    /** Whether the cells are just those of the usual row. */
    boolean isUsual(List<String> cells) {
        return isRegular(cells) && numeric(cells).equals(usual.numeric());
    }

    int width() {
        return usual.width();
    }

    /** The number of cells up to the usual row's last number. */
    int numericWidth() {
        return usual.numeric().length();
    }

    static boolean isWord(String cell) {
        return cell.chars().anyMatch(Character::isLetter) && WORD.matcher(cell).matches();
    }

    private static BitSet numeric(List<String> cells) {
        BitSet numeric = new BitSet();
        for (int i = 0; i < cells.size(); i++) {
            numeric.set(i, TextCell.of(cells.get(i)).isNumber());
        }
        return numeric;
    }

    private CsvParser quotedParser() {
        if (quoted == null) {
            CsvParserSettings settings = new CsvParserSettings();
            settings.getFormat().setDelimiter(separator);
            settings.setCommentProcessingEnabled(false);
            settings.setMaxCharsPerColumn(-1);
            settings.setMaxColumns(TextLines.MAX_LINE + 2);
            settings.setNullValue("");
            settings.setEmptyValue("");
            quoted = new CsvParser(settings);
        }
        return quoted;
    }
}
