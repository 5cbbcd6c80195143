package qlm.accuracy;

import org.apache.commons.numbers.core.DD;

/**
 * The Taylor series about t = 0 of a solution of {@code chi'' = q(t) chi}, for a polynomial q:
 *
 * <pre>(k + 1)(k + 2) c[k + 2] = q[0] c[k] + q[1] c[k - 1] + ...</pre>
 *
 * All terms are found in doubles. The leading ones, whose rounding matters, can be found again in double-double.
 */
final class TaylorSeries {
    /** The solution at t = -1 and at t = 1. */
    record Ends(Wave left, Wave right) {}

    private static final int MAX_TERMS = 200;

    /** Terms under this share of the first correction are dropped. */
    private static final double NEGLIGIBLE = 1e-21;

    /** Terms under this share of the first correction lose nothing that matters when held in a double. */
    private static final double MINOR = 1e-4;

    private static final int NEGLIGIBLE_RUN = 4;

    private final int firstPower;
    private final double[] c = new double[MAX_TERMS];
    private int length = 2;
    private int leadingTerms = 2;

    /** The solution that starts as t^firstPower, which is 0 or 1. */
    TaylorSeries(double[] q, int firstPower) {
        this.firstPower = firstPower;
        c[firstPower] = 1;
        double size = Math.min(1, Math.abs(q[0]) + Math.abs(q[1]) + Math.abs(q[2]));
        int degree = q.length - 1;
        while (degree > 0 && Math.abs(q[degree]) <= NEGLIGIBLE * size) {
            degree--;
        }
        for (int run = 0; run < NEGLIGIBLE_RUN || length < degree + 4; length++) {
            if (length == MAX_TERMS) {
                throw new ArithmeticException("the Taylor series does not converge");
            }
            int k = length - 2;
            double sum = 0;
            for (int j = Math.min(k, degree); j >= 0; j--) {
                sum += q[j] * c[k - j];
            }
            c[length] = sum / ((k + 1) * (k + 2));
            double slopeTerm = length * Math.abs(c[length]);
            run = slopeTerm <= NEGLIGIBLE * size ? run + 1 : 0;
            if (slopeTerm > MINOR * size) {
                leadingTerms = length + 1;
            }
        }
    }

    int leadingTerms() {
        return leadingTerms;
    }

    /** Sums the series, with as many terms in double-double as {@code preciseQ} has coefficients, and two more. */
    Ends ends(DD[] preciseQ) {
        DD[] leading = preciseTerms(preciseQ);
        Wave even = sum(leading, 0);
        Wave odd = sum(leading, 1);
        Wave left = new Wave(even.value().subtract(odd.value()), odd.slope().subtract(even.slope()));
        return new Ends(left, even.plus(odd));
    }

    private DD[] preciseTerms(DD[] q) {
        DD[] terms = new DD[q.length + 2];
        terms[firstPower] = DD.ONE;
        terms[1 - firstPower] = DD.ZERO;
        for (int k = 0; k < q.length; k++) {
            DD sum = DD.ZERO;
            for (int j = 0; j <= k; j++) {
                sum = sum.add(q[j].multiply(terms[k - j]));
            }
            terms[k + 2] = sum.divide((k + 1.0) * (k + 2));
        }
        return terms;
    }

    /** The terms of one parity, at t = 1. */
    private Wave sum(DD[] leading, int parity) {
        double minorValue = 0;
        double minorSlope = 0;
        for (int k = length - 1 - (length - 1 + parity) % 2; k >= leading.length; k -= 2) {
            minorValue += c[k];
            minorSlope += k * c[k];
        }
        DD value = DD.of(minorValue);
        DD slope = DD.of(minorSlope);
        for (int k = parity; k < leading.length; k += 2) {
            value = value.add(leading[k]);
            slope = slope.add(leading[k].multiply(k));
        }
        return new Wave(value, slope);
    }
}
