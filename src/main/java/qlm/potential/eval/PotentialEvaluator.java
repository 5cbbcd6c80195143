package qlm.potential.eval;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qlm.Internal;
import qlm.math.ArrayMath;
import qlm.math.ExtendedDouble;
import qlm.math.Series;
import qlm.potential.Potential;
import qlm.potential.program.Program;
import qlm.potential.program.Watch;
import qlm.potential.proof.Breakpoint;
import qlm.potential.proof.Breakpoints;
import qlm.potential.proof.PotentialBounds;

/** The solver's view of a potential. It serves one thread and one compiled formula, with any parameters. */
@Internal
public final class PotentialEvaluator {
    /** An extended value with a larger relative error than this has lost digits that a series may have. */
    private static final double CANCELLED = 1e-14;

    private final Program program;
    private final ArrayMath math;
    private final double[] parameters;
    private final ArrayEvaluator fast;
    private final ExtendedEvaluator extended;
    private final int[] breakpointInputs;

    /** For the parameters in hand, once a value has been lost to cancellation. */
    private @Nullable Breakpoints poles;

    private long evaluations;

    public PotentialEvaluator(Potential potential, ArrayMath math) {
        this.program = potential.program();
        this.math = math;
        this.parameters = new double[potential.parameters().size()];
        this.fast = new ArrayEvaluator(program, math);
        this.extended = new ExtendedEvaluator(program, parameters);
        this.breakpointInputs = Watch.inputs(program);
    }

    /** Whether the two came from one compiled formula. */
    public static boolean sameFormula(Potential a, Potential b) {
        return a.program() == b.program();
    }

    /** Whether {@link #bind} takes this potential. */
    public boolean serves(Potential potential) {
        return potential.program() == program;
    }

    /**
     * Turns to these values of the parameters.
     *
     * @throws IllegalArgumentException if a parameter has no value
     */
    public void bind(Potential potential, double mass, int l) {
        for (int i = 0; i < parameters.length; i++) {
            double value = Double.isNaN(potential.value(i)) ? implied(i, mass, l) : potential.value(i);
            poles = value == parameters[i] ? poles : null;
            parameters[i] = value;
        }
        fast.bind(parameters);
        extended.rebind();
    }

    private double implied(int index, double mass, int l) {
        String name = program.parameters.get(index);
        return switch (name) {
            case "mass" -> mass;
            case "l" -> l;
            default ->
                throw new IllegalArgumentException(
                        "the parameter " + name + " has no value: set it with Potential.with");
        };
    }

    /** How many values of V have been computed. */
    public long evaluations() {
        return evaluations;
    }

    /** Whether V(-x) = V(x) can be proved from the formula. */
    public boolean isEven() {
        return program.even;
    }

    public boolean oscillates() {
        return program.oscillates[program.result];
    }

    /** The parts of the formula that do not depend on the coordinate: all that the parameters do to V. */
    public double[] coefficients() {
        double[] values = new double[program.coefficients.length];
        for (int k = 0; k < values.length; k++) {
            values[k] = fast.constant(program.coefficients[k]);
        }
        return values;
    }

    /** V, or NaN where it is undefined or cannot be computed. */
    public double value(double x) {
        evaluations++;
        double value = fast.valueOf(program.result, x);
        return Double.isNaN(value) ? extendedAt(ExtendedDouble.of(x)).value() : value;
    }

    /** V at {@code x[from]} to {@code x[to - 1]}, into the same places of {@code out}, in whole blocks. */
    public void values(double[] x, double[] out, int from, int to) {
        evaluations += to - from;
        fast.valuesOf(program.result, x, out, from, to);
        if (!math.areNumbers(out, from, to)) {
            for (int i = from; i < to; i++) {
                out[i] = Double.isNaN(out[i])
                        ? extendedAt(ExtendedDouble.of(x[i])).value()
                        : out[i];
            }
        }
    }

    /**
     * V and a bound on its error, at the first {@code count} places.
     *
     * @param rounded whether each place stands for a real number that was rounded to it
     */
    public void valuesWithErrors(double[] x, boolean rounded, double[] out, double[] error, int count) {
        evaluations += count;
        fast.valuesWithErrors(x, rounded ? 1 : 0, out, error, count);
        for (int i = 0; i < count; i++) {
            // Far out, +∞ is an overflow; anywhere else it may be a division by a difference that cancelled.
            if (out[i] == Double.POSITIVE_INFINITY && Math.abs(x[i]) > 1) {
                error[i] = 0;
            } else if (!Double.isFinite(out[i] + error[i])) {
                Estimate estimate = carefulValue(x[i], 0);
                out[i] = estimate.value();
                error[i] = estimate.error();
            }
        }
    }

    /** A value with a bound on its error. It is NaN with an infinite error if it may exist but could not be computed. */
    public record Estimate(double value, double error) {
        private Estimate(ExtendedDouble wide) {
            this(wide.value(), wide.isFinite() ? wide.absoluteError() + Math.abs(wide.rest()) : wide.error());
        }

