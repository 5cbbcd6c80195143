package qlm.potential.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qlm.Decimals;
import qlm.Internal;
import qlm.potential.Formula;
import qlm.potential.function.BinaryOperation;
import qlm.potential.function.PiecewisePolynomial;
import qlm.potential.syntax.Expression;
import qlm.potential.syntax.Expression.Binary;
import qlm.potential.syntax.Expression.Choice;
import qlm.potential.syntax.Expression.Constant;
import qlm.potential.syntax.Expression.Name;
import qlm.potential.syntax.Expression.Piecewise;
import qlm.potential.table.TableExtension.Bound;
import qlm.potential.table.TableExtension.Flat;
import qlm.potential.table.TableExtension.Tail;

/**
 * A function from a table: polynomial pieces between its points, a {@link TableExtension} past each end, and a formula
 * added to all of it. It also gives a lower and an upper bound of the true function.
 */
@Internal
public final class TabulatedCurve {
    /** A value of the curve that may serve as its zero, with how far the table leaves it open. */
    public record Level(double value, double error) {}

    /**
     * A place a little outside the table, or inside a gap. A state whose energy is above the potential there reaches
     * well beyond what the points tell, and gets the remark.
     */
    public record Extrapolation(double position, String remark) {}

    /** The pieces and their continuations. */
    private record Shape(
            CurveSection inside,
            TableExtension first,
            TableExtension last,
            boolean tailIncludesAdded,
            List<TableGaps.Gap> gaps) {}

    /** A state is well outside one step past the table, or this share of the table's length if that is less. */
    private static final double WELL_OUTSIDE = 0.01;

    /** A margin is wide if it exceeds this share of the well's depth. */
    private static final double WIDE_MARGIN = 1e-3;

    private final TablePoints points;
    private final double[] x;
    private final String coordinate;
    private final Formula added;
    private final Shape shape;
    private final Level zero;
    private final PiecewisePolynomial polynomial;
    private final Expression tree;

    private TabulatedCurve(TablePoints points, String coordinate, Formula added, Shape shape, Level zero) {
        this.points = points;
        this.x = points.positions();
        this.coordinate = coordinate;
        this.added = added;
        this.shape = shape;
        this.zero = zero;
        this.polynomial = shape.inside().bound(0, -zero.value());
        this.tree = tree(new Bound(0, zero, false));
    }

    /**
     * The curve in the coordinate {@code r} or {@code x}. A smooth one needs four points; any other needs two, and
     * takes no tail.
     */
    public static TabulatedCurve of(
            TablePoints points, Interpolation interpolation, String coordinate, Formula added, GivenTail tail) {
        Shape shape;
        if (interpolation == Interpolation.SMOOTH) {
            TableGaps gaps = new TableGaps(points, coordinate.equals("r"));
            TableEnds ends = new TableEnds(points, coordinate, gaps.section(), added, tail);
            shape = new Shape(gaps.section(), ends.first(), ends.last(), ends.tailIncludesAdded(), gaps.list());
        } else {
            Polygon polygon = new Polygon(points, interpolation);
            shape = new Shape(polygon.section(), polygon.extension(-1), polygon.extension(1), false, List.of());
        }
        return new TabulatedCurve(points, coordinate, added, shape, new Level(0, 0));
    }

    /** How many straight or level pieces the points make, which is quick to tell. */
    public static int straightPieces(TablePoints points, Interpolation interpolation) {
        return interpolation == Interpolation.SMOOTH ? 0 : new Polygon(points, interpolation).pieces();
    }

    /** This curve less a value, which is on the scale of the table's points. */
    public TabulatedCurve measuredFrom(Level newZero) {
        return new TabulatedCurve(points, coordinate, added, shape, newZero);
    }

    public String coordinate() {
        return coordinate;
    }

    /** The function, of the coordinate and the added formula's parameters. */
    public Expression tree() {
        return tree;
    }

    private int pieces() {
        return shape.inside().pieces().size();
    }

    /** The value far away, on the scale of the table's points; the lower one if both ends have one. */
    public Optional<Level> limit() {
        return Stream.of(shape.first(), shape.last())
                .skip(coordinate.equals("r") ? 1 : 0)
                .flatMap(end -> end.limit().stream())
                .min(Comparator.comparingDouble(Level::value));
    }

    /**
     * The least value between the first point and the last, on their scale. The added formula counts if it is of the
     * coordinate alone and leaves a well, as 1/r does for an electronic energy.
     */
    public Level minimum() {
        CurveSection inside = shape.inside();
        DoubleUnaryOperator table = inside.curve()::value;
        if (added.names().equals(List.of(coordinate))) {
            ToDoubleFunction<double[]> formula = added.over(List.of(coordinate));
            DoubleUnaryOperator sum = at -> table.applyAsDouble(at) + formula.applyAsDouble(new double[] {at});
            double place = inside.lowestPlace(sum);
            if (!isAnEnd(place)) {
                return new Level(sum.applyAsDouble(place), inside.pieceAt(place).uncertainty());
            }
        }
        double place = inside.lowestPlace(table);
        // A polygon's lowest point may stand before a jump or at its end, where no piece takes its value.
        double least = Math.min(table.applyAsDouble(place), points.values()[points.indexOfLowest()]);
        return new Level(least, inside.pieceAt(place).uncertainty());
    }

