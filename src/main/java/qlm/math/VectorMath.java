package qlm.math;

import static qlm.math.ScalarMath.wrap;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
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

    private static DoubleVector load(double[] array, int at) {
        return DoubleVector.fromArray(SPECIES, array, at);
    }

    private static DoubleVector all(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void add(double[] a, double[] b, double[] out, int count) {
        for (int i = 0, wrapA = wrap(a), wrapB = wrap(b); i < count; i += LANES) {
            load(a, i & wrapA).add(load(b, i & wrapB)).intoArray(out, i);
        }
    }

    @Override
    public void subtract(double[] a, double[] b, double[] out, int count) {
        for (int i = 0, wrapA = wrap(a), wrapB = wrap(b); i < count; i += LANES) {
            load(a, i & wrapA).sub(load(b, i & wrapB)).intoArray(out, i);
        }
    }

    @Override
    public void multiply(double[] a, double[] b, double[] out, int count) {
        for (int i = 0, wrapA = wrap(a), wrapB = wrap(b); i < count; i += LANES) {
            load(a, i & wrapA).mul(load(b, i & wrapB)).intoArray(out, i);
        }
    }

    @Override
    public void divide(double[] a, double[] b, double[] out, int count) {
        for (int i = 0, wrapA = wrap(a), wrapB = wrap(b); i < count; i += LANES) {
            load(a, i & wrapA).div(load(b, i & wrapB)).intoArray(out, i);
        }
    }

    @Override
    public void combine(double p, double[] a, double q, double[] b, double[] out, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            load(a, i).fma(all(p), load(b, i).mul(all(q))).intoArray(out, i);
        }
    }

    @Override
    public void weightedSum(double[] weights, double[][] terms, double[] out, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector sum = all(0);
            for (int k = 0; k < weights.length; k++) {
                sum = load(terms[k], i).fma(all(weights[k]), sum);
            }
            sum.intoArray(out, i);
        }
    }

    @Override
    public boolean areNumbers(double[] a, int from, int to) {
        for (int i = from; i < to; i += LANES) {
            DoubleVector v = load(a, i);
            if (!v.eq(v).allTrue()) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void exp(double[] a, double[] out, int from, int to) {
        exponential(a, out, from, to, -Series.EXP_LIMIT, 0);
    }

    @Override
    public void expm1(double[] a, double[] out, int from, int to) {
        exponential(a, out, from, to, Series.EXPM1_FLOOR, 1);
    }

    /** exp(a) less 0 or 1: see {@link Series#exp}. */
    private static void exponential(double[] a, double[] out, int from, int to, double floor, double less) {
        DoubleVector rounder = all(Series.ROUNDER);
        DoubleVector biased = all(Series.ROUNDER + Double.MAX_EXPONENT);
        for (int i = from; i < to; i += LANES) {
            DoubleVector x = load(a, i).max(all(floor)).min(all(Series.EXP_LIMIT));
            DoubleVector k = x.fma(all(1 / Series.LN2), rounder).sub(rounder);
            DoubleVector r = k.fma(all(-Series.LN2_REST), k.fma(all(-Series.LN2), x));
            DoubleVector sum = all(Series.EXP[0]);
            for (int term = 1; term < Series.EXP.length; term++) {
                sum = sum.fma(r, all(Series.EXP[term]));
            }
            DoubleVector half = k.fma(all(0.5), rounder).sub(rounder);
            DoubleVector first = half.add(biased)
                    .reinterpretAsLongs()
                    .lanewise(VectorOperators.LSHL, 52)
                    .reinterpretAsDoubles();
            DoubleVector second = k.sub(half)
                    .add(biased)
                    .reinterpretAsLongs()
                    .lanewise(VectorOperators.LSHL, 52)
                    .reinterpretAsDoubles();
            DoubleVector one = all(1).sub(all(less).div(first).div(second));
            sum.fma(r.mul(r), r).add(one).mul(first).mul(second).intoArray(out, i);
        }
    }
}
