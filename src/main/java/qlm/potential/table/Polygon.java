package qlm.potential.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import qlm.potential.function.PiecewisePolynomial;
import qlm.potential.table.CurveSection.Piece;
import qlm.potential.table.TableExtension.Flat;
import qlm.potential.table.TabulatedCurve.Level;

/**
 * A table's curve in straight or level pieces, which may jump, and which goes on flat past the ends.
 *
 * <p>A few layers or corners are the curve itself, and exact. Many different values are samples of something, and
 * rounded. If they also clearly follow a smooth curve, the distance to that curve counts in the margin.
 */
final class Polygon {
    /** Points lie on one line if they miss it by no more than this many units in the last place. */
    private static final double STRAIGHT_ULPS = 4;

    /** The fewest points between two jumps that can show a smooth curve. */
    private static final int LEAST_RUN = 8;

    /** A piece follows a smooth curve if it misses that curve by this many times the curve's own margin. */
    private static final double CLEARLY = 2;

    /** Where the smooth curve is itself in doubt, the margin is at most this many times the distance to it. */
    private static final double MOST_DISTANCES = 3;

    private final TablePoints points;
    private final double[] x;
    private final double[] y;
    private final boolean level;

    /** The points at which a piece begins or ends. */
    private final int[] corners;

    private final boolean sampled;

    /** For each point, the margin from it to the next. */
    private final double[] margins;

    /** The points have two different positions or more. */
    Polygon(TablePoints points, Interpolation interpolation) {
        this.points = points;
        this.x = points.positions();
        this.y = points.values();
        this.level = interpolation == Interpolation.STEP;
        this.corners = corners();
        long values = Arrays.stream(corners).mapToDouble(i -> y[i]).distinct().count();
        this.sampled = values > LastDigit.FEW_VALUES;
        this.margins = new double[x.length];
    }

    int pieces() {
        return (int) IntStream.range(1, corners.length)
                .filter(i -> x[corners[i]] > x[corners[i - 1]])
                .count();
    }

    CurveSection section() {
        if (sampled) {
            findMargins();
        }
        DoubleStream.Builder knots = DoubleStream.builder().add(x[0]);
        List<Piece> pieces = new ArrayList<>();
        for (int i = 1; i < corners.length; i++) {
            int from = corners[i - 1];
            int to = corners[i];
            if (x[to] > x[from]) {
                knots.add(x[to]);
                double margin = Arrays.stream(margins, from, to).max().orElseThrow();
                pieces.add(new Piece(new double[] {y[from], slope(from, to)}, margin));
            }
        }
        return new CurveSection(knots.build().toArray(), pieces, new double[0], new double[0]);
    }

    /** Past the last point if {@code side} is 1, and before the first if it is -1. */
    Flat extension(int side) {
        int end = side > 0 ? x.length - 1 : 0;
        return new Flat(new Level(y[end], sampled ? points.roundings()[end] : 0));
    }

    private void findMargins() {
        double[] rounding = points.roundings();
        Arrays.setAll(margins, i -> Math.max(rounding[i], rounding[Math.min(x.length - 1, i + 1)]));
        int first = 0;
        for (int last = 0; last < x.length; last++) {
            if (last + 1 == x.length || x[last + 1] == x[last]) {
                compareWithSmoothCurve(first, last);
                first = last + 1;
            }
        }
    }

    private double slope(int from, int to) {
        return level ? 0 : (y[to] - y[from]) / (x[to] - x[from]);
    }

    /** Each corner ends one of the solver's panels, so points that go straight on make none. */
    private int[] corners() {
        IntStream.Builder found = IntStream.builder().add(0);
        int from = 0;
        for (int i = 1; i + 1 < x.length; i++) {
            if (level ? y[i] != y[from] : bends(from, i)) {
                found.add(i);
                from = i;
            }
        }
        return found.add(x.length - 1).build().toArray();
    }

    /** Whether the line from one corner to the point after this one would miss this one, or the one halfway. */
    private boolean bends(int from, int point) {
        if (x[point] == x[from] || x[point] == x[point + 1]) {
            return true;
        }
        double slope = slope(from, point + 1);
        double size =
                Math.abs(y[from]) + Math.abs(y[point]) + Math.abs(slope) * (Math.abs(x[from]) + Math.abs(x[point]));
        return IntStream.of(point, (from + point + 1) / 2)
                .anyMatch(i -> Math.abs(y[from] + slope * (x[i] - x[from]) - y[i]) > STRAIGHT_ULPS * Math.ulp(size));
    }

    private void compareWithSmoothCurve(int first, int last) {
        if (last - first + 1 < LEAST_RUN) {
            return;
        }
        CurveSection smooth = Interpolant.section(
                points.subset(IntStream.rangeClosed(first, last).toArray()), 0, last - first);
        PiecewisePolynomial curve = smooth.curve();
        double[] widened = new double[last - first];
        int votes = 0;
        for (int i = first; i < last; i++) {
            double middle = (x[i] + x[i + 1]) / 2;
            double distance = Math.max(
                    Math.abs(curve.value(middle) - y[i] - slope(i, i + 1) * (middle - x[i])),
                    level ? Math.abs(y[i + 1] - y[i]) : 0);
            double doubt = smooth.pieceAt(middle).margin();
            // A piece that misses by no more than rounding has no say.
            votes += distance > CLEARLY * doubt ? 1 : distance > MOST_DISTANCES * margins[i] ? -1 : 0;
            widened[i - first] = margins[i] + Math.min(distance + doubt, MOST_DISTANCES * distance);
        }
        if (votes >= 0) {
            System.arraycopy(widened, 0, margins, first, widened.length);
        }
    }
}
