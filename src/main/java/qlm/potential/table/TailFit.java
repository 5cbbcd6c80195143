package qlm.potential.table;

import java.util.Arrays;
import qlm.Decimals;
import qlm.potential.table.TableExtension.End;
import qlm.potential.table.TableExtension.Tail;

/**
 * Fits {@code limit - C/u^power} to the last points of a table, u being the distance from an origin. It takes three
 * points well apart rather than the derivatives at the end, which are mostly rounding where a curve has flattened.
 */
final class TailFit {
    /** Each of the three points is at most this share as far from the origin as the next. */
    private static final double SPREAD = 0.92;

    /** A tail of 1/u² or slower binds endlessly many states, so a fit claims one only if it is Coulomb's. */
    private static final double LEAST_POWER = 3;

    /** The true tail may fall as slowly as this, as a Coulomb tail does just outside the well. */
    private static final double SLOWEST_POWER = 0.5;

    /** Further out, it may fall more slowly than at the table's end by this share of the power. */
    private static final double POWER_DOUBT = 0.25;

    private static final double COULOMB_SLACK = 0.02;

    /** A curve confines if it grows faster than the square root, and by this share of its height in the last step. */
    private static final double CONFINING_POWER = -0.5;

    private static final double CONFINING_RISE = 0.01;

    /** A fitted limit is uncertain by this share of its distance from the table's last value. */
    private static final double LIMIT_DOUBT = 0.75;

    private static final double MOST_SHAPE_DOUBT = 3;

    /**
     * A tail whose power is steady over this many fits is a true power law, and its doubts shrink to the least share.
     * They count in full from a drift that is half of an exponential's.
     */
    private static final int STEADY_FITS = 3;

    private static final double LEAST_DOUBT = 0.05;
    private static final double FULL_DRIFT = 0.08;

    private final TablePoints points;
    private final double origin;
    private final int first;
    private final int middle;
    private final double height;
    private final double lastValue;

    /** The most that rounding may have changed the last rise. */
    private final double rounding;

    /** The logarithms of the ratios of u, and the changes of V, over the step before the last and over the last. */
    private final double innerSpan;

    private final double outerSpan;
    private final double innerRise;
    private final double outerRise;

    /** Fits the last points, at least three of which lie past the origin. */
    TailFit(TablePoints points, double origin) {
        this(points, origin, points.size() - 1);
    }

    private TailFit(TablePoints points, double origin, int last) {
        double[] x = points.positions();
        double[] y = points.values();
        this.points = points;
        this.origin = origin;
        this.first =
                (int) Arrays.stream(x).filter(position -> position <= origin).count();
        this.middle = stepBack(x, origin, last, first + 1);
        int inner = stepBack(x, origin, middle, first);
        this.height = y[last] - y[points.indexOfLowest()];
        this.lastValue = y[last];
        this.rounding = points.roundings()[last] + points.roundings()[middle];
        this.innerSpan = StrictMath.log1p((x[middle] - x[inner]) / (x[inner] - origin));
        this.outerSpan = StrictMath.log1p((x[last] - x[middle]) / (x[middle] - origin));
        this.innerRise = y[middle] - y[inner];
        this.outerRise = y[last] - y[middle];
    }

    /** How much the curve still changes at its end. */
    double lastRise() {
        return outerRise;
    }

    /** Whether the curve goes on rising instead of levelling off. */
    boolean confines() {
        return outerRise > CONFINING_RISE * height
                && (innerRise <= 0
                        || (outerRise + rounding) / innerRise
                                > PowerLaw.riseRatio(innerSpan, outerSpan, CONFINING_POWER));
    }

    /** The tail through the last point, with what the user gave of it and the rest fitted. */
    Tail tail(End end, GivenTail given) {
        double power = given.power()
                .orElseGet(() -> given.limit().isPresent()
                        ? usable(localPower(given.limit().getAsDouble()))
                        : usable(fittedPower()));
        double limit = given.limit().orElse(lastValue + outerRise / StrictMath.expm1(power * outerSpan));
        double gap = limit - lastValue;
        double mismatch = Math.abs(localPower(limit) / power - 1);
        double drift = drift(power) + mismatch;
        double doubt = drift < FULL_DRIFT ? LEAST_DOUBT + (1 - LEAST_DOUBT) * drift / FULL_DRIFT : 1;
        double limitError = given.limit().isPresent() ? 0 : doubt * LIMIT_DOUBT * Math.abs(gap) + end.margin();
        // A power that was raised to the least one puts the limit too near.
        boolean raised = !given.isGiven() && power == LEAST_POWER;
        double slowest = Math.max(SLOWEST_POWER, (1 - POWER_DOUBT) * fittedPower());
        double farther = raised ? outerRise / StrictMath.expm1(slowest * outerSpan) - gap : 0;
        double shapeError = doubt * Math.abs(gap) * (mismatch < MOST_SHAPE_DOUBT - 1 ? 1 + mismatch : MOST_SHAPE_DOUBT);
        return new Tail(
                end,
                end.side() * origin,
                limit,
                limitError + Math.max(0, -farther),
                limitError + Math.max(0, farther),
                gap,
                power,
                shapeError,
                describe(limit, power, given));
    }

    private String describe(double limit, double power, GivenTail given) {
        boolean contrary = (limit - lastValue) * outerRise < 0 && Math.abs(limit - lastValue) > CONFINING_RISE * height;
        return (given.limit().isEmpty() ? " (fitted)" : "")
                + (contrary ? " (which the table leads away from: check it)" : "") + " and power "
                + Decimals.text(power) + (given.power().isEmpty() ? " (fitted)" : "");
    }

    /** By what share the powers of the last three fits differ from this one; NaN unless each has a power. */
    private double drift(double power) {
        TailFit fit = this;
        double drift = Math.abs(fittedPower() / power - 1) + Math.abs(rounding / outerRise);
        for (int back = 1; back < STEADY_FITS; back++) {
            if (fit.middle < first + 2 || power >= PowerLaw.MOST_POWER) {
                return Double.NaN;
            }
            fit = new TailFit(points, origin, fit.middle);
            drift = Math.max(drift, Math.abs(fit.fittedPower() / power - 1));
        }
        return drift;
    }

    /** The power at which the three points lie on one tail; NaN if they turn or stand still. */
    private double fittedPower() {
        double ratio = outerRise / innerRise;
        return ratio > 0 ? PowerLaw.through(innerSpan, outerSpan, ratio, 1 - 2 * COULOMB_SLACK) : Double.NaN;
    }

    /** The power at which the last two points approach that limit; NaN or negative if they do not. */
    private double localPower(double limit) {
        return StrictMath.log1p(outerRise / (limit - lastValue)) / outerSpan;
    }

    /** Rounded, so that the power which is printed is the one that is used. */
    private double usable(double power) {
        if (!(power > 0)) {
            return PowerLaw.USUAL_POWER;
        }
        // Any curve that steepens passes through power 1 somewhere; Coulomb's has it a step further in as well.
        if (isCoulomb(power) && middle >= first + 2 && isCoulomb(new TailFit(points, origin, middle).fittedPower())) {
            return 1;
        }
        return Math.rint(10 * Math.max(LEAST_POWER, Math.min(PowerLaw.MOST_POWER, power))) / 10;
    }

    private static boolean isCoulomb(double power) {
        return Math.abs(power - 1) < COULOMB_SLACK;
    }

    private static int stepBack(double[] x, double origin, int from, int least) {
        int index = from - 1;
        while (index > least && x[index] - origin > SPREAD * (x[from] - origin)) {
            index--;
        }
        return index;
    }
}
