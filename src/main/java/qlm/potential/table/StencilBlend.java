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
    /** One stencil's Taylor coefficients at a knot, and its estimated error. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or shared
    private record Candidate(double[] taylor, double error) {}

    private final double[] x;
    private final double[] y;
    private final double[][] taylor;

    /** The table needs at least 3 points. */
    StencilBlend(TablePoints points) {
        this.x = points.positions();
        this.y = points.values();
        this.taylor = new double[x.length][];
        Arrays.setAll(taylor, knot -> blend(points, knot));
    }

    /** Each derivative at a knot, over its order's factorial. */
    double[] taylor(int knot) {
        return taylor[knot];
    }

    /** Each piece's coefficients, in rising powers of the distance from its left knot. */
    double[][] pieces() {
        double[][] pieces = new double[x.length - 1][];
        Arrays.setAll(pieces, i -> Hermite.piece(taylor[i], taylor[i + 1], x[i + 1] - x[i]));
        return pieces;
    }

    private double[] blend(TablePoints points, int knot) {
        double[] terms = new double[ORDERS];
        terms[0] = y[knot];
        if (endsPlateau(knot, 1) || endsPlateau(knot, -1)) {
            return terms;
        }
        double before = x[knot] - x[Math.max(0, knot - 1)];
        double after = x[Math.min(x.length - 1, knot + 1)] - x[knot];
        double width = Math.max(before, after);
        List<Candidate> candidates = new ArrayList<>();
        for (Neighbourhood near : Neighbourhood.around(points, knot, knot, width)) {
            addCandidates(near, before / width, after / width, candidates);
        }
        double least = candidates.stream().mapToDouble(Candidate::error).min().orElseThrow();
        double total = candidates.stream().mapToDouble(it -> weight(least, it)).sum();
        for (Candidate candidate : candidates) {
            double share = weight(least, candidate) / total;
            for (int order = 1; order < ORDERS; order++) {
                share /= width;
                terms[order] += share * candidate.taylor()[order];
            }
        }
        return terms;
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

    /** Each stencil's error is estimated halfway to the knot's neighbours, and is never zero. */
    private static void addCandidates(Neighbourhood near, double before, double after, List<Candidate> candidates) {
        for (int count = 2; count <= near.longest; count++) {
            int lastFirst = Math.min(near.centre, near.nodes.length - count);
            for (int first = Math.max(0, near.centre - count + 1); first <= lastFirst; first++) {
                double largest = 0;
                for (int i = first; i < first + count; i++) {
                    largest = Math.max(largest, Math.abs(near.points.values()[i]));
                }
                double reach = Math.max(
                        near.nodePolynomial(first, count, -before / 2), near.nodePolynomial(first, count, after / 2));
                double error = near.nextDifference(first, count) * reach + Math.ulp(largest);
                double[] terms = expand(near, first, count);
                if (Double.isFinite(error + terms[1] + terms[2] + terms[3])) {
                    candidates.add(new Candidate(terms, error));
                }
            }
        }
    }

    /** Horner's rule on the stencil's Newton form, with polynomials cut after the cubic term in place of numbers. */
    private static double[] expand(Neighbourhood near, int first, int count) {
        double[] terms = new double[ORDERS];
        for (int k = count - 1; k >= 0; k--) {
            double node = near.nodes[first + k];
            for (int order = ORDERS - 1; order > 0; order--) {
                terms[order] = terms[order - 1] - node * terms[order];
            }
            terms[0] = near.differences[k][first] - node * terms[0];
        }
        return terms;
    }
}
