package qlm.math;

import qlm.Internal;

/**
 * Element-wise arithmetic on arrays, in whole blocks of {@link #BLOCK} numbers.
 *
 * <p>An operand that is only one block long is repeated, which is how a constant takes part.
 */
@Internal
public interface ArrayMath {
    /** Every count and offset is a multiple of this, which every lane width divides. */
    int BLOCK = 16;

    /** The Vector API's version if the JVM has the module and the processor has vectors, else the scalar one. */
    static ArrayMath fastest() {
        boolean hasModule =
                ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
        return hasModule && VectorMath.isUseful() ? VectorMath.create() : scalar();
    }

    static ArrayMath scalar() {
        return new ScalarMath();
    }

    /** The least whole number of blocks that holds {@code count} numbers, in numbers. */
    static int padded(int count) {
        return (count + BLOCK - 1) / BLOCK * BLOCK;
    }

    /** How many doubles one instruction works on. */
    int lanes();

    void add(double[] a, double[] b, double[] out, int count);

    void subtract(double[] a, double[] b, double[] out, int count);

    void multiply(double[] a, double[] b, double[] out, int count);

    void divide(double[] a, double[] b, double[] out, int count);

    /** {@code out = p a + q b}. */
    void combine(double p, double[] a, double q, double[] b, double[] out, int from, int to);

    /** {@code out = Σ weights[k] terms[k]}, over as many terms as there are weights. */
    void weightedSum(double[] weights, double[][] terms, double[] out, int count);

    /** Whether no element is NaN. */
    boolean areNumbers(double[] a, int from, int to);

    void exp(double[] a, double[] out, int from, int to);

    void expm1(double[] a, double[] out, int from, int to);
}
