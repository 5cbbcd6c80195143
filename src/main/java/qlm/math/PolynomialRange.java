package qlm.math;

import static qlm.math.Rounding.ROUNDING;

/** Encloses a polynomial, given in rising powers of t, by expanding it about the middle of the set. */
public final class PolynomialRange {
    /** An interval with a turning point is halved at most so often, and each halving gains a factor of 8. */
    private static final int HALVINGS = 6;

    private PolynomialRange() {}

    public static Enclosure of(double[] terms, Enclosure t) {
        int degree = terms.length - 1;
        while (degree > 0 && terms[degree] == 0) {
            degree--;
        }
        Enclosure range = degree > 1 && t.isBounded() ? centred(terms, degree, t, HALVINGS) : Enclosure.ENTIRE;
        return range.isBounded() ? range : horner(terms, degree, t);
    }

    private static Enclosure horner(double[] terms, int degree, Enclosure t) {
        Enclosure sum = Enclosure.of(terms[degree]);
        for (int k = degree - 1; k >= 0; k--) {
            sum = sum.times(t).plus(Enclosure.of(terms[k]));
        }
        return sum;
    }

    private static Enclosure centred(double[] terms, int degree, Enclosure t, int halvings) {
        double centre = 0.5 * t.lo() + 0.5 * t.hi();
        Enclosure offset = t.minus(Enclosure.of(centre));
        double radius = offset.most();
        double[] q = terms.clone();
        double size = 0;
        for (int k = 0; k < degree; k++) {
            for (int j = degree - 1; j >= k; j--) {
                q[j] = Math.fma(q[j + 1], centre, q[j]);
            }
            size = (size + Math.abs(terms[degree - k])) * (Math.abs(centre) + radius);
        }
        double rounding = ROUNDING * (4 * (degree + 1) * (size + Math.abs(terms[0]))) + Double.MIN_NORMAL;
        // The most that the terms from the third power on add to the value, and those from the second to the slope.
        double rest = 0;
        double bend = 0;
        for (int k = degree; k >= 2; k--) {
            rest = k > 2 ? (rest + Math.abs(q[k])) * radius : rest * radius * radius;
            bend = (bend + k * Math.abs(q[k])) * radius;
        }
        bend *= Rounding.MARGIN;
        if (!t.isReal()) {
            double spread = Math.abs(q[1]) * offset.reach() + Math.abs(q[2]) * radius * radius + rest + rounding;
            double im = Rounding.MARGIN * (Math.abs(q[1]) + bend) * t.im() + rounding;
            return Enclosure.around(q[0] - spread, q[0] + spread, im);
        }
        if (Math.abs(q[1]) >= bend) {
            double start = Series.horner(terms, t.lo());
            double end = Series.horner(terms, t.hi());
            return Enclosure.of(Math.min(start, end) - 3 * rounding, Math.max(start, end) + 3 * rounding);
        }
        if (halvings > 0 && rest > rounding) {
            Enclosure both = centred(terms, degree, Enclosure.of(t.lo(), centre), halvings - 1)
                    .hull(centred(terms, degree, Enclosure.of(centre, t.hi()), halvings - 1));
            return Enclosure.of(both.lo(), both.hi());
        }
        double vertex = q[2] == 0 ? 0 : Math.max(-radius, Math.min(radius, -0.5 * q[1] / q[2]));
        double atVertex = parabola(q, vertex);
        double start = parabola(q, -radius);
        double end = parabola(q, radius);
        return Enclosure.of(
                Math.min(atVertex, Math.min(start, end)) - (rest + 2 * rounding),
                Math.max(atVertex, Math.max(start, end)) + (rest + 2 * rounding));
    }

    private static double parabola(double[] q, double t) {
        return Math.fma(Math.fma(q[2], t, q[1]), t, q[0]);
    }
}
