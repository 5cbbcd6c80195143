package qlm.job.grid;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import qlm.Decimals;
import qlm.Spelling;
import qlm.job.grid.SobolAxis.Span;
import qlm.job.input.Limits;
import qlm.job.input.Setting;

/** Reads an axis: a number, a list, {@code A..B}, {@code A..B:STEP}, or {@code {from, to, count | step, scale}}. */
public final class AxisReader {
    /** The most values that a list may come to, its ranges spelt out. */
    static final int MAX_LISTED = 1_000_000;

    private static final List<String> KEYS = List.of("from", "to", "count", "step", "scale");
    private static final List<String> SCALES = List.of("linear", "log");
    private static final String EXAMPLE = "{from: 0, to: 1, count: 11}";
    private static final Pattern RANGE = Pattern.compile("([-+]?\\d{1,15}) *\\.\\. *([-+]?\\d{1,15})");

    /** Three points in a row could be 0. to 5 or 0 to .5, and so match nothing. */
    private static final Pattern STEPPED_RANGE = Pattern.compile("([^:]*?[^:.])\\.\\.([^:.][^:]*+):([^:]++)");

    /** As in 1,008 or 2,000.5. */
    private static final Pattern CUT_OFF_DIGITS = Pattern.compile("0\\d++(\\.\\d*+)?");

    /** A last step that misses {@code to} by this share of itself still counts, as in steps of pi/4 up to pi. */
    private static final double STEP_SLACK = 1e-9;

    /** The size of ends and of their ratio up to which the axes' arithmetic cannot overflow. */
    private static final double LARGEST = 1e300;

    private AxisReader() {}

    public static Axis read(Setting axis) {
        if (axis.isMap()) {
            return regular(axis);
        }
        if (axis.isList()) {
            return listed(axis);
        }
        if (axis.text().contains(":") && !axis.text().contains("..")) {
            throw axis.error(
                    axis.shown() + " is no number; write a range with a step as FROM..TO:STEP, as in 0..1:0.1");
        }
        return axis.text().contains("..") ? range(axis) : new Axis.Listed(axis.number());
    }

    /** Whether the axis gives its ends only, and so leaves its values to {@code sample}. */
    static boolean isSpan(Setting axis) {
        if (!axis.isMap()) {
            return false;
        }
        axis.allowKeys(KEYS, EXAMPLE);
        return !axis.has("count") && !axis.has("step");
    }

    static Span span(Setting axis) {
        axis.allowKeys(KEYS, EXAMPLE);
        double from = axis.get("from").number();
        double to = axis.get("to").number();
        boolean logarithmic = axis.find("scale").map(AxisReader::isLogarithmic).orElse(false);
        String ends = "from " + Decimals.text(from) + " to " + Decimals.text(to);
        if (logarithmic && Math.signum(from) * Math.signum(to) <= 0) {
            throw axis.error("a log axis cannot reach or cross 0, and this one runs " + ends
                    + "; give ends of one sign, or drop 'scale: log'");
        }
        if (Math.max(Math.abs(from), Math.abs(to)) > LARGEST
                || (logarithmic && Math.max(from / to, to / from) > LARGEST)) {
            throw axis.error("an axis " + ends + " is too wide for double precision; rescale the parameter");
        }
        return new Span(from, to, logarithmic);
    }

    private static boolean isLogarithmic(Setting scale) {
        if (!SCALES.contains(scale.text())) {
            throw scale.error(
                    "the scale is linear or log, not " + scale.shown() + Spelling.suggestion(scale.text(), SCALES));
        }
        return scale.text().equals("log");
    }

