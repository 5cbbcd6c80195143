package qlm.job.input;

import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Decimal numbers as programs print them, with Fortran's {@code 1.0D-03} and the typographer's minus. */
public final class Numerals {
    /** Stricter than {@link Double#parseDouble}, which would also take {@code 1f}, {@code 0x1p3} and {@code NaN}. */
    private static final Pattern NUMBER = Pattern.compile("[-+]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][-+]?+\\d++)?+");

    private Numerals() {}

    /** The value, which is infinite if the number overflows; empty if the text is no number. */
    public static OptionalDouble parse(String text) {
        String plain = text.replace('−', '-').replace('–', '-');
        return NUMBER.matcher(plain).matches()
                ? OptionalDouble.of(Double.parseDouble(plain.replace('D', 'e').replace('d', 'e')))
                : OptionalDouble.empty();
    }
}
