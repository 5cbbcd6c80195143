package qlm.potential.table;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import qlm.potential.function.PiecewisePolynomial;

/**
 * A stretch of a table's curve, with the margin within which the true curve should lie.
 *
 * @param pieces the polynomial between each two knots, in rising powers of the distance from the left one
 * @param margins at each knot; they run straight in between
 * @param firstTaylor the Taylor coefficients at the first knot
 * @param lastTaylor and those at the last
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
record CurveSection(double[] knots, double[][] pieces, double[] margins, double[] firstTaylor, double[] lastTaylor) {
    PiecewisePolynomial curve() {
        return new PiecewisePolynomial(knots, pieces);
    }

    /** The curve less its margin. */
    PiecewisePolynomial lowered() {
        double[][] lowered = new double[pieces.length][];
        for (int i = 0; i < pieces.length; i++) {
            lowered[i] = pieces[i].clone();
            lowered[i][0] -= margins[i];
            lowered[i][1] -= (margins[i + 1] - margins[i]) / (knots[i + 1] - knots[i]);
        }
        return new PiecewisePolynomial(knots, lowered);
    }

    /** The Taylor coefficients at the last knot if {@code side} is 1, and at the first if it is -1. */
    double[] endTaylor(int side) {
        return side > 0 ? lastTaylor : firstTaylor;
    }

    double endMargin(int side) {
        return margins[side > 0 ? margins.length - 1 : 0];
    }

    /** The lesser of the margins at the ends of the piece that holds this place: a neighbour may have raised one. */
    double marginAround(double place) {
        int found = Arrays.binarySearch(knots, place);
        int piece = Math.min(pieces.length - 1, found >= 0 ? found : -found - 2);
        return Math.min(margins[piece], margins[piece + 1]);
    }

    CurveSection withMarginsOfAtLeast(double least) {
        double[] raised = Arrays.stream(margins).map(it -> Math.max(it, least)).toArray();
        return new CurveSection(knots, pieces, raised, firstTaylor, lastTaylor);
    }

    /** This section, and then one that begins at its last knot. */
    CurveSection followedBy(CurveSection next) {
        double[] joinedMargins = join(margins, next.margins);
        joinedMargins[margins.length - 1] = Math.max(endMargin(1), next.endMargin(-1));
        return new CurveSection(
                join(knots, next.knots),
                Stream.concat(Arrays.stream(pieces), Arrays.stream(next.pieces)).toArray(double[][]::new),
                joinedMargins,
                firstTaylor,
                next.lastTaylor);
    }

    private static double[] join(double[] first, double[] second) {
        return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second).skip(1))
                .toArray();
    }
}
