package qlm.job.text;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which print and other programs spell a number, beyond those of {@link qlm.job.input.Numerals}. */
final class NumberSpelling {
    /** Before the exponent's digits: E or D, Mathematica's *^, or "times ten to the". */
    private static final String POWER = " *+(?:[EeDd] ?+(?=[-+−–])|\\*\\^|[x×*·] *+10(?:\\^|\\*\\*|(?=[−–])))";

    private static final String EXPONENT = "[{(]?+([-+−–]?+) ?+(\\d{1,3}+)[})]?+";

    /** A power of ten after a digit, in any spelling that can be nothing else. Fortran writes 1.0E 01 and 1.0-100. */
    private static final Pattern POWER_OF_TEN = Pattern.compile("(?<=[\\d.])(?:" + POWER + EXPONENT
            + "|(?<=\\.\\d{1,30})[EeDd] (\\d\\d)|(?<=\\.\\d{1,30})([-+]\\d{3}))(?![^ \t])");

    private static final Pattern RAISED = Pattern.compile("(?<=10)[⁻⁺⁰¹²³⁴-⁹]++");

    /** Between blanks, a hyphen that stands alone may mark an empty cell; a true minus sign does not. */
    private static final Pattern MINUS_APART = Pattern.compile("(?<![^ \t])− ++(?=[\\d.])");

    private static final Pattern SIGN_APART = Pattern.compile("^([-+−–]) ++(?=[\\d.])");

    /** Decimals in groups of three or five, as journals print them: 1.173 947 87. */
    private static final Pattern GROUPED_DECIMALS =
            Pattern.compile("([.,])((?:\\d{3} )++\\d{1,4}+|(?:\\d{5} )++\\d{1,5}+)(?=$|[eE])");

    private static final Pattern PLAIN = Pattern.compile("[-.\\d \t]*+");

    private NumberSpelling() {}

    /** A cell with its number, if it is one, in the plain spelling. */
    static String plain(String cell) {
        String joined = withPowers(SIGN_APART.matcher(cell).replaceFirst("$1"));
        return GROUPED_DECIMALS
                .matcher(joined)
                .replaceFirst(group -> group.group(1) + group.group(2).replace(" ", ""));
    }

    /** A line of cells between blanks, without those blanks that can only be inside a number. */
    static String joined(String line) {
        return PLAIN.matcher(line).matches()
                ? line
                : withPowers(MINUS_APART.matcher(line).replaceAll("-"));
    }

    private static String withPowers(String text) {
        String level =
                RAISED.matcher(text).replaceAll(it -> "^" + Normalizer.normalize(it.group(), Normalizer.Form.NFKC));
        Matcher power = POWER_OF_TEN.matcher(level);
        return power.replaceAll(it -> "e"
                + (it.group(2) != null ? it.group(1) + it.group(2) : it.group(3) != null ? it.group(3) : it.group(4)));
    }
}