    private static Axis listed(Setting list) {
        DoubleStream.Builder values = DoubleStream.builder();
        long size = 0;
        for (Setting item : list.items("[1, 2, 5]")) {
            if (item.isList()) {
                throw item.error("a list of values cannot hold another list");
            }
            if (size > 0 && item.isText() && CUT_OFF_DIGITS.matcher(item.text()).matches()) {
                throw item.error(item.shown() + " looks like the end of a number that a comma has cut in two; commas"
                        + " part the values, decimals take a point, and thousands take no mark");
            }
            Axis part = read(item);
            size += part.size();
            if (size > MAX_LISTED) {
                throw list.error("the list has more than the limit of " + MAX_LISTED + " values; use one range");
            }
            for (long i = 0; i < part.size(); i++) {
                values.add(part.at(i));
            }
        }
        return new Axis.Listed(values.build().toArray());
    }

    private static Axis range(Setting range) {
        Matcher parts = STEPPED_RANGE.matcher(range.text());
        if (parts.matches()) {
            return regular(Setting.ofMap(
                    range.place(),
                    Map.of(
                            "from", range.withText(parts.group(1)),
                            "to", range.withText(parts.group(2)),
                            "step", range.withText(parts.group(3)))));
        }
        Matcher ends = RANGE.matcher(range.text().replace('−', '-'));
        if (!ends.matches()) {
            throw range.error(
                    range.shown() + " is not a range of whole numbers such as 1..5; for others give a step, as in"
                            + " 0..1:0.1, or list them");
        }
        long from = Long.parseLong(ends.group(1));
        long to = Long.parseLong(ends.group(2));
        if (from > to) {
            throw range.error("the range " + range.shown() + " is empty; write " + to + ".." + from);
        }
        return new LinearAxis(BigDecimal.valueOf(from), BigDecimal.ONE, limited(range, to - from + 1.0));
    }

    private static Axis regular(Setting axis) {
        Span span = span(axis);
        if (axis.has("count") == axis.has("step")) {
            throw axis.error(
                    axis.has("count")
                            ? "give 'count' or 'step', not both"
                            : "give 'count' or 'step'; only an axis that 'sample' draws from needs neither");
        }
        return axis.has("count") ? counted(axis.get("count"), span) : stepped(axis.get("step"), span);
    }

    private static Axis counted(Setting count, Span span) {
        long size = count.wholeNumber(1, Limits.MAX_STATES);
        if (size == 1) {
            if (span.from() != span.to()) {
                throw count.error("one value cannot reach from 'from' to 'to'; raise 'count', or give the one number");
            }
            return new Axis.Listed(span.from());
        }
        BigDecimal from = Decimals.of(span.from());
        BigDecimal to = Decimals.of(span.to());
        return span.logarithmic()
                ? LogAxis.between(from, to, size)
                : new LinearAxis(from, to.subtract(from).divide(BigDecimal.valueOf(size - 1), LogAxis.PRECISION), size);
    }

    private static Axis stepped(Setting setting, Span span) {
        double step = setting.number();
        if (span.logarithmic() ? step <= 0 || step == 1 : step == 0) {
            throw setting.error("a step of " + setting.shown() + " goes nowhere"
                    + (span.logarithmic() ? "; on a log axis it is the factor between neighbours, such as 10" : ""));
        }
        BigDecimal from = Decimals.of(span.from());
        double steps = span.logarithmic()
                ? StrictMath.log(span.to() / span.from()) / StrictMath.log(step)
                : Decimals.of(span.to())
                        .subtract(from)
                        .divide(Decimals.of(step), 20, RoundingMode.FLOOR)
                        .doubleValue();
        if (steps < 0) {
            throw setting.error("a step of " + setting.shown() + " leads away from 'to'; swap 'from' and 'to'");
        }
        long size = limited(setting, Math.floor(steps + STEP_SLACK) + 1);
        return span.logarithmic()
                ? new LogAxis(from, Decimals.of(step), size)
                : new LinearAxis(from, Decimals.of(step), size);
    }

    private static long limited(Setting axis, double size) {
        if (size > Limits.MAX_STATES) {
            throw axis.error("the axis has " + Decimals.text(size, 3) + " values, past the limit of "
                    + Limits.MAX_STATES + "; take fewer");
        }
        return (long) size;
    }
}
