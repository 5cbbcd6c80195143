package qlm.math;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static qlm.math.ScalarMath.wrap;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ArrayMath} by the Vector API, operation for operation as {@link ScalarMath}.
 *
 * <p>The loops are written out, since a vector that is passed to a method which the JIT does not inline is boxed.
 */
final class VectorMath implements ArrayMath {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private VectorMath() {}

    static boolean isUseful() {
        return LANES > 1 && LANES <= BLOCK;
    }

    static ArrayMath create() {
        return new VectorMath();
    }

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void add(double[] a, double[] b, double[] out, int count) {
        for (int i = 0, wrapA = wrap(a), wrapB = wrap(b); i < count; i += LANES) {
            fromArray(SPECIES, a, i & wrapA)
                    .add(fromArray(SPECIES, b, i & wrapB))
                    .intoArray(out, i);
        }
    }

    @Override
    public void subtract(double[] a, double[] b, double[] out, int count) {
        for (int i = 0, wrapA = wrap(a), wrapB = wrap(b); i < count; i += LANES) {
            fromArray(SPECIES, a, i & wrapA)
                    .sub(fromArray(SPECIES, b, i & wrapB))
                    .intoArray(out, i);
        }
    }

    @Override
    public void multiply(double[] a, double[] b, double[] out, int count) {
        for (int i = 0, wrapA = wrap(a), wrapB = wrap(b); i < count; i += LANES) {
            fromArray(SPECIES, a, i & wrapA)
                    .mul(fromArray(SPECIES, b, i & wrapB))
                    .intoArray(out, i);
        }
    }

    @Override
    public void divide(double[] a, double[] b, double[] out, int count) {
        for (int i = 0, wrapA = wrap(a), wrapB = wrap(b); i < count; i += LANES) {
            fromArray(SPECIES, a, i & wrapA)
                    .div(fromArray(SPECIES, b, i & wrapB))
                    .intoArray(out, i);
        }
    }

    @Override
    public void combine(double p, double[] a, double q, double[] b, double[] out, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            fromArray(SPECIES, a, i)
                    .fma(broadcast(SPECIES, p), fromArray(SPECIES, b, i).mul(broadcast(SPECIES, q)))
                    .intoArray(out, i);
        }
    }

    @Override
    public void weightedSum(double[] weights, double[][] terms, double[] out, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector sum = broadcast(SPECIES, 0);
            for (int k = 0; k < weights.length; k++) {
                sum = fromArray(SPECIES, terms[k], i).fma(broadcast(SPECIES, weights[k]), sum);
            }
            sum.intoArray(out, i);
        }
    }

    @Override
    public boolean areNumbers(double[] a, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            DoubleVector v = fromArray(SPECIES, a, i);
            if (!v.eq(v).allTrue()) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void exp(double[] a, double[] out, int from, int to) {
        VectorFunctions.exponential(a, out, from, to, 0);
    }

    @Override
    public void expm1(double[] a, double[] out, int from, int to) {
        VectorFunctions.exponential(a, out, from, to, 1);
    }

    @Override
    public void log(double[] a, double[] out, double[] rest, int count) {
        VectorFunctions.log(a, out, rest, count);
    }

    @Override
    public void power(double[] a, double[] b, double[] out, double[] scratch, int count) {
        VectorFunctions.power(a, b, out, scratch, count);
    }

    @Override
    public void sinusoid(double[] a, int quarters, double[] out, int count) {
        VectorFunctions.sinusoid(a, quarters, out, count);
    }

    @Override
    public void sqrt(double[] a, double[] out, int count) {
        for (int i = 0; i < count; i += LANES) {
            fromArray(SPECIES, a, i).sqrt().intoArray(out, i);
        }
    }

    @Override
    public void abs(double[] a, double[] out, int count) {
        for (int i = 0; i < count; i += LANES) {
            fromArray(SPECIES, a, i).abs().intoArray(out, i);
        }
    }

    @Override
    public void floor(double[] a, double[] out, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector x = fromArray(SPECIES, a, i);
            DoubleVector whole = broadcast(SPECIES, 0x1p52);
            DoubleVector rounder = whole.blend(whole.neg(), x.lt(broadcast(SPECIES, 0)));
            DoubleVector nearest = x.blend(x.add(rounder).sub(rounder), x.abs().lt(whole));
            nearest.blend(nearest.sub(broadcast(SPECIES, 1)), x.lt(nearest)).intoArray(out, i);
        }
    }

    @Override
    public void choose(double[] condition, double[] then, double[] otherwise, double[] out, int count) {
        for (int i = 0, wrapC = wrap(condition), wrapA = wrap(then), wrapB = wrap(otherwise); i < count; i += LANES) {
            DoubleVector c = fromArray(SPECIES, condition, i & wrapC);
            c.blend(fromArray(SPECIES, otherwise, i & wrapB), c.eq(c))
                    .blend(fromArray(SPECIES, then, i & wrapA), c.lt(broadcast(SPECIES, 0)))
                    .intoArray(out, i);
        }
    }

    @Override
    public void polynomial(double[] terms, double origin, double[] a, double[] out, int from, int to) {
        int i = from;
        for (int last = Math.min(a.length, out.length) - LANES; i < to && i <= last; i += LANES) {
            DoubleVector t = fromArray(SPECIES, a, i).sub(broadcast(SPECIES, origin));
            DoubleVector sum = broadcast(SPECIES, 0);
            for (int k = terms.length - 1; k >= 0; k--) {
                sum = sum.fma(t, broadcast(SPECIES, terms[k]));
            }
            sum.intoArray(out, i);
        }
        for (; i < to; i++) {
            out[i] = Series.horner(terms, a[i] - origin);
        }
    }
}
