package qlm.potential.function;

/** A function whose value is one formula in simpler ones, which gives the same bits for one number as for an array. */
abstract class Computed extends Elementary {
    Computed(Parity parity, Shape shape, Zeros zeros, double roundings, String... spellings) {
        super(parity, shape, zeros, roundings, spellings);
    }

    abstract Term value(Term x);

    @Override
    public final double apply(double x) {
        return NumberTerms.numberOf(value(NumberTerms.of(x)));
    }

    @Override
    public final void apply(ArrayWorkspace arrays, double[] x, double[] out, int count) {
        arrays.apply(this, x, out, count);
    }
}
