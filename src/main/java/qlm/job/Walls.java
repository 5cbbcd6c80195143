package qlm.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import qlm.Decimals;
import qlm.Internal;
import qlm.job.input.Setting;
import qlm.potential.Formula;

/** The two hard walls, each at a formula of a point's values or at infinity. */
@Internal
public final class Walls {
    /** One end as it was written, before the grid's names are known. */
    public record End(Setting setting, @Nullable Formula formula, double infinity) {
        static End read(Setting end) {
            String word = end.text().toLowerCase(Locale.ROOT).replace('−', '-');
            return word.matches("[-+]?(\\.?inf|infinity|∞)")
                    ? new End(end, null, word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)
                    : new End(end, end.formula(), Double.NaN);
        }

        public List<String> names() {
            return formula == null ? List.of() : formula.names();
        }

        private ToDoubleFunction<double[]> over(List<String> names) {
            if (formula == null) {
                return values -> infinity;
            }
            setting.requireKnown(formula, names, Setting.GIVE_A_VALUE);
            return formula.over(names);
        }

        private String canonical() {
            return formula == null ? Decimals.text(infinity) : formula.canonical();
        }
    }

    private final List<End> ends;
    private final ToDoubleFunction<double[]> from;
    private final ToDoubleFunction<double[]> to;

    public Walls(List<End> ends, List<String> gridNames) {
        this.ends = ends;
        this.from = ends.get(0).over(gridNames);
        this.to = ends.get(1).over(gridNames);
    }

    public static List<End> readEnds(Setting interval) {
        List<Setting> ends = interval.items("[0, pi]");
        if (ends.size() != 2) {
            throw interval.error("an interval has two ends, not " + ends.size()
                    + "; decimals take a point, and in a job file an end with a comma in it takes quotes");
        }
        return List.of(End.read(ends.get(0)), End.read(ends.get(1)));
    }

    /** The lower end at the point that has these values. */
    public double from(double[] values) {
        return from.applyAsDouble(values);
    }

    /** The upper end at the point that has these values. */
    public double to(double[] values) {
        return to.applyAsDouble(values);
    }

    /** The formula of the lower end for 0, and of the upper for 1; null at infinity. */
    public @Nullable Formula formula(int end) {
        return ends.get(end).formula();
    }

    /** Whether the upper end is at infinity at every point. */
    public boolean isOpenAbove() {
        return ends.get(1).formula() == null;
    }

    /** Why the ends make no interval at this point; null if they do. */
    @Nullable
    String faultAt(double[] values, boolean radial) {
        double lower = from(values);
        double upper = to(values);
        if (lower < upper && !(radial && lower < 0)) {
            return null;
        }
        return "the interval runs from " + Decimals.text(lower) + " to " + Decimals.text(upper)
                + (lower < upper
                        ? ", but r is never negative; start it at 0, or write the potential in x"
                        : "; its first end must be the lower");
    }

    public List<String> names() {
        List<String> names = new ArrayList<>(ends.get(0).names());
        names.addAll(ends.get(1).names());
        return names;
    }

    String canonical() {
        return "[" + ends.get(0).canonical() + ", " + ends.get(1).canonical() + "]";
    }
}
