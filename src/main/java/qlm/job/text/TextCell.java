package qlm.job.text;

import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import qlm.job.input.Numerals;

/** One cell of a text table, with what its spelling says of the file's decimal mark. */
record TextCell(double value, Form form) {
    enum Form {
        EMPTY,
        TEXT,
        /** Text that begins as a decimal number does, such as {@code 1.17(3)} or {@code 1.5eV}. */
        SPOILT,
        /** A sign that stands alone. */
        SIGN,
        /** Like {@code E01} or {@code ×}: perhaps the rest of the number before it. */
        EXPONENT,
        /** A number with neither mark. */
        WHOLE,
        POINT,
        COMMA,
        /** Like {@code 1.234}: a decimal, unless the file has decimal commas. */
        GROUPING_POINT,
        /** Like {@code 1,234}: a decimal or a thousand, which only other cells can tell. */
        GROUPING_COMMA;

        boolean isNumber() {
            return compareTo(WHOLE) >= 0;
        }
    }

    private static final Pattern GROUPED = Pattern.compile("[-+−]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** Thousands separators beside a decimal mark of another kind, which leave no doubt: 1,234.5 or 1.234,5. */
    private static final Pattern GROUPED_DECIMAL =
            Pattern.compile("([-+−]?[1-9]\\d{0,2}([., '])\\d{3}(?:\\2\\d{3}){0,6})((?!\\2)[.,]\\d+)");

    private static final Pattern SPOILT =
            Pattern.compile("[-+−–({\\[$~≈<>]*+(?:\\d*+[.,]\\d++(?![.,:_]\\w)|\\d++(?=[(±]))(?!.*\\.\\p{L}++:?$).*");
    private static final Pattern SIGN = Pattern.compile("[-+−–]");
    private static final Pattern EXPONENT =
            Pattern.compile("[EeDd]\\d\\d|[×·]|[x×*·]?10(?:\\^|\\*\\*|[⁻−–]).*|[x×*·]10.*|\\([-+−–]\\d\\d?\\)");

    static TextCell of(String text) {
        TextCell plain = ungrouped(text);
        if (plain.isNumber() || text.isEmpty()) {
            return plain;
        }
        String respelt = NumberSpelling.plain(text);
        Matcher grouped = GROUPED_DECIMAL.matcher(respelt);
        TextCell cell = ungrouped(
                grouped.matches() ? grouped.group(1).replace(grouped.group(2), "") + grouped.group(3) : respelt);
        return cell.isNumber() ? cell : new TextCell(Double.NaN, formOfText(text));
    }

    private static Form formOfText(String text) {
        if (SPOILT.matcher(text).matches()) {
            return Form.SPOILT;
        }
        return SIGN.matcher(text).matches() ? Form.SIGN : EXPONENT.matcher(text).matches() ? Form.EXPONENT : Form.TEXT;
    }

    boolean isNumber() {
        return !Double.isNaN(value);
    }

    private static TextCell ungrouped(String text) {
        OptionalDouble number = Numerals.parse(text.replace(',', '.'));
        if (number.isEmpty() || Double.isInfinite(number.getAsDouble())) {
            return new TextCell(Double.NaN, text.isEmpty() ? Form.EMPTY : Form.TEXT);
        }
        boolean grouped = GROUPED.matcher(text).matches();
        Form form = Form.WHOLE;
        if (text.indexOf(',') >= 0) {
            form = grouped ? Form.GROUPING_COMMA : Form.COMMA;
        } else if (text.indexOf('.') >= 0) {
            form = grouped ? Form.GROUPING_POINT : Form.POINT;
        }
        return new TextCell(number.getAsDouble() + 0.0, form);
    }
}
