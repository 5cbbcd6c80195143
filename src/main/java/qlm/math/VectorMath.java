package qlm.math;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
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
        exponential(a, out, from, to, 0);
    }

    @Override
    public void expm1(double[] a, double[] out, int from, int to) {
        exponential(a, out, from, to, 1);
    }

    /** exp(a) less 0 or 1: see {@link Series#exp}. */
    private static void exponential(double[] a, double[] out, int from, int to, double less) {
        for (int i = from; i < to; i += LANES) {
            DoubleVector x = fromArray(SPECIES, a, i);
            x = x.blend(broadcast(SPECIES, Series.EXP_FLOOR), x.lt(broadcast(SPECIES, Series.EXP_FLOOR)));
            x = x.blend(
                    broadcast(SPECIES, Series.EXP_CEILING),
                    broadcast(SPECIES, Series.EXP_CEILING).lt(x));
            DoubleVector shifted = x.fma(broadcast(SPECIES, 1 / Series.LN2), broadcast(SPECIES, Series.BIASED_ROUNDER));
            DoubleVector k = shifted.sub(broadcast(SPECIES, Series.BIASED_ROUNDER));
            DoubleVector r = k.fma(broadcast(SPECIES, -Series.LN2_REST), k.fma(broadcast(SPECIES, -Series.LN2), x));
            DoubleVector square = r.mul(r);
            DoubleVector odd = broadcast(SPECIES, Series.EXP[0]);
            DoubleVector even = broadcast(SPECIES, Series.EXP[1]);
            for (int term = 2; term < Series.EXP.length; term += 2) {
                odd = odd.fma(square, broadcast(SPECIES, Series.EXP[term]));
                even = even.fma(square, broadcast(SPECIES, Series.EXP[term + 1]));
            }
            DoubleVector power = shifted.reinterpretAsLongs()
                    .lanewise(VectorOperators.LSHL, 52)
                    .reinterpretAsDoubles();
            odd.fma(r, even)
                    .fma(square, r)
                    .fma(power, power.sub(broadcast(SPECIES, less)))
                    .intoArray(out, i);
        }
    }
}
