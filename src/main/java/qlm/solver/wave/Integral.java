package qlm.solver.wave;

import org.jspecify.annotations.Nullable;

/**
 * An integral over wave functions, or a sum of such.
 *
 * @param size the same with each integrand's absolute value: what the errors are judged against
 * @param error that of the quadrature and of the operator's values, but not of the wave functions
 * @param omitted about how much lies in the {@link WkbTail}
 * @param fault why it has no value at all
 */
record Integral(
        double value,
        double size,
        double error,
        double omitted,
        @Nullable String fault) {
    static final Integral ZERO = of(0, 0);

    static Integral of(double value, double error) {
        return new Integral(value, Math.abs(value), error, 0, null);
    }

    static Integral failed(String fault) {
        return new Integral(Double.NaN, Double.NaN, Double.NaN, 0, fault);
    }

    Integral plus(Integral other) {
        return new Integral(
                value + other.value,
                size + other.size,
                error + other.error,
                omitted + other.omitted,
                fault != null ? fault : other.fault);
    }

    Integral times(double factor) {
        double scale = Math.abs(factor);
        return new Integral(factor * value, scale * size, scale * error, scale * omitted, fault);
    }
}
