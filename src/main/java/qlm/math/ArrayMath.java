package qlm.math;

import qlm.Internal;

/**
 * Element-wise arithmetic on arrays, in whole blocks of {@link #BLOCK} numbers.
 *
 * <p>Of several operands, one that is only one block long is repeated, which is how a constant takes part.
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

    /** {@link Series#log} and {@link Series#logRest}. Here and below, no result may share its array with an operand. */
    void log(double[] a, double[] out, double[] rest, int count);

    /** {@link Series#power}. */
    void power(double[] a, double[] b, double[] out, double[] scratch, int count);

    /** {@link Series#sinusoid}. */
    void sinusoid(double[] a, int quarters, double[] out, int count);

    void sqrt(double[] a, double[] out, int count);

    void abs(double[] a, double[] out, int count);

    /** A zero comes out positive. */
    void floor(double[] a, double[] out, int count);

    void choose(double[] condition, double[] then, double[] otherwise, double[] out, int count);

    /** {@code condition < 0 ? then : otherwise}. A condition that is not a number gives none. */
    static double choose(double condition, double then, double otherwise) {
        return condition < 0 ? then : condition >= 0 ? otherwise : condition;
    }

    /** {@link Series#horner} at {@code a - origin}, over any range. It may overwrite up to a block past {@code to}. */
    void polynomial(double[] terms, double origin, double[] a, double[] out, int from, int to);
}
