package qlm.job.grid;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * The values {@code from * ratio^index}, each rounded once. So the decades are exact, and the values lie on a smooth
 * curve to the last bit, which the solver needs to extrapolate along them.
 */
final class LogAxis implements Axis {
    /** Enough that a power of 10^12 still has more good digits than a {@link DoubleDouble} holds. */
    static final MathContext PRECISION = new MathContext(50);

    /** From a start good to 15 digits, Newton's method passes 50 digits in this many steps for any count. */
    private static final int NEWTON_STEPS = 5;

    private final DoubleDouble from;
    private final long size;

    /** Entry k is {@code ratio^(2^k)}. */
    private final DoubleDouble[] squares;

    LogAxis(BigDecimal from, BigDecimal ratio, long size) {
        this.from = DoubleDouble.of(from);
        this.size = size;
        this.squares = new DoubleDouble[Long.SIZE - Long.numberOfLeadingZeros(size - 1)];
        BigDecimal square = ratio;
        for (int k = 0; k < squares.length; k++) {
            squares[k] = DoubleDouble.of(square);
            square = square.multiply(square, PRECISION);
        }
    }

    /** The axis of two or more values that starts and ends as given. */
    static LogAxis between(BigDecimal from, BigDecimal to, long size) {
        long steps = size - 1;
        BigDecimal span = to.divide(from, PRECISION);
        BigDecimal ratio = new BigDecimal(StrictMath.pow(span.doubleValue(), 1.0 / steps));
        for (int i = 0; i < NEWTON_STEPS; i++) {
            BigDecimal shortfall = span.divide(power(ratio, steps), PRECISION).subtract(BigDecimal.ONE);
            ratio = ratio.add(ratio.multiply(shortfall).divide(BigDecimal.valueOf(steps), PRECISION), PRECISION);
        }
        return new LogAxis(from, ratio, size);
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public double at(long index) {
        double high = from.high();
        double low = from.low();
        for (long bits = index; bits != 0; bits &= bits - 1) {
            // Carried round the loop as two doubles, which lets the JIT do without the objects.
            DoubleDouble product = new DoubleDouble(high, low).times(squares[Long.numberOfTrailingZeros(bits)]);
            high = product.high();
            low = product.low();
        }
        return high;
    }

    @Override
    public boolean isLogarithmic() {
        return true;
    }

    /** {@link BigDecimal#pow} stops short of the longest axes. */
    private static BigDecimal power(BigDecimal base, long exponent) {
        if (exponent == 0) {
            return BigDecimal.ONE;
        }
        BigDecimal even = power(base, exponent / 2).pow(2, PRECISION);
        return exponent % 2 == 0 ? even : even.multiply(base, PRECISION);
    }
}
