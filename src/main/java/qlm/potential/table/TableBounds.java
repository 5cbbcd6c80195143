package qlm.potential.table;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qlm.Internal;
import qlm.potential.Potential;
import qlm.potential.function.BinaryOperation;
import qlm.potential.function.PiecewisePolynomial;
import qlm.potential.syntax.Differentiation;
import qlm.potential.syntax.Expression;
import qlm.potential.syntax.Expression.Binary;
import qlm.potential.syntax.Expression.Choice;
import qlm.potential.syntax.Expression.Name;
import qlm.potential.syntax.Expression.Piecewise;
import qlm.potential.syntax.Trees;
import qlm.potential.table.TabulatedCurve.Extrapolation;

/**
 * Two potentials between which the true one should lie, for a potential that is made of tables.
 *
 * <p>Levels rise with V and phase shifts fall, so those of the bounds enclose the true ones. Where a formula calls a
 * tabulated function f, its lower bound has f's lower bound where dV/df is positive, and f's upper bound elsewhere.
 */
@Internal
public final class TableBounds {
    /** Stands for a call while the potential is differentiated by it. No formula can spell this name. */
    private static final Name CALL = new Name("the call");

    /** The shape of a well is judged at up to this many knots of each table. */
    private static final int MOST_PLACES = 400;

    /** Far away is this many times the tables' reach. */
    private static final double FAR = 1e9;

    /** The highest derivative of a curve that is continuous. */
    private static final int HIGHEST_ORDER = Hermite.ORDERS - 1;

    /** One call of a table in the potential, or of its derivative of this order. */
    private record Use(TabulatedCurve curve, Piecewise pieces, int order) {
        /** What stands for the call in the potential's tree. Of a derivative, only the part between the points counts. */
        Expression call() {
            return order == 0 ? applied(curve.tree()) : pieces;
        }

        Expression bound(int side, BiFunction<TabulatedCurve, Integer, Expression> bounds) {
            return order == 0
                    ? applied(bounds.apply(curve, side))
                    : new Binary(
                            BinaryOperation.ADD,
                            pieces,
                            new Piecewise(curve.derivativeMargin(order, side), pieces.argument()));
        }

        private Expression applied(Expression function) {
            return Trees.substituted(function, coordinate -> pieces.argument());
        }

        boolean isOfCoordinate() {
            return List.of(new Name("r"), new Name("x")).contains(pieces.argument());
        }
    }

    private final Potential potential;
    private final List<Use> uses;
    private final boolean alone;
    private final double positionOfLowest;

    private TableBounds(Potential potential, List<Use> uses) {
        this.potential = potential;
        this.uses = uses;
        this.alone = uses.size() == 1 && uses.get(0).call().equals(potential.tree());
        this.positionOfLowest =
                direct().map(TabulatedCurve::positionOfLowest).findFirst().orElse(Double.NaN);
    }

    /** Empty if the potential uses none of these tables. One whose added formula calls another stands before it. */
    public static Optional<TableBounds> of(Potential potential, List<TabulatedCurve> curves) {
        List<Expression> parts = Trees.parts(potential.tree());
        Set<Use> uses = new LinkedHashSet<>();
        for (TabulatedCurve curve : curves) {
            PiecewisePolynomial polynomial = curve.polynomial();
            for (int order = 0; order <= HIGHEST_ORDER; order++) {
                for (Expression part : parts) {
                    if (part instanceof Piecewise pieces && pieces.curve().equals(polynomial)) {
                        uses.add(new Use(curve, pieces, order));
                    }
                }
                polynomial = polynomial.derivative();
            }
        }
        return uses.isEmpty() ? Optional.empty() : Optional.of(new TableBounds(potential, List.copyOf(uses)));
    }

    /** The lower bound, and then the upper one unless the lower is sure to move each level as far. */
    public List<Potential> forLevels() {
        return (alone && uses.get(0).curve().respondsLinearly() ? Stream.of(-1) : Stream.of(-1, 1))
                .map(side -> bound(side, (curve, own) -> curve.bound(own, alone)))
                .toList();
    }

    /** The lower and the upper bound of the potential's height over its limit. Each has the potential's own limit. */
    public List<Potential> forScattering() {
        return Stream.of(-1, 1)
                .map(side -> bound(side, TabulatedCurve::boundOverLimit))
                .toList();
    }

    public List<Extrapolation> extrapolations() {
        return direct().flatMap(curve -> curve.extrapolations().stream()).toList();
    }

    /** Places that show the well's shape, in rising order; none if the tables are called with other arguments only. */
    public double[] places() {
        return direct().flatMapToDouble(curve -> {
                    double[] knots = curve.polynomial().knots();
                    int count = Math.min(knots.length, MOST_PLACES);
                    return DoubleStream.concat(
                            IntStream.range(0, count)
                                    .mapToDouble(i -> knots[(int) ((long) i * (knots.length - 1) / (count - 1))]),
                            DoubleStream.of(curve.positionOfLowest(), Math.nextDown(knots[0])));
                })
                .sorted()
                .toArray();
    }

    /** Where the first table is lowest; NaN if the tables are called with other arguments only. */
    public double positionOfLowest() {
        return positionOfLowest;
    }

    /** A distance at which the potential and its bounds have come to their limits. */
    public double far() {
        return FAR
                * uses.stream()
                        .flatMapToDouble(
                                use -> DoubleStream.of(use.curve().polynomial().knots()))
                        .map(Math::abs)
                        .max()
                        .orElseThrow();
    }

    private Stream<TabulatedCurve> direct() {
        return uses.stream().filter(Use::isOfCoordinate).map(Use::curve).distinct();
    }

    private Potential bound(int side, BiFunction<TabulatedCurve, Integer, Expression> bounds) {
        Expression tree = potential.tree();
        for (Use use : uses) {
            Expression open = Trees.replaced(tree, use.call(), CALL);
            Expression slope = new Differentiation(Map.of(CALL.name(), Differentiation.ONE)).of(open);
            Expression along = use.bound(side, bounds);
            Expression bound = slope.equals(Differentiation.ONE)
                    ? along
                    : new Choice(
                            Trees.replaced(slope, CALL, use.call()),
                            Differentiation.ZERO,
                            use.bound(-side, bounds),
                            along);
            tree = Trees.replaced(open, CALL, bound);
        }
        return Potential.compile(tree);
    }
}