        public boolean isUndefined() {
            return Double.isNaN(value) && error == 0;
        }
    }

    /** V at {@code base + offset}, with neither that sum nor any intermediate result rounded to a double. Slow. */
    public Estimate carefulValue(double base, double offset) {
        evaluations++;
        return new Estimate(extendedAt(ExtendedDouble.of(base, offset, 0, 0)));
    }

    /** As {@link #carefulValue}, less a constant. */
    public Estimate extendedExcess(double base, double offset, double origin) {
        evaluations++;
        return new Estimate(extendedAt(ExtendedDouble.of(base, offset, 0, 0)).minus(ExtendedDouble.of(origin)));
    }

    /** As {@link #carefulValue}, less a limit of V; zero where the difference cannot be told from rounding. */
    public Estimate extendedExcess(double base, double offset, Asymptote asymptote) {
        evaluations++;
        ExtendedDouble excess =
                extendedAt(ExtendedDouble.of(base, offset, 0, 0)).minus(asymptote.wideLimit());
        return new Estimate(excess.isFinite() && !excess.hasSign() ? ExtendedDouble.ZERO : excess);
    }

    /** ln|V| at {@code base + offset}, even where V overflows; NaN if not one digit of V is known. Slow. */
    public double logSize(double base, double offset) {
        ExtendedDouble wide = extendedAt(ExtendedDouble.of(base, offset, 0, 0));
        boolean known = wide.hasSign() || wide.isZero();
        return known ? StrictMath.log(Math.abs(wide.high())) + Series.LN2 * (double) wide.exponent() : Double.NaN;
    }

    private ExtendedDouble extendedAt(ExtendedDouble x) {
        ExtendedDouble value = extended.value(x);
        if (value.error() <= CANCELLED * Math.abs(value.high()) || value.isUndefined() || program.watches.isEmpty()) {
            return value;
        }
        if (poles == null) {
            poles = Breakpoints.of(
                    bounds(), program.coordinate.equals("r") ? 0 : Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        ExtendedDouble bySeries = poles.seriesValue(x);
        return bySeries.absoluteError() < value.absoluteError() ? bySeries : value;
    }

    /** V over whole intervals, for the parameters in hand. It outlasts them. */
    public PotentialBounds bounds() {
        return PotentialBounds.of(program, fast::constant);
    }

    /** About how many operations a value of V takes. */
    public int size() {
        return program.varyingSteps.length;
    }

    /** How far the arguments of V's periodic functions move from one place to another, each by its size. */
    public double[] phaseChanges(double from, double to) {
        return Arrays.stream(program.phases)
                .mapToDouble(step -> Math.abs(fast.valueOf(step, to) - fast.valueOf(step, from)))
                .toArray();
    }

    /** V towards -∞ (direction -1) or +∞ (direction 1). */
    public Asymptote asymptote(int direction) {
        return Asymptote.of(extended, direction, oscillates());
    }

    /** Whether V has a branch that can end, as that of an {@code if} or of a table does. */
    public boolean hasBranches() {
        return program.watches.stream().anyMatch(watch -> watch.kind() != Watch.Kind.POLE);
    }

    /** The constants on which the places of V's breakpoints depend. */
    public double[] breakpointInputs() {
        double[] inputs = new double[breakpointInputs.length];
        for (int k = 0; k < inputs.length; k++) {
            inputs[k] = fast.constant(breakpointInputs[k]);
        }
        return inputs;
    }

    /** By how much a breakpoint lies to the right of the double that stands for it. Slow. */
    public Estimate offsetOf(Breakpoint breakpoint, double position) {
        double step = 0x1p10 * Math.ulp(position);
        ExtendedDouble level = ExtendedDouble.of(breakpoint.level());
        ExtendedDouble here = extended.valueOf(breakpoint.source(), ExtendedDouble.of(position))
                .minus(level);
        ExtendedDouble fall = here.minus(extended.valueOf(breakpoint.source(), ExtendedDouble.of(position, step, 0, 0))
                .minus(level));
        Estimate offset = new Estimate(here.isZero() ? here : here.over(fall).times(ExtendedDouble.of(step)));
        return offset.error() < step ? offset : new Estimate(0, 4 * Math.ulp(position));
    }

    /** How far from a breakpoint the double that stands for it may lie, whatever the parameters' last digits. */
    public double blurOf(Breakpoint breakpoint, double position) {
        double step = 0x1p20 * Math.ulp(position);
        double change =
                fast.valueOf(breakpoint.source(), position + step) - fast.valueOf(breakpoint.source(), position);
        double blur = fast.errorAt(breakpoint.source(), position) * step / Math.abs(change);
        return Math.ulp(position) + (blur < step ? blur : 0);
    }
}
