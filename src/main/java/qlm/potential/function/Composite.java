package qlm.potential.function;

import static qlm.math.Rounding.ROUNDING;

import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;

/**
 * A function that is exactly a formula in others, its {@link #expansion}. A program computes that in its place, so the
 * solver finds its poles in a division, its branch points in a root and its jumps in a choice.
 */
abstract class Composite extends Computed {
    Composite(Parity parity, Shape shape, Zeros zeros, String spelling) {
        super(parity, shape, zeros, 0, spelling);
    }

    /** It calls no other composite function. */
    @Override
    public abstract Term expansion(Term u);

    @Override
    final Term value(Term x) {
        return expansion(x);
    }

    @Override
    public final double rounding(double x, double value) {
        ExtendedDouble difference = extended(ExtendedDouble.of(x)).minus(ExtendedDouble.of(value));
        return Math.abs(difference.value()) + difference.absoluteError() + ROUNDING * Math.abs(value);
    }

    @Override
    public final ExtendedDouble envelope(ExtendedDouble u) {
        return repeats() ? ExtendedDouble.LOST : super.envelope(u);
    }

    @Override
    final ExtendedDouble extended(ExtendedDouble u) {
        return NumberTerms.apply(this::expansion, u);
    }

    @Override
    final Enclosure onLine(Enclosure x) {
        return NumberTerms.apply(this::expansion, x);
    }

    @Override
    final Enclosure inPlane(Enclosure z) {
        Enclosure range = NumberTerms.apply(this::expansion, z);
        return range.isBounded() ? range : Enclosure.UNBOUNDED;
    }

    @Override
    final boolean isAnalyticAt(ExtendedDouble u) {
        return TaylorSeries.ofFormula(this::expansion, u, 2)[1].isFinite();
    }

    @Override
    final Recurrence recurrence(ExtendedDouble u, int count) {
        ExtendedDouble[] all = TaylorSeries.ofFormula(this::expansion, u, count);
        return (c, k) -> all[k];
    }
}