    /** For the user: what was read, and how it is continued. */
    public String description() {
        int gaps = shape.gaps().size();
        boolean smooth = !(shape.last() instanceof Flat);
        String range = x.length + " points"
                + (smooth && pieces() + 1 < x.length ? " (" + (pieces() + 1) + " of them knots)" : "") + " from "
                + coordinate + " = " + shown(x[0]) + " to " + shown(x[x.length - 1]);
        return !smooth
                ? range + ", continued flat"
                : range
                        + (gaps > 0
                                ? ", with a power law across " + gaps + (gaps == 1 ? " wide gap" : " wide gaps")
                                : "")
                        + ", continued "
                        + (startsAtOrigin() ? "" : "below by " + shape.first().description(zero.value()) + ", and ")
                        + "above by "
                        + shape.last().description(zero.value())
                        + (shape.tailIncludesAdded() ? ", which stands for the table and " + added + " together" : "");
    }

    /** The lower bound for side -1, and the upper for 1. It is {@code alone} if it is all of the potential. */
    Expression bound(int side, boolean alone) {
        return tree(new Bound(side, zero, alone && added.names().isEmpty()));
    }

    /** As {@link #bound}, of the curve's height over its own limit, to which the best guess of the limit is added. */
    Expression boundOverLimit(int side) {
        Level limit = shape.last().limit().orElse(zero);
        return sum(tree(new Bound(side, limit, false)), new Constant(limit.value() - zero.value()));
    }

    /** What the bound on this side adds to a derivative of the pieces. */
    PiecewisePolynomial derivativeMargin(int order, int side) {
        return shape.inside().derivativeMargin(order, side);
    }

    /**
     * Whether the lower bound moves each level at least as far as the upper one. That is so to first order, which holds
     * in a single well with narrow margins. Where two wells take turns, a level may rise although it cannot fall.
     */
    boolean respondsLinearly() {
        double[] y = points.values();
        int lowest = points.indexOfLowest();
        double top = Math.min(coordinate.equals("r") ? Double.MAX_VALUE : y[0], y[x.length - 1]);
        double wide = WIDE_MARGIN * (top - y[lowest]);
        double[] knots = shape.inside().knots();
        PiecewisePolynomial curve = shape.inside().curve();
        boolean narrow = IntStream.range(0, pieces())
                .filter(i -> Math.min(curve.value(knots[i]), curve.value(knots[i + 1])) < top)
                .allMatch(i -> shape.inside().pieces().get(i).uncertainty() < wide);
        boolean single = IntStream.range(1, x.length)
                .allMatch(i -> (i > lowest ? y[i] - y[i - 1] : y[i - 1] - y[i]) >= -2 * points.roundings()[i]);
        boolean even = Stream.of(shape.first(), shape.last())
                .noneMatch(end -> end instanceof Tail tail && tail.above() > tail.below());
        return added.names().isEmpty() && wide > 0 && narrow && single && even;
    }

    /** The pieces in {@link #tree}, by which a call of this function is known in any formula. */
    PiecewisePolynomial polynomial() {
        return polynomial;
    }

    double positionOfLowest() {
        return x[points.indexOfLowest()];
    }

    List<Extrapolation> extrapolations() {
        if (shape.last() instanceof Flat) {
            return List.of();
        }
        int last = x.length - 1;
        double reach = WELL_OUTSIDE * (x[last] - x[0]);
        List<Extrapolation> places = new ArrayList<>();
        // A radial table that starts about a step from the origin leaves nothing out.
        if (coordinate.equals("x") || x[0] > (1 + WELL_OUTSIDE) * (x[1] - x[0])) {
            places.add(past(x[0], -Math.min(reach, x[1] - x[0])));
        }
        places.add(past(x[last], Math.min(reach, x[last] - x[last - 1])));
        for (TableGaps.Gap gap : shape.gaps()) {
            places.add(new Extrapolation(
                    gap.inside(),
                    "the state reaches into the table's gap from " + coordinate + " = " + shown(gap.from()) + " to "
                            + shown(gap.to()) + ", so its energy depends on how that is bridged"));
        }
        return places;
    }

    private Extrapolation past(double end, double offset) {
        return new Extrapolation(
                end + offset,
                "the state reaches well outside the table, past " + coordinate + " = " + shown(end)
                        + ", so its energy depends on how the curve is continued");
    }

    private Expression tree(Bound bound) {
        Expression outer = parse(shape.last(), bound);
        Expression position = new Name(coordinate);
        Expression between = new Piecewise(
                bound.side() == 0 ? polynomial : shape.inside().bound(bound.side(), bound.shift()), position);
        Expression inner = new Choice(position, new Constant(x[0]), parse(shape.first(), bound), between);
        Expression end = new Constant(x[x.length - 1]);
        return shape.tailIncludesAdded()
                ? new Choice(end, position, outer, sum(inner, added.tree()))
                : sum(new Choice(end, position, outer, inner), added.tree());
    }

    private static Expression parse(TableExtension extension, Bound bound) {
        return Formula.parse(extension.formula(bound)).tree();
    }

    private static Expression sum(Expression curve, Expression term) {
        return term.equals(new Constant(0)) ? curve : new Binary(BinaryOperation.ADD, curve, term);
    }

    private boolean startsAtOrigin() {
        return coordinate.equals("r") && x[0] == 0;
    }

    private boolean isAnEnd(double place) {
        return place <= x[0] || place >= x[x.length - 1];
    }

    /** A position in other units than the file's has digits that mean nothing. */
    private static String shown(double position) {
        return Decimals.text(position, 10);
    }
}
