package qlm.job.text;

import java.util.Iterator;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qlm.job.input.InputException;
import qlm.job.text.TextLines.Line;

/** The lines of a text that hold anything, made afresh for each pass so that they are never in memory together. */
final class TextLines implements Iterable<Line> {
    /** A line without its comment, or, if it is nothing else, the comment without its mark. */
    record Line(int number, String text, boolean comment) {}

    static final int MAX_LINE = 20_000;

    /** A comment opens a line or follows a blank. Excel's #N/A, #DIV/0! and the like are spoilt cells, not comments. */
    private static final Pattern COMMENT =
            Pattern.compile("^[ \t\"]*+(?:#(?!N/A|[A-Z/0]+[!?])|[!%]|//)|[ \t](?:#(?!N/A|[A-Z/0]+[!?])|!|//)");

    private static final Pattern EMPTY_ROW = Pattern.compile("[\\s,;|\"{}\\[\\]]*+|[-=_+|:\\s]{3,}+");

    /** Rows as a language prints lists: {@code {0.5, -1.1},} or {@code [[0.5 -1.1]} or {@code (0.5, -1.1)}. */
    private static final Pattern LISTS = Pattern.compile(
            "(?:[\\s,;]*+[{\\[(][{\\[(\\s]*+[-+−.\\dEe*^]++(?:[\\s,]++[-+−.\\dEe*^]++)++\\s*+[}\\])]++)++[\\s,;]*+");

    private static final Pattern LIST_ENDS = Pattern.compile("^[\\s,;{\\[(]++|[}\\])][\\s,;}\\])]*+$");
    private static final Pattern BRACKETS = Pattern.compile("[{}\\[\\]()]");

    private final String file;
    private final String text;
    private final int first;
    private final int last;

    TextLines(String file, String text, Optional<LineRange> range) {
        this.file = file;
        this.text = text;
        this.first = range.map(LineRange::first).orElse(1);
        this.last = range.map(LineRange::last).orElse(Integer.MAX_VALUE);
        range.ifPresent(given -> given.checkWithin(file, text.lines().count()));
    }

    @Override
    public Iterator<Line> iterator() {
        int[] number = {first - 1};
        return text.lines()
                .limit(last)
                .skip(first - 1L)
                .map(raw -> line(++number[0], raw))
                .filter(line -> !EMPTY_ROW.matcher(line.text()).matches())
                .iterator();
    }

    /** A sentence on a line, which opens with its place and its text. */
    String about(Line line, String message) {
        return InputException.place(file, line.number()) + ": "
                + InputException.quote(line.text().strip()) + " " + message;
    }

    InputException error(Line line, String message) {
        return new InputException(about(line, message));
    }

    private Line line(int number, String raw) {
        if (raw.length() > MAX_LINE) {
            throw InputException.at(file, number, "the line is longer than the limit of " + MAX_LINE + " characters");
        }
        Matcher comment = COMMENT.matcher(raw);
        if (!comment.find()) {
            return new Line(number, withoutBrackets(raw), false);
        }
        return comment.start() == 0
                ? new Line(number, raw.substring(comment.end()), true)
                : new Line(number, withoutBrackets(raw.substring(0, comment.start())), false);
    }

    private static String withoutBrackets(String line) {
        return LISTS.matcher(line).matches()
                ? BRACKETS.matcher(LIST_ENDS.matcher(line).replaceAll("")).replaceAll(" ")
                : line;
    }
}
