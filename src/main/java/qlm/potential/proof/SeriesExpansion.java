package qlm.potential.proof;

import static qlm.math.Rounding.ROUNDING;

import org.jspecify.annotations.Nullable;
import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;
import qlm.potential.function.Elementary;
import qlm.potential.program.Step;

/**
 * A program run on {@link AsymptoticSeries}, on one side of a wall or a pole, where x = anchor + reach·s, or towards
 * infinity, where x = centre + reach/s.
 */
final class SeriesExpansion {
    /** The terms kept as a rule: enough for the sign of what is left when the leading ones cancel. */
    static final int SHORT = 4;

    /** Constants that the fast arithmetic has computed are taken to be good to this share. */
    private static final double CONSTANT_ERROR = 8 * ROUNDING;

    private final AnalyticPiece piece;
    private final double anchor;
    private final double centre;
    private final double reach;
    private final int order;
    private final SeriesFunctions functions;
    private final @Nullable AsymptoticSeries[] series;

    private SeriesExpansion(
            AnalyticPiece piece, double anchor, double centre, double reach, int order, SeriesFunctions functions) {
        this.centre = centre;
        this.piece = piece;
        this.anchor = anchor;
        this.reach = reach;
        this.order = order;
        this.functions = functions;
        this.series = new AsymptoticSeries[piece.bounds.program.steps.length];
    }

    /** For the real cell from a to b, which lies on one side of the anchor. That may be infinite. */
    static SeriesExpansion onCell(AnalyticPiece piece, double anchor, double a, double b, int order) {
        double near = anchor <= a ? a : b;
        double far = anchor <= a ? b : a;
        // On the way from the other infinity to 0, a series is centred a cell's width short of the cell.
        double centre = Double.isFinite(anchor) ? anchor : far * anchor > 0 ? 0 : 2 * far - near;
        double reach = far - centre;
        double nearest = Double.isInfinite(anchor) ? reach / (near - centre) : (near - centre) / reach;
        return new SeriesExpansion(
                piece,
                anchor,
                centre,
                reach,
                order,
                new SeriesFunctions(Math.max(nearest, 1 / (Bisection.FARTHEST * Bisection.FARTHEST)), false));
    }

    /** For the disc of radius |reach| round a finite anchor, slit on the side that {@code reach} points away from. */
    static SeriesExpansion onDisc(AnalyticPiece piece, double anchor, double reach) {
        return new SeriesExpansion(
                piece, anchor, anchor, reach, SHORT, new SeriesFunctions(1 / Bisection.FARTHEST, true));
    }

    /** The range of a series over the cell that this was made for. */
    Enclosure range(AsymptoticSeries f) {
        return f.range(functions.nearest(), 1);
    }

    /** s at this place, near a finite anchor. */
    double s(double place) {
        return (place - anchor) / reach;
    }

    ExtendedDouble s(ExtendedDouble place) {
        return place.minus(ExtendedDouble.of(anchor)).over(reach);
    }

    /** strength/(x - pole)², or null unless that is one monomial here. */
    @Nullable
    AsymptoticSeries inverseSquare(double strength, double pole) {
        boolean far = Double.isInfinite(anchor);
        return pole != centre
                ? null
                : AsymptoticSeries.of(
                        ExtendedDouble.of(strength).over(reach).over(reach), new Monomial(far ? 2 : -2, 0), order);
    }

    AsymptoticSeries constant(ExtendedDouble value) {
        return AsymptoticSeries.of(value, Monomial.ONE, order);
    }

    /** The series of one step. */
    AsymptoticSeries of(int index) {
        AsymptoticSeries known = series[index];
        if (known == null) {
            known = compute(index);
            series[index] = known;
        }
        return known;
    }

    private AsymptoticSeries compute(int index) {
        Step step = piece.bounds.program.steps[index];
        if (piece.bounds.isConstant(index) && !isRecomputed(step)) {
            ExtendedDouble value = AsymptoticSeries.ball(piece.bounds.constant(index));
            boolean given = step.code == Step.Code.CONSTANT || step.code == Step.Code.PARAMETER;
            return constant(given ? value : value.times(ExtendedDouble.of(1, 0, CONSTANT_ERROR, 0)));
        }
        return switch (step.code) {
            case COORDINATE -> coordinate();
            case ADD -> of(step.a).plus(of(step.b));
            case SUBTRACT -> of(step.a).plus(of(step.b).negated());
            case MULTIPLY -> of(step.a).times(of(step.b));
            case DIVIDE -> of(step.a).times(functions.reciprocal(of(step.b)));
            case POWER ->
                piece.bounds.isConstant(step.b)
                        ? functions.power(of(step.a), of(step.b).leadingCoefficient())
                        : functions.apply(Elementary.EXP, of(step.b).times(functions.apply(Elementary.LN, of(step.a))));
            case CALL -> AnalyticPiece.isBranch(step) ? branch(step) : functions.apply(step.function(), of(step.a));
            case CURVE -> functions.ofRange(of(step.a), u -> piece.curve(step, u));
            case CHOICE ->
                piece.selector(step).hi() < 0
                        ? of(step.b)
                        : piece.selector(step).lo() >= 0 ? of(step.c) : AsymptoticSeries.LOST;
            case CONSTANT, PARAMETER -> throw new IllegalStateException(step.code + " is constant");
        };
    }

    /** A long series is there to cancel, which needs constants such as b³/6 to all their digits. */
    private boolean isRecomputed(Step step) {
        return order > SHORT
                && piece.bounds.isOnePoint
                && switch (step.code) {
                    case ADD, SUBTRACT, MULTIPLY, DIVIDE -> true;
                    default -> false;
                };
    }

    /** An anchor away from 0 stands for a place that it may miss by a rounding. */
    private AsymptoticSeries coordinate() {
        if (Double.isInfinite(anchor)) {
            return AsymptoticSeries.of(ExtendedDouble.of(reach), new Monomial(-1, 0), order)
                    .plus(constant(ExtendedDouble.of(centre)));
        }
        return constant(ExtendedDouble.of(anchor, 0, 8 * ROUNDING * Math.abs(anchor), 0))
                .plus(AsymptoticSeries.of(ExtendedDouble.of(reach), new Monomial(1, 0), order));
    }

    private AsymptoticSeries branch(Step step) {
        AsymptoticSeries u = of(step.a);
        Enclosure selector = piece.selector(step);
        if (step.function().shape() == Elementary.Shape.KINKED) {
            return selector.hi() <= 0
                    ? u.negated()
                    : selector.lo() >= 0 ? u : functions.ofRange(u, step.function()::enclose);
        }
        Enclosure whole = Elementary.FLOOR.enclose(selector);
        if (whole.lo() < whole.hi()) {
            return functions.ofRange(u, step.function()::enclose);
        }
        AsymptoticSeries floor = constant(ExtendedDouble.of(whole.lo()));
        return step.function() == Elementary.FLOOR ? floor : u.plus(floor.negated());
    }
}
