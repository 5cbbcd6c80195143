package qlm.job.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qlm.job.input.Setting;

/**
 * The key {@code lines}: the lines of a file that are read, counted from 1 as an editor does.
 *
 * @param last {@link Integer#MAX_VALUE} for the file's end
 */
public record LineRange(int first, int last, Setting setting) {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})?\\s*+\\.\\.\\s*+(\\d{1,9})?");

    public static LineRange read(Setting setting) {
        Matcher range = RANGE.matcher(setting.isText() ? setting.text() : "");
        if (!range.matches()) {
            throw setting.error("expected a range of lines such as 12..80, 12.. or ..80, not " + setting.shown());
        }
        int first = range.group(1) == null ? 1 : Integer.parseInt(range.group(1));
        int last = range.group(2) == null ? Integer.MAX_VALUE : Integer.parseInt(range.group(2));
        if (first < 1 || last < first) {
            throw setting.error(
                    setting.shown() + " is no range of lines: they count from 1, and the first comes first");
        }
        return new LineRange(first, last, setting);
    }

    /** Refuses a range that a file of so many lines does not have. */
    void checkWithin(String file, long lines) {
        if (first > lines || (last != Integer.MAX_VALUE && last > lines)) {
            throw setting.error(setting.shown() + " goes past the end of " + file + ", which has " + lines + " lines"
                    + (first > lines ? "" : "; write " + first + ".." + lines));
        }
    }
}
