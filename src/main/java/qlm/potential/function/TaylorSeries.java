package qlm.potential.function;

import static qlm.math.ExtendedDouble.ZERO;

import qlm.math.ExtendedDouble;

/** Arithmetic on the coefficients of power series, lowest first. */
final class TaylorSeries {
    private TaylorSeries() {}

    /** Coefficient k of the product of two series. */
    static ExtendedDouble product(ExtendedDouble[] a, ExtendedDouble[] b, int k) {
        ExtendedDouble sum = ZERO;
        for (int j = 0; j <= k; j++) {
            sum = sum.plus(a[j].times(b[k - j]));
        }
        return sum;
    }
}
