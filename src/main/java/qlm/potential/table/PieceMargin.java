package qlm.potential.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import qlm.potential.function.PiecewisePolynomial;

/**
 * How far the true curve may lie from an interpolant between two neighbouring points.
 *
 * <p>Each stencil that holds both points gives a polynomial P, and by the triangle inequality
 *
 * <pre>|true - curve| <= |curve - P| + |P - true| <= |curve - P| + SAFETY * (next Newton terms) + sum |L_i| rounding_i</pre>
 *
 * with L_i the Lagrange polynomials. Any stencil would do, so the best ones count most. A step or a corner inside the
 * piece spoils every stencil, since none lies to one side of it; the terms then fall slowly, and SAFETY grows. The margin is a size and not a signed difference, so
 * that a level's error cannot cancel by chance.
 */
final class PieceMargin {
    /** What a Newton term is multiplied by, to allow for those after it. Set on the tables of the tests' study. */
    private static final double SAFETY = 3;

    /** At a corner, the terms after one of order k add up to this many times k times it. */
    private static final double SLOW_SUM = 2;

    /** Terms fall as slowly as at a corner if each is this share of the one two orders before it. */
    private static final double SLOW_RATIO = 0.3;

    /** A cusp or a step may be this many times the term of order 2 away from the curve. */
    private static final double SHARP_SIZE = 7;

    /** The term of order 4 over that of order 2: the most at a smooth inflection, and the least at a sharp feature. */
    private static final double SMOOTH_RATIO = 0.16;

    private static final double SHARP_RATIO = 0.28;

    /** A curvature dies if it falls to this share on both sides. */
    private static final double DYING = 0.25;

    /** The most by which a sharp feature raises the margin that the high terms give. */
    private static final double MOST_SHARPENING = 15;

    /** It keeps that margin above this share of its size. The further the margin is below, the less likely is one. */
    private static final double SHARP_SHARE = 0.02;

    /** Where the curve is compared with P, as shares of the piece's width. */
    private static final double[] PLACES = {0.2, 0.5, 0.8};

    private static final double MIDDLE = 0.5;

    private PieceMargin() {}

    static double of(TablePoints points, int piece, PiecewisePolynomial curve) {
        double left = points.positions()[piece];
        double width = points.positions()[piece + 1] - left;
        double[] values = new double[PLACES.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = curve.value(left + PLACES[i] * width);
        }
        List<Double> margins = new ArrayList<>();
        double sharp = Double.POSITIVE_INFINITY;
        for (Neighbourhood near : Neighbourhood.around(points, piece, piece + 1, width)) {
            double[] least = new double[near.longest + 1];
            for (int count = 2; count <= near.longest; count++) {
                int from = Math.max(0, near.centre - count + 2);
                int order = count;
                double[] terms = IntStream.rangeClosed(from, Math.min(near.centre, near.nodes.length - count))
                        .mapToDouble(first -> truncation(near, first, order))
                        .toArray();
                least[count] = Arrays.stream(terms).min().orElseThrow();
                double slowness = count < 4 ? 1 : least[count] / (SLOW_RATIO * least[count - 2]);
                double slowSum = SLOW_SUM * count * (slowness < 1 ? slowness * slowness : 1);
                for (int i = 0; i < terms.length; i++) {
                    double rounding = rounding(near, from + i, count);
                    // Terms that are only rounding never fall, but neither do they add up.
                    margins.add(distance(near, from + i, count, values)
                            + SAFETY * terms[i]
                            + slowSum * Math.max(0, terms[i] - rounding / 2)
                            + rounding);
                }
            }
            sharp = Math.min(sharp, sharpFeature(near, least));
        }
        double margin = softMinimum(margins.stream().filter(Double::isFinite).toList());
        double likeness = Math.min(1, margin / (SHARP_SHARE * sharp));
        return sharp > margin ? Math.max(margin, Math.min(sharp, likeness * MOST_SHARPENING * margin)) : margin;
    }

    /**
     * A cusp or a step that falls between the points leaves them as smooth as a narrow bump would, and the high terms
     * may even be small. What betrays it is a curvature that changes its sign or dies within a step or two.
     */
    private static double sharpFeature(Neighbourhood near, double[] terms) {
        double[] bends = near.differences[2];
        DoubleSummaryStatistics around = Arrays.stream(
                        bends, Math.max(0, near.centre - 2), Math.min(bends.length, near.centre + 2))
                .summaryStatistics();
        double size = terms[2] - rounding(near, near.centre, 2);
        boolean turns = around.getMin() < 0 && around.getMax() > 0;
        boolean dies = around.getCount() == 4
                && Math.max(Math.abs(bends[near.centre - 2]), Math.abs(bends[near.centre + 1]))
                        < DYING * Math.max(around.getMax(), -around.getMin());
        if (!(turns || dies) || size <= 0) {
            return 0;
        }
        double sharpness = terms.length > 4 ? (terms[4] / terms[2] - SMOOTH_RATIO) / (SHARP_RATIO - SMOOTH_RATIO) : 1;
        return SHARP_SIZE * size * Math.max(0, Math.min(1, sharpness));
    }

    /** The mean with weights 1/margin², so that one stencil which is lucky does not decide alone. */
    private static double softMinimum(List<Double> margins) {
        double least = margins.stream().min(Double::compare).orElseThrow();
        double sum = 0;
        double total = 0;
        for (double margin : margins) {
            double ratio = margin == least ? 1 : least / margin;
            sum += ratio * least;
            total += ratio * ratio;
        }
        return sum / total;
    }

    private static double distance(Neighbourhood near, int first, int count, double[] values) {
        double distance = 0;
        for (int i = 0; i < PLACES.length; i++) {
            double value = 0;
            for (int k = count - 1; k >= 0; k--) {
                value = value * (PLACES[i] - near.nodes[first + k]) + near.differences[k][first];
            }
            distance = Math.max(distance, Math.abs(values[i] - value));
        }
        return distance;
    }

    /** The largest term that one more point would add, or a second one: a single difference may be small by chance. */
    private static double truncation(Neighbourhood near, int first, int count) {
        double term = nextTerm(near, first, count);
        if (count + 1 < near.differences.length) {
            term = Math.max(term, first > 0 ? nextTerm(near, first - 1, count + 1) : 0);
            term = Math.max(term, first + count < near.nodes.length ? nextTerm(near, first, count + 1) : 0);
        }
        return term;
    }

    private static double nextTerm(Neighbourhood near, int first, int count) {
        return near.nextDifference(first, count) * near.nodePolynomial(first, count, MIDDLE);
    }

    private static double rounding(Neighbourhood near, int first, int count) {
        double sum = 0;
        for (int i = first; i < first + count; i++) {
            double lagrange = 1;
            for (int j = first; j < first + count; j++) {
                lagrange *= i == j ? 1 : (MIDDLE - near.nodes[j]) / (near.nodes[i] - near.nodes[j]);
            }
            sum += Math.abs(lagrange) * near.points.roundings()[i];
        }
        return sum;
    }
}
