package qlm.potential.proof;

import org.hipparchus.util.FastMath;
import qlm.math.Enclosure;
import qlm.potential.function.Elementary;

/**
 * sᵖ e^(-κ (1/s - 1)) for 0 &lt; s ≤ 1: the forms in which a formula can vanish or grow as s goes to 0. Each is 1 at s = 1.
 * They are ordered by dominance: the first is the larger for small s.
 */
record Monomial(double power, double rate) implements Comparable<Monomial> {
    static final Monomial ONE = new Monomial(0, 0);

    /** Exponents that differ by less than this share are one, seen through rounding. */
    private static final double SAME = 0x1p-46;

    Monomial times(Monomial other) {
        return new Monomial(sum(power, other.power), sum(rate, other.rate));
    }

    Monomial over(Monomial other) {
        return new Monomial(sum(power, -other.power), sum(rate, -other.rate));
    }

    Monomial pow(double exponent) {
        return new Monomial(power * exponent + 0.0, rate * exponent + 0.0);
    }

    private static double sum(double a, double b) {
        return Math.abs(a + b) <= SAME * Math.abs(a) ? 0 : a + b;
    }

    @Override
    public int compareTo(Monomial other) {
        double byRate = sum(rate, -other.rate);
        return (int) Math.signum(byRate != 0 ? byRate : sum(power, -other.power));
    }

    /** The range for s from {@code near} to {@code far}. The logarithm has one extremum, at 1/s = -p/κ. */
    Enclosure range(double near, double far) {
        if (power == 0 && rate == 0) {
            return Enclosure.ONE;
        }
        double lowest = Math.min(logarithm(near), logarithm(far));
        double highest = Math.max(logarithm(near), logarithm(far));
        double turn = -rate / power;
        if (turn > near && turn < far) {
            lowest = Math.min(lowest, logarithm(turn));
            highest = Math.max(highest, logarithm(turn));
        }
        return Elementary.EXP.enclose(
                Enclosure.of(lowest - SAME * Math.abs(lowest), highest + SAME * Math.abs(highest)));
    }

    /** The largest value, for one that does not grow as s goes to 0. */
    double peak() {
        return power >= 0 ? 1 : range(Double.MIN_NORMAL, 1).hi();
    }

    private double logarithm(double s) {
        return s == 1 ? 0 : power * FastMath.log(s) - (rate == 0 ? 0 : rate * (1 / s - 1));
    }
}
