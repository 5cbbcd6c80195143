package qlm.potential.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import qlm.potential.Formula;
import qlm.potential.table.TableExtension.End;
import qlm.potential.table.TableExtension.Wall;

/**
 * Chooses how a table goes on past each end. A radial table has a wall inside; any other end has a wall if the curve is
 * still climbing there, and a tail if it is levelling off.
 */
final class TableEnds {
    /** The added formula cancels the table's tail if their sum changes by less than this share of the table alone. */
    private static final double CANCELLED = 0.01;

    /** A wall grows by e to this power at most over the table's end step: more would come of rounding in the slope. */
    private static final double STEEPEST = 3;

    /** A radial wall grows by e to this power at most before r = 0, so that it stays finite. */
    private static final double HIGHEST = 100;

    /** A slope is measured over a rise of at least this many times the rounding. */
    private static final double CLEAR_RISE = 20;

    /** The true curve may climb this share less steeply than the table's end, or this many times more; half that, if the wall bends up already. */
    private static final double SLOPE_DOUBT = 0.2;

    private static final double STEEPER = 4;

    private final TablePoints points;
    private final String coordinate;
    private final CurveSection inside;
    private final TableExtension first;
    private final TableExtension last;
    private final boolean tailIncludesAdded;

    TableEnds(TablePoints points, String coordinate, CurveSection inside, Formula added, GivenTail tail) {
        this.points = points;
        this.coordinate = coordinate;
        this.inside = inside;
        if (coordinate.equals("r")) {
            TailFit alone = new TailFit(points, 0);
            TailFit summed = List.of("r").equals(added.names()) ? new TailFit(sum(added), 0) : alone;
            tailIncludesAdded = Math.abs(summed.lastRise()) < CANCELLED * Math.abs(alone.lastRise());
            first = wall(-1, HIGHEST / points.positions()[0]);
            last = beyond(1, tailIncludesAdded ? summed : alone, tail, tail.isGiven());
        } else {
            TailFit left = onLine(points.mirrored());
            TailFit right = onLine(points);
            tailIncludesAdded = false;
            first = beyond(-1, left, tail, false);
            last = beyond(1, right, tail, tail.isGiven() && left.confines());
        }
    }

    TableExtension first() {
        return first;
    }

    TableExtension last() {
        return last;
    }

    /** Whether the last continuation stands for the table and the added formula together, as when 1/r cancels. */
    boolean tailIncludesAdded() {
        return tailIncludesAdded;
    }

    private TableExtension beyond(int side, TailFit fit, GivenTail tail, boolean tailWanted) {
        return fit.confines() && !tailWanted ? wall(side, Double.POSITIVE_INFINITY) : fit.tail(end(side), tail);
    }

    private TableExtension wall(int side, double greatestRate) {
        int index = index(side);
        double outward = side * inside.endTaylor(side)[1];
        double secant = chord(side, 0);
        double slope = outward * secant > 0 ? outward : secant;
        double curvature = 2 * inside.endTaylor(side)[2];
        double rate = slope > 0 && curvature > 0 ? curvature / slope : 0;
        double chord = chord(side, CLEAR_RISE * points.roundings()[index]);
        double least = Math.min(slope, chord);
        // A wall that bends down may level off soon, and one that bends up may begin to bend down.
        double height = points.values()[index] - points.values()[points.indexOfLowest()];
        double levelling = least > 0 ? Math.max(-2 * curvature / slope, least / height) : 0;
        return new Wall(
                end(side),
                slope,
                Math.min(rate, Math.min(greatestRate, STEEPEST / step(side))),
                least > 0 ? (1 - SLOPE_DOUBT) * least : STEEPER * least,
                (rate > 0 ? STEEPER / 2 : STEEPER) * Math.max(Math.abs(slope), Math.abs(chord)),
                side < 0 && coordinate.equals("r") ? 0 : levelling);
    }

    /** The outward slope from the nearest point that differs from the end by this much, or from the table's middle. */
    private double chord(int side, double leastRise) {
        double[] y = points.values();
        int end = index(side);
        int inner = end - side;
        while (inner != points.size() / 2 && Math.abs(y[end] - y[inner]) < leastRise) {
            inner -= side;
        }
        return (y[end] - y[inner]) / Math.abs(points.positions()[end] - points.positions()[inner]);
    }

    private End end(int side) {
        return End.of(points, inside, coordinate, side);
    }

    private double step(int side) {
        return Math.abs(points.positions()[index(side)] - points.positions()[index(side) - side]);
    }

    private int index(int side) {
        return side > 0 ? points.size() - 1 : 0;
    }

    private TablePoints sum(Formula added) {
        ToDoubleFunction<double[]> function = added.over(List.of(coordinate));
        double[] sums = new double[points.size()];
        Arrays.setAll(sums, i -> points.values()[i] + function.applyAsDouble(new double[] {points.positions()[i]}));
        return new TablePoints(points.positions(), sums, points.roundings());
    }

    /** On the line, a tail's distance counts from the lowest point, or from the far end if that leaves too few. */
    private static TailFit onLine(TablePoints points) {
        int lowest = points.indexOfLowest();
        return new TailFit(points, points.positions()[lowest + 3 < points.size() ? lowest : 0]);
    }
}
