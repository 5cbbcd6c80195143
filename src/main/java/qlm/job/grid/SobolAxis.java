package qlm.job.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * One coordinate of a Sobol sample. The sequence is linear in the bits of the index, so its points at the powers of two
 * give any other by exclusive or, without the generator's state. The seed picks a digital shift, which moves the
 * points and keeps their even spread.
 */
final class SobolAxis implements Axis {
    /** The stretch that an axis is sampled from. */
    record Span(double from, double to, boolean logarithmic) {
        double at(double fraction) {
            return logarithmic ? from * StrictMath.pow(to / from, fraction) : from + fraction * (to - from);
        }
    }

    static final int MAX_SIZE = Integer.MAX_VALUE;

    private static final int INDEX_BITS = 31;
    private static final int FRACTION_BITS = 52;

    private final Span span;
    private final long size;
    private final long shift;
    private final long[] basis = new long[INDEX_BITS];

    private SobolAxis(Span span, long size, long shift) {
        this.span = span;
        this.size = size;
        this.shift = shift;
    }

    /** The coordinates of one sample, an axis for each span. */
    static List<Axis> sample(List<Span> spans, long size, long seed) {
        Random shifts = new Random(seed);
        List<SobolAxis> axes = new ArrayList<>();
        for (Span span : spans) {
            axes.add(new SobolAxis(span, size, Long.reverse(shifts.nextLong()) >>> (Long.SIZE - FRACTION_BITS)));
        }
        SobolSequenceGenerator generator = new SobolSequenceGenerator(spans.size());
        for (int bit = 0; bit < INDEX_BITS; bit++) {
            double[] point = generator.skipTo(1 << bit);
            for (int i = 0; i < point.length; i++) {
                axes.get(i).basis[bit] = (long) Math.scalb(point[i], FRACTION_BITS);
            }
        }
        return List.copyOf(axes);
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public double at(long index) {
        long digits = shift;
        for (long bits = index; bits != 0; bits &= bits - 1) {
            digits ^= basis[Long.numberOfTrailingZeros(bits)];
        }
        return span.at(Math.scalb((double) digits, -FRACTION_BITS));
    }

    @Override
    public boolean isLogarithmic() {
        return span.logarithmic();
    }

    @Override
    public long turns() {
        return size;
    }
}
