package qlm.potential.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import qlm.potential.function.PiecewisePolynomial;

/**
 * A stretch of a table's curve, with the bounds between which the true curve should lie.
 *
 * @param pieces one between each two knots
 * @param firstTaylor the Taylor coefficients at the first knot
 * @param lastTaylor and those at the last
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
record CurveSection(double[] knots, List<Piece> pieces, double[] firstTaylor, double[] lastTaylor) {
    private static final int SCANNED_PLACES = 16;

    /** Each scan is eight times as fine as the last, and a minimum's place counts only by its square. */
    private static final int SCANS = 10;

    /**
     * A polynomial, in rising powers of the distance from its left knot. The true curve is within the margin of it, and
     * between the floor and the ceiling.
     */
    record Piece(double[] terms, double margin, double floor, double ceiling) {
        Piece(double[] terms, double margin) {
            this(terms, margin, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }

        /** This piece where the true curve stays between two values, each uncertain by {@code scatter}. */
        Piece between(double one, double other, double scatter) {
            return new Piece(terms, margin, Math.min(one, other) - scatter, Math.max(one, other) + scatter);
        }

        /** The margin, or the room between floor and ceiling if that is less. */
        double uncertainty() {
            return Math.min(margin, ceiling - floor);
        }

        /** The lower bound for side -1, the curve for 0 and the upper bound for 1: of the two kinds, the narrower. */
        double[] bound(int side) {
            if (side != 0 && ceiling - floor < 2 * margin) {
                return new double[] {side < 0 ? floor : ceiling};
            }
            double[] moved = terms.clone();
            moved[0] += side * margin;
            return moved;
        }
    }

    PiecewisePolynomial curve() {
        return bound(0, 0);
    }

    /** Each piece's {@link Piece#bound}, raised by a constant. */
    PiecewisePolynomial bound(int side, double raised) {
        double[][] terms = pieces.stream().map(piece -> piece.bound(side)).toArray(double[][]::new);
        for (double[] piece : terms) {
            piece[0] += raised;
        }
        return new PiecewisePolynomial(knots, terms);
    }

    /** An error that comes and goes within a piece has a slope of its size over a quarter of the piece's width. */
    PiecewisePolynomial derivativeMargin(int order, int side) {
        double[][] terms = new double[pieces.size()][1];
        for (int i = 0; i < terms.length; i++) {
            terms[i][0] = side * pieces.get(i).uncertainty() * StrictMath.pow(4 / (knots[i + 1] - knots[i]), order);
        }
        return new PiecewisePolynomial(knots, terms);
    }

    /** The Taylor coefficients at the last knot if {@code side} is 1, and at the first if it is -1. */
    double[] endTaylor(int side) {
        return side > 0 ? lastTaylor : firstTaylor;
    }

    Piece pieceAt(double place) {
        int found = Arrays.binarySearch(knots, place);
        return pieces.get(Math.max(0, Math.min(pieces.size() - 1, found >= 0 ? found : -found - 2)));
    }

    /** Where a function is least: it scans each piece, and then ever more closely round the lowest place so far. */
    double lowestPlace(DoubleUnaryOperator function) {
        double best = knots[0];
        double step = 0;
        for (int i = 1; i < knots.length; i++) {
            double lowest = scan(function, best, knots[i - 1], knots[i]);
            if (lowest >= knots[i - 1]) {
                step = Math.max(lowest == best ? step : 0, (knots[i] - knots[i - 1]) / SCANNED_PLACES);
            }
            best = lowest;
        }
        for (int round = 0; round < SCANS; round++) {
            best = scan(function, best, Math.max(knots[0], best - step), Math.min(knots[pieces.size()], best + step));
            step *= 2.0 / SCANNED_PLACES;
        }
        return best;
    }

    private static double scan(DoubleUnaryOperator function, double best, double from, double to) {
        double lowest = best;
        for (int i = 0; i <= SCANNED_PLACES; i++) {
            double place = i == SCANNED_PLACES ? to : from + (to - from) * i / SCANNED_PLACES;
            lowest = function.applyAsDouble(place) < function.applyAsDouble(lowest) ? place : lowest;
        }
        return lowest;
    }

    /** This section, and then one that begins at its last knot. */
    CurveSection followedBy(CurveSection next) {
        return new CurveSection(
                DoubleStream.concat(
                                Arrays.stream(knots), Arrays.stream(next.knots).skip(1))
                        .toArray(),
                Stream.concat(pieces.stream(), next.pieces.stream()).toList(),
                firstTaylor,
                next.lastTaylor);
    }
}
