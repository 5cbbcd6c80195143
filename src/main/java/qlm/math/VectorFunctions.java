package qlm.math;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static qlm.math.ScalarMath.wrap;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The functions of {@link Series} by the Vector API, operation for operation. A vector with a lane that {@link Series}
 * treats apart, such as the logarithm of 0, is left to it.
 */
final class VectorFunctions {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private VectorFunctions() {}

    /** exp(a) less 0 or 1: see {@link Series#exp}. */
    static void exponential(double[] a, double[] out, int from, int to, double less) {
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

    static void log(double[] a, double[] out, double[] rest, int count) {
        logOfNormal(a, out, rest, count);
        for (int i = 0; i < count; i += LANES) {
            DoubleVector x = fromArray(SPECIES, a, i);
            if (!x.max(broadcast(SPECIES, Double.MIN_NORMAL))
                    .min(broadcast(SPECIES, Double.MAX_VALUE))
                    .eq(x)
                    .allTrue()) {
                for (int j = i; j < i + LANES; j++) {
                    out[j] = Series.log(a[j]);
                    rest[j] = Series.logRest(a[j], out[j]);
                }
            }
        }
    }

    /** ln|a| and what its rounding left out, where a is a normal number. */
    private static void logOfNormal(double[] a, double[] out, double[] rest, int count) {
        for (int i = 0, wrap = wrap(a); i < count; i += LANES) {
            LongVector bits =
                    fromArray(SPECIES, a, i & wrap).abs().reinterpretAsLongs().add(Series.TO_OCTAVE);
            DoubleVector k = bits.lanewise(VectorOperators.LSHR, 52)
                    .or(Series.ROUNDER_BITS)
                    .reinterpretAsDoubles()
                    .sub(broadcast(SPECIES, Series.BIASED_ROUNDER));
            DoubleVector m = bits.and(Series.MANTISSA).add(Series.OCTAVE_START).reinterpretAsDoubles();
            DoubleVector one = broadcast(SPECIES, 1);
            DoubleVector above = m.sub(one);
            DoubleVector below = m.add(one);
            DoubleVector inverse = one.div(below);
            DoubleVector s = above.mul(inverse);
            DoubleVector missed =
                    s.fma(below.sub(one).sub(m), s.neg().fma(below, above)).mul(inverse);
            DoubleVector z = s.mul(s);
            DoubleVector square = z.mul(z);
            DoubleVector odd = broadcast(SPECIES, Series.LOG[0]);
            DoubleVector even = broadcast(SPECIES, Series.LOG[1]);
            for (int term = 2; term < Series.LOG.length; term += 2) {
                odd = odd.fma(square, broadcast(SPECIES, Series.LOG[term]));
                even = even.fma(square, broadcast(SPECIES, Series.LOG[term + 1]));
            }
            DoubleVector tail = odd.fma(z, even).fma(s.mul(z), missed.fma(z, missed));
            DoubleVector whole = k.mul(broadcast(SPECIES, Series.HALF_LN2));
            DoubleVector high = whole.add(s);
            DoubleVector low = k.fma(
                    broadcast(SPECIES, Series.HALF_LN2_REST),
                    whole.sub(high).add(s).add(tail));
            DoubleVector half = high.add(low);
            DoubleVector lost = high.sub(half).add(low);
            half.add(half).intoArray(out, i);
            lost.add(lost).intoArray(rest, i);
        }
    }

    static void power(double[] a, double[] b, double[] out, double[] scratch, int count) {
        int wrapA = wrap(a);
        int wrapB = wrap(b);
        logOfNormal(a, out, scratch, count);
        for (int i = 0; i < count; i += LANES) {
            DoubleVector size = fromArray(SPECIES, a, i & wrapA).abs();
            DoubleVector p = fromArray(SPECIES, b, i & wrapB);
            DoubleVector log = fromArray(SPECIES, out, i);
            DoubleVector y = p.mul(log);
            DoubleVector missed = p.fma(fromArray(SPECIES, scratch, i), p.fma(log, y.neg()));
            DoubleVector apart = broadcast(SPECIES, Double.NaN);
            // An infinite or NaN base makes the difference NaN.
            missed.add(size.sub(size))
                    .blend(apart, size.lt(broadcast(SPECIES, Double.MIN_NORMAL)))
                    .blend(
                            apart,
                            broadcast(SPECIES, Series.POWER_RANGE).lt(y.abs().max(p.abs())))
                    .intoArray(scratch, i);
            y.intoArray(out, i);
        }
        exponential(out, out, 0, count, 0);
        for (int i = 0; i < count; i += LANES) {
            DoubleVector p = fromArray(SPECIES, b, i & wrapB);
            DoubleVector rounder = broadcast(SPECIES, Series.ROUNDER);
            DoubleVector half = p.mul(broadcast(SPECIES, 0.5));
            DoubleVector size = fromArray(SPECIES, out, i);
            size = size.fma(fromArray(SPECIES, scratch, i), size);
            DoubleVector ofNegative = broadcast(SPECIES, Double.NaN)
                    .blend(size.neg(), p.add(rounder).sub(rounder).eq(p))
                    .blend(size, half.add(rounder).sub(rounder).eq(half));
            DoubleVector value =
                    size.blend(ofNegative, fromArray(SPECIES, a, i & wrapA).lt(broadcast(SPECIES, 0)));
            value.intoArray(out, i);
            if (!value.eq(value).allTrue()) {
                for (int j = i; j < i + LANES; j++) {
                    out[j] = Series.power(a[j & wrapA], b[j & wrapB]);
                }
            }
        }
    }

    static void sinusoid(double[] a, int quarters, double[] out, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector x = fromArray(SPECIES, a, i);
            DoubleVector rounder = broadcast(SPECIES, Series.ROUNDER);
            DoubleVector k = x.fma(broadcast(SPECIES, 2 / Math.PI), rounder).sub(rounder);
            DoubleVector far = k.blend(broadcast(SPECIES, 0), x.abs().lt(broadcast(SPECIES, Series.NEAR_ORIGIN)));
            DoubleVector t = k.fma(broadcast(SPECIES, -Math.PI / 2), x);
            t = far.fma(broadcast(SPECIES, -Series.PI_REST / 2), t);
            t = far.fma(broadcast(SPECIES, -Series.PI_SECOND_REST / 2), t);
            DoubleVector square = t.mul(t);
            DoubleVector sin = broadcast(SPECIES, Series.QUADRANT_SIN[0]);
            DoubleVector cos = broadcast(SPECIES, Series.QUADRANT_COS[0]);
            for (int term = 1; term < Series.QUADRANT_SIN.length; term++) {
                sin = sin.fma(square, broadcast(SPECIES, Series.QUADRANT_SIN[term]));
                cos = cos.fma(square, broadcast(SPECIES, Series.QUADRANT_COS[term]));
            }
            DoubleVector halves = k.add(broadcast(SPECIES, quarters)).mul(broadcast(SPECIES, 0.5));
            DoubleVector value = cos.fma(square, broadcast(SPECIES, 1))
                    .blend(
                            sin.fma(square.mul(t), t),
                            halves.add(rounder).sub(rounder).eq(halves));
            // An eighth of a turn back, the first two quadrants lie within a quarter of a whole number of turns.
            DoubleVector turns = halves.fma(broadcast(SPECIES, 0.5), broadcast(SPECIES, -0.125));
            DoubleVector offset = turns.add(rounder).sub(rounder).sub(turns).abs();
            value.neg().blend(value, offset.lt(broadcast(SPECIES, 0.25))).intoArray(out, i);
            if (!x.abs().lt(broadcast(SPECIES, Series.REDUCIBLE)).allTrue()) {
                for (int j = i; j < i + LANES; j++) {
                    out[j] = Series.sinusoid(a[j], quarters);
                }
            }
        }
    }
}
