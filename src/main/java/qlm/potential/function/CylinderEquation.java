package qlm.potential.function;

import static qlm.math.ExtendedDouble.ONE;
import static qlm.math.ExtendedDouble.ZERO;

import java.util.Arrays;
import java.util.List;
import qlm.math.ExtendedDouble;

/**
 * The solutions f of order 0 of Bessel's and Struve's equations, {@code x f'' + f' + s x f = ρ}, and their companions of
 * order 1. The companion of an entire solution is ρ - f', which is J₁ or H₁. That of one with a logarithm at 0 is -x f',
 * which is bounded there: x Y₁, x K₁, or x (H₁ - Y₁ - 2/π).
 *
 * <p>Each is a power series up to {@link #NEAR}, a table up to {@link #FAR}, and an asymptotic series from there on
 * (DLMF 10.8, 10.17, 10.31, 10.40, 11.2 and 11.6). The table is made by continuing the solution in extended precision.
 */
enum CylinderEquation {
    BESSEL_J,
    BESSEL_Y,
    BESSEL_K,
    STRUVE_H,
    /** H - Y, which falls smoothly as 2/(πx). */
    STRUVE_K;

    static final double NEAR = 1;

    /** Struve's asymptotic series is good to exp(-x). */
    static final double FAR = 48;

    static final ExtendedDouble TWO_OVER_PI = ExtendedDouble.of(0.6366197723675814, -3.935735335036497e-17, 1e-32, 0);

    /** ln 2 - γ. */
    private static final ExtendedDouble EULER_SHIFT =
            ExtendedDouble.of(0.11593151565841245, 3.7780767526472776e-19, 1e-33, 0);

    /** Enough terms for double precision up to {@link #NEAR}, and for extended precision up to twice that. */
    private static final int NEAR_TERMS = 24;

    private static final int EXTENDED_TERMS = 48;

    private static final int HANKEL_TERMS = 16;
    private static final int STRUVE_TERMS = 22;

    /** A solution in pieces: {@code ln x · logarithmic(x) + regular(x)}, then the table, then the asymptotic series. */
    record Approximation(
            PiecewisePolynomial logarithmic,
            PiecewisePolynomial regular,
            PiecewisePolynomial table,
            PiecewisePolynomial asymptotic) {}

    boolean isEntire() {
        return this == BESSEL_J || this == STRUVE_H;
    }

    /** The others are Laplace transforms of positive functions, so they fall steadily to 0. */
    boolean oscillates() {
        return isEntire() || this == BESSEL_Y;
    }

    /** s. */
    double sign() {
        return this == BESSEL_K ? -1 : 1;
    }

    /** ρ. */
    ExtendedDouble source() {
        return this == STRUVE_H || this == STRUVE_K ? TWO_OVER_PI : ZERO;
    }

    /** The series at 0 that multiplies ln x. */
    private ExtendedDouble[] logarithmic(int count) {
        ExtendedDouble first =
                switch (this) {
                    case BESSEL_J, STRUVE_H -> ZERO;
                    case BESSEL_Y -> TWO_OVER_PI;
                    case BESSEL_K -> ONE.negated();
                    case STRUVE_K -> TWO_OVER_PI.negated();
                };
        return TaylorSeries.of(first, count, (c, k) -> k == 1 ? ZERO : c[k - 2].over(-sign() * k * k));
    }

    /** The rest of the series at 0. */
    private ExtendedDouble[] regular(int count) {
        ExtendedDouble[] log = logarithmic(count);
        return TaylorSeries.of(
                this == BESSEL_J ? ONE : log[0].times(EULER_SHIFT).negated(),
                count,
                (c, k) -> k == 1
                        ? source()
                        : c[k - 2].times(sign()).plus(log[k].times(2.0 * k)).over(-1.0 * k * k));
    }

    /** The series of an entire solution near 0, where the recurrence would divide by a small u. */
    ExtendedDouble[] nearOrigin(ExtendedDouble u, int count) {
        return TaylorSeries.shifted(regular(count + EXTENDED_TERMS), u, count);
    }

    Elementary.Recurrence recurrence(ExtendedDouble u, ExtendedDouble slope) {
        return (c, k) -> {
            if (k == 1) {
                return slope;
            }
            ExtendedDouble weighted = u.times(c[k - 2]).plus(k == 2 ? ZERO : c[k - 3]);
            ExtendedDouble rest = weighted.times(sign()).plus(c[k - 1].times((k - 1.0) * (k - 1)));
            return (k == 2 ? source() : ZERO).minus(rest).over(u.times(k * (k - 1.0)));
        };
    }

    /** The series at u of the function of this order, from that of f, which has one more coefficient. */
    ExtendedDouble[] ofOrder(int order, ExtendedDouble u, ExtendedDouble[] f) {
        ExtendedDouble[] c = Arrays.copyOf(f, f.length - 1);
        for (int k = 0; k < c.length && order == 1; k++) {
            ExtendedDouble fall = f[k + 1].times(-k - 1.0);
            c[k] = isEntire()
                    ? fall.plus(k == 0 ? source() : ZERO)
                    : fall.times(u).minus(f[k].times(k));
        }
        return c;
    }

    Approximation approximation(int order) {
        ExtendedDouble[] log = logarithmic(NEAR_TERMS + 1);
        ExtendedDouble[] rest = ofOrder(order, ZERO, regular(NEAR_TERMS + 1));
        Arrays.setAll(rest, k -> order == 1 ? rest[k].minus(log[k]) : rest[k]);
        List<ExtendedDouble[]> rows = rows();
        for (int i = 0; i < rows.size(); i++) {
            rows.set(i, ofOrder(order, ExtendedDouble.of(NEAR + i * TaylorSeries.STRIDE), rows.get(i)));
        }
        return new Approximation(
                TaylorSeries.polynomial(ofOrder(order, ZERO, log)),
                TaylorSeries.polynomial(rest),
                TaylorSeries.table(NEAR, rows),
                TaylorSeries.polynomial(asymptotic(order)));
    }

    /** K is continued inward, where the growing solution dies away, from a rough start; its value at 1 sets the scale. */
    private List<ExtendedDouble[]> rows() {
        ExtendedDouble[] start = nearOrigin(ONE, 2);
        if (this != BESSEL_K) {
            ExtendedDouble slope = start[1].plus(TaylorSeries.shifted(logarithmic(EXTENDED_TERMS), ONE, 1)[0]);
            return TaylorSeries.march(NEAR, FAR, start[0], slope, this::recurrence);
        }
        List<ExtendedDouble[]> rows = TaylorSeries.march(FAR + 22, NEAR, ONE, ONE.negated(), this::recurrence);
        ExtendedDouble scale = start[0].over(rows.get(0)[0]);
        rows.forEach(row -> Arrays.setAll(row, k -> row[k].times(scale)));
        return rows;
    }

    /** In powers of 1/x²: x (H - Y) or its companion. In powers of 1/x: Hankel's series for K, or his P + Q. */
    private ExtendedDouble[] asymptotic(int order) {
        if (this == STRUVE_K) {
            return TaylorSeries.of(
                    TWO_OVER_PI, STRUVE_TERMS, (c, k) -> c[k - 1].times((1 - 2.0 * k) * (2 * k - 1 + 2 * order)));
        }
        return TaylorSeries.of(
                ONE,
                HANKEL_TERMS,
                (c, k) -> c[k - 1].times(4 * order - (2.0 * k - 1) * (2 * k - 1))
                        .over(this == BESSEL_K || k % 2 == 1 ? 8.0 * k : -8.0 * k));
    }
}
