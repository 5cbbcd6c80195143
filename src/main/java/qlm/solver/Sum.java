package qlm.solver;

import org.jspecify.annotations.Nullable;

/**
 * An integral over wave functions, or a sum of such.
 *
 * @param size the same with each integrand's absolute value: what the errors are judged against
 * @param error that of the quadrature and of the operator's values, but not of the wave functions
 * @param omitted about how much lies in the {@link Outskirts}
 * @param fault why it has no value at all
 */
record Sum(
        double value,
        double size,
        double error,
        double omitted,
        @Nullable String fault) {
    static final Sum ZERO = of(0, 0);

    static Sum of(double value, double error) {
        return new Sum(value, Math.abs(value), error, 0, null);
    }

    static Sum failed(String fault) {
        return new Sum(Double.NaN, Double.NaN, Double.NaN, 0, fault);
    }

    Sum plus(Sum other) {
        return new Sum(
                value + other.value,
                size + other.size,
                error + other.error,
                omitted + other.omitted,
                fault != null ? fault : other.fault);
    }

    Sum times(double factor) {
        double scale = Math.abs(factor);
        return new Sum(factor * value, scale * size, scale * error, scale * omitted, fault);
    }
}
