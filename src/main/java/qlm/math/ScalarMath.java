package qlm.math;

/** {@link ArrayMath} by plain loops. */
final class ScalarMath implements ArrayMath {
    /** An index masked with this wraps around in an operand of one block, and is unchanged in any other. */
    static int wrap(double[] operand) {
        return operand.length == BLOCK ? BLOCK - 1 : -1;
    }

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public void add(double[] a, double[] b, double[] out, int count) {
        for (int i = 0, wrapA = wrap(a), wrapB = wrap(b); i < count; i++) {
            out[i] = a[i & wrapA] + b[i & wrapB];
        }
    }

    @Override
    public void subtract(double[] a, double[] b, double[] out, int count) {
        for (int i = 0, wrapA = wrap(a), wrapB = wrap(b); i < count; i++) {
            out[i] = a[i & wrapA] - b[i & wrapB];
        }
    }

    @Override
    public void multiply(double[] a, double[] b, double[] out, int count) {
        for (int i = 0, wrapA = wrap(a), wrapB = wrap(b); i < count; i++) {
            out[i] = a[i & wrapA] * b[i & wrapB];
        }
    }

    @Override
    public void divide(double[] a, double[] b, double[] out, int count) {
        for (int i = 0, wrapA = wrap(a), wrapB = wrap(b); i < count; i++) {
            out[i] = a[i & wrapA] / b[i & wrapB];
        }
    }

    @Override
    public void combine(double p, double[] a, double q, double[] b, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = Math.fma(a[i], p, b[i] * q);
        }
    }

    @Override
    public void weightedSum(double[] weights, double[][] terms, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            double sum = 0;
            for (int k = 0; k < weights.length; k++) {
                sum = Math.fma(terms[k][i], weights[k], sum);
            }
            out[i] = sum;
        }
    }

    @Override
    public boolean areNumbers(double[] a, int from, int to) {
        for (int i = from; i < to; i++) {
            if (Double.isNaN(a[i])) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void exp(double[] a, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = Series.exp(a[i]);
        }
    }

    @Override
    public void expm1(double[] a, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = Series.expm1(a[i]);
        }
    }

    @Override
    public void log(double[] a, double[] out, double[] rest, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Series.log(a[i]);
            rest[i] = Series.logRest(a[i], out[i]);
        }
    }

    @Override
    public void power(double[] a, double[] b, double[] out, double[] scratch, int count) {
        for (int i = 0, wrapA = wrap(a), wrapB = wrap(b); i < count; i++) {
            out[i] = Series.power(a[i & wrapA], b[i & wrapB]);
        }
    }

    @Override
    public void sinusoid(double[] a, int quarters, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Series.sinusoid(a[i], quarters);
        }
    }

    @Override
    public void sqrt(double[] a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.sqrt(a[i]);
        }
    }

    @Override
    public void abs(double[] a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.abs(a[i]);
        }
    }

    @Override
    public void floor(double[] a, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.floor(a[i]) + 0.0;
        }
    }

    @Override
    public void choose(double[] condition, double[] then, double[] otherwise, double[] out, int count) {
        for (int i = 0, wrapC = wrap(condition), wrapA = wrap(then), wrapB = wrap(otherwise); i < count; i++) {
            out[i] = ArrayMath.choose(condition[i & wrapC], then[i & wrapA], otherwise[i & wrapB]);
        }
    }

    @Override
    public void polynomial(double[] terms, double origin, double[] a, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = Series.horner(terms, a[i] - origin);
        }
    }
}
