package qlm.potential.table;

import static qlm.potential.table.Hermite.ORDERS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A curve through given points that is of high order where they are smooth and does not ring where they are not.
 *
 * <p>At each knot, every stretch of neighbouring points that includes it (a stencil) gives a polynomial, and the next
 * divided difference on either side estimates that polynomial's error near the knot. The polynomials are averaged with
 * weights 1/error², as in weighted essentially non-oscillatory schemes: a stencil that holds a misprint, a steep wall
 * or a cluster of rounded values counts for almost nothing. The average gives the knot three derivatives, and Hermite
 * pieces of degree 7 join the knots, so the curve is three times differentiable and a bad point is felt only nearby.
 */
final class StencilBlend {
    /** A table of no more points than this has none to spare. */
    private static final int FEWEST_POINTS = 5;

    /** One stencil's Taylor coefficients at a knot, and its estimated error. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or shared
    private record Candidate(double[] taylor, double error) {}

    private final double[] x;
    private final double[] y;
    private final int longest;

    /** Divided differences, in steps of {@link #unit}: entry [k][i] is over the points i to i + k. */
    private final double[][] differences;

    /** The mean spacing; measuring in it keeps high powers of the spacing in range, whatever the table's units. */
    private final double unit;

    private final double[][] taylor;
    private final double[] errors;

    /** Blends the stencils of 2 to {@code longestStencil} points; the table needs at least 3. */
    StencilBlend(TablePoints points, int longestStencil) {
        this.x = points.positions();
        this.y = points.values();
        // With one point to spare, a symmetric table would make the longest stencil look exact.
        this.longest = Math.min(longestStencil, x.length - (x.length > FEWEST_POINTS ? 2 : 1));
        this.unit = (x[x.length - 1] - x[0]) / (x.length - 1);
        this.differences = dividedDifferences();
        this.taylor = new double[x.length][ORDERS];
        this.errors = new double[x.length];
        for (int knot = 0; knot < x.length; knot++) {
            blend(knot);
        }
    }

    /** Each derivative at a knot, over its order's factorial. */
    double[] taylor(int knot) {
        return taylor[knot];
    }

    /** The estimated error beside a knot, which the scatter of rounded values raises too. */
    double error(int knot) {
        return errors[knot];
    }

    /** Each piece's coefficients, in rising powers of the distance from its left knot. */
    double[][] pieces() {
        double[][] pieces = new double[x.length - 1][];
        Arrays.setAll(pieces, i -> Hermite.piece(taylor[i], taylor[i + 1], x[i + 1] - x[i]));
        return pieces;
    }

    private double[][] dividedDifferences() {
        double[][] table = new double[longest + 1][];
        table[0] = y;
        for (int k = 1; k <= longest; k++) {
            table[k] = new double[x.length - k];
            for (int i = 0; i < table[k].length; i++) {
                table[k][i] = (table[k - 1][i + 1] - table[k - 1][i]) / ((x[i + k] - x[i]) / unit);
            }
        }
        return table;
    }

    private void blend(int knot) {
        taylor[knot][0] = y[knot];
        if (endsPlateau(knot, 1) || endsPlateau(knot, -1)) {
            return;
        }
        List<Candidate> candidates = candidates(knot);
        double least = candidates.stream().mapToDouble(Candidate::error).min().orElseThrow();
        double total = 0;
        for (Candidate candidate : candidates) {
            total += weight(least, candidate);
        }
        for (Candidate candidate : candidates) {
            double share = weight(least, candidate) / total;
            errors[knot] += share * candidate.error();
            for (int order = 1; order < ORDERS; order++) {
                share /= unit;
                taylor[knot][order] += share * candidate.taylor()[order];
            }
        }
    }

    private static double weight(double leastError, Candidate candidate) {
        double ratio = leastError / candidate.error();
        return ratio * ratio;
    }

    /**
     * Whether the next two points on one side repeat the knot's value, over more than the step on its other side. Such
     * a knot is flat, or a square well would overshoot at its edge.
     */
    private boolean endsPlateau(int knot, int side) {
        int far = knot + 2 * side;
        int behind = Math.max(0, Math.min(x.length - 1, knot - side));
        return far >= 0
                && far < x.length
                && y[knot + side] == y[knot]
                && y[far] == y[knot]
                && Math.abs(x[far] - x[knot]) > Math.abs(x[knot] - x[behind]);
    }

    private List<Candidate> candidates(int knot) {
        List<Candidate> candidates = new ArrayList<>();
        for (int count = 2; count <= longest; count++) {
            for (int first = Math.max(0, knot - count + 1); first <= Math.min(knot, x.length - count); first++) {
                Candidate candidate = new Candidate(expand(knot, first, count), estimate(knot, first, count));
                if (Double.isFinite(
                        candidate.error() + Arrays.stream(candidate.taylor()).sum())) {
                    candidates.add(candidate);
                }
            }
        }
        return candidates;
    }

    /** Horner's rule on the stencil's Newton form, with polynomials cut after the cubic term in place of numbers. */
    private double[] expand(int knot, int first, int count) {
        double[] terms = new double[ORDERS];
        for (int k = count - 1; k >= 0; k--) {
            double node = (x[first + k] - x[knot]) / unit;
            for (int order = ORDERS - 1; order > 0; order--) {
                terms[order] = terms[order - 1] - node * terms[order];
            }
            terms[0] = differences[k][first] - node * terms[0];
        }
        return terms;
    }

    /** The larger of the terms that one more point would add, halfway to the knot's neighbours; never zero. */
    private double estimate(int knot, int first, int count) {
        double[] next = differences[count];
        double difference =
                Math.max(first > 0 ? Math.abs(next[first - 1]) : 0, first < next.length ? Math.abs(next[first]) : 0);
        double left = knot > 0 ? 1 : 0;
        double right = knot + 1 < x.length ? 1 : 0;
        double largest = 0;
        for (int i = first; i < first + count; i++) {
            left *= ((x[Math.max(0, knot - 1)] + x[knot]) / 2 - x[i]) / unit;
            right *= ((x[Math.min(x.length - 1, knot + 1)] + x[knot]) / 2 - x[i]) / unit;
            largest = Math.max(largest, Math.abs(y[i]));
        }
        return difference * Math.max(Math.abs(left), Math.abs(right)) + Math.ulp(largest);
    }
}
