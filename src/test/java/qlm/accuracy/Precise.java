package qlm.accuracy;

import org.apache.commons.numbers.core.DD;

/** Elementary functions in double-double arithmetic, good to about 1e-29. */
final class Precise {
    static final DD PI = DD.ofSum(Math.PI, 1.2246467991473532e-16);
    private static final DD HALF_PI = PI.scalb(-1);
    private static final DD LN_2 = DD.ofSum(0.6931471805599453, 2.3190468138462996e-17);

    /** An exponential stops growing here, at 1e65, so that 1/cosh(x)^2 is tiny far out and never NaN. */
    private static final double SATURATION = 150;

    /** Past e^300 the product of two values would leave the range of a double. */
    private static final double EXPONENT_RANGE = 300;

    private static final int EXP_HALVINGS = 6;
    private static final int EXP_TERMS = 12;
    private static final int SINE_TERMS = 28;
    private static final DD[] INVERSE_FACTORIALS = inverseFactorials();

    private Precise() {}

    static DD exp(DD x) {
        return wideExp(x.hi() > SATURATION ? DD.of(SATURATION) : x);
    }

    static DD expm1(DD x) {
        return Math.abs(x.hi()) < 0.35 ? smallExpm1(x) : exp(x).subtract(1);
    }

    static DD ln(DD x) {
        double guess = Math.log(x.hi());
        DD rest = x.multiply(wideExp(DD.of(-guess))).subtract(1);
        return rest.subtract(rest.square().scalb(-1)).add(guess);
    }

    static DD pow(DD base, DD exponent) {
        if (exponent.lo() == 0 && exponent.hi() == Math.rint(exponent.hi())) {
            return base.pow((int) exponent.hi());
        }
        return base.isZero() ? DD.ZERO : wideExp(ln(base).multiply(exponent));
    }

    static DD sinh(DD x) {
        return expm1(x).subtract(expm1(x.negate())).scalb(-1);
    }

    static DD cosh(DD x) {
        DD growing = exp(x.abs());
        return growing.add(growing.reciprocal()).scalb(-1);
    }

    static DD tanh(DD x) {
        DD excess = expm1(x.scalb(1));
        return excess.divide(excess.add(2));
    }

    static DD sin(DD x) {
        return shiftedSine(x, 0);
    }

    static DD cos(DD x) {
        return shiftedSine(x, 1);
    }

    static DD atan(DD x) {
        DD guess = DD.of(Math.atan(x.hi()));
        DD sin = sin(guess);
        DD cos = cos(guess);
        return guess.add(x.multiply(cos).subtract(sin).divide(cos.add(x.multiply(sin))));
    }

    /** By the series of exp(x^2) erf(x), whose terms all have one sign. */
    static DD erf(DD x) {
        if (!(Math.abs(x.hi()) < 8.5)) {
            return DD.of(Math.signum(x.hi()));
        }
        DD square = x.square();
        DD term = x;
        DD sum = x;
        for (int k = 1; Math.abs(term.hi()) > 1e-33 * Math.abs(sum.hi()); k++) {
            term = term.multiply(square).divide(k + 0.5);
            sum = sum.add(term);
        }
        return sum.scalb(1).multiply(exp(square.negate())).divide(PI.sqrt());
    }

    /** Whether a value is NaN, or so large that a saturated exponential may have given it the wrong sign. */
    static boolean overflowed(DD value) {
        return !(Math.abs(value.hi()) < 1e60);
    }

    static boolean less(DD a, DD b) {
        return a.hi() < b.hi() || (a.hi() == b.hi() && a.lo() < b.lo());
    }

    static DD min(DD a, DD b) {
        return less(a, b) ? a : b;
    }

    static DD max(DD a, DD b) {
        return less(a, b) ? b : a;
    }

    static DD midpoint(DD a, DD b) {
        return a.add(b).scalb(-1);
    }

    private static DD wideExp(DD x) {
        if (Math.abs(x.hi()) > EXPONENT_RANGE) {
            return x.hi() < 0 ? DD.ZERO : DD.of(Double.POSITIVE_INFINITY);
        }
        int twos = (int) Math.rint(x.hi() / LN_2.hi());
        return smallExpm1(x.subtract(LN_2.multiply(twos))).add(1).scalb(twos);
    }

    private static DD smallExpm1(DD x) {
        DD reduced = x.scalb(-EXP_HALVINGS);
        DD sum = DD.ZERO;
        for (int k = EXP_TERMS; k >= 1; k--) {
            sum = sum.add(INVERSE_FACTORIALS[k]).multiply(reduced);
        }
        for (int i = 0; i < EXP_HALVINGS; i++) {
            sum = sum.multiply(sum.add(2));
        }
        return sum;
    }

    /** sin(x + quarters * pi/2). Beyond 1e15, where only a look at V's limit goes, plain doubles will do. */
    private static DD shiftedSine(DD x, int quarters) {
        if (!(Math.abs(x.hi()) < 1e15)) {
            return DD.of(quarters == 0 ? Math.sin(x.hi()) : Math.cos(x.hi()));
        }
        double turns = Math.rint(x.hi() / HALF_PI.hi());
        DD reduced = x.subtract(HALF_PI.multiply(turns));
        int quadrant = Math.floorMod((long) turns + quarters, 4);
        boolean odd = quadrant % 2 == 0;
        DD minusSquare = reduced.square().negate();
        DD sum = DD.ZERO;
        for (int k = odd ? SINE_TERMS - 1 : SINE_TERMS; k >= 0; k -= 2) {
            sum = sum.multiply(minusSquare).add(INVERSE_FACTORIALS[k]);
        }
        DD value = odd ? sum.multiply(reduced) : sum;
        return quadrant < 2 ? value : value.negate();
    }

    private static DD[] inverseFactorials() {
        DD[] values = new DD[SINE_TERMS + 1];
        values[0] = DD.ONE;
        for (int k = 1; k < values.length; k++) {
            values[k] = values[k - 1].divide(k);
        }
        return values;
    }
}
