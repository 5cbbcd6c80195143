package qlm.job.grid;

import java.math.BigDecimal;

/** The values {@code from + index * step}, each rounded once from its exact decimal. */
final class LinearAxis implements Axis {
    /** Where the axis crosses zero, what is left below this share of {@code from} is the arithmetic's own residue. */
    private static final double RESIDUE = 1e-28;

    private final DoubleDouble from;
    private final DoubleDouble step;
    private final long size;

    LinearAxis(BigDecimal from, BigDecimal step, long size) {
        this.from = DoubleDouble.of(from);
        this.step = DoubleDouble.of(step);
        this.size = size;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public double at(long index) {
        double value =
                from.plus(step.times(new DoubleDouble((double) index, 0))).high();
        return Math.abs(value) <= RESIDUE * Math.abs(from.high()) ? 0 : value;
    }
}
