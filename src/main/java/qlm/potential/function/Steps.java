package qlm.potential.function;

import static qlm.math.ExtendedDouble.ONE;
import static qlm.math.ExtendedDouble.ZERO;

import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;

/** The functions that jump. Into the plane they are continued from within one step. */
final class Steps {
    private Steps() {}

    static final class Signum extends Composite {
        Signum() {
            super(Parity.ODD, Shape.KINKED, Zeros.AT_ZERO, "sign");
        }

        @Override
        public Term expansion(Term u) {
            return u.ifNegative(u.constant(-1), u.negated().ifNegative(u.constant(1), u.constant(0)));
        }

        @Override
        public Term derivative(Term u) {
            return u.constant(0);
        }
    }

    static final class Heaviside extends Composite {
        Heaviside() {
            super(Parity.NONE, Shape.KINKED, Zeros.OTHER, "step");
        }

        @Override
        public Term expansion(Term u) {
            return u.ifNegative(u.constant(0), u.constant(1));
        }

        @Override
        public Term derivative(Term u) {
            return u.constant(0);
        }
    }

    /** What floor u and u - floor u share. */
    private abstract static class Stepped extends Elementary {
        private final double slope;

        Stepped(double slope, double roundings, String... spellings) {
            super(Parity.NONE, Shape.STEPPED, Zeros.OTHER, roundings, spellings);
            this.slope = slope;
        }

        @Override
        public double slope(double x, double value) {
            return slope;
        }

        @Override
        public Term derivative(Term u) {
            return u.constant(slope);
        }

        @Override
        boolean isAnalyticAt(ExtendedDouble u) {
            ExtendedDouble fraction = FRACTION.extended(u);
            return fraction.hasSign() && ONE.minus(fraction).hasSign();
        }

        @Override
        Recurrence recurrence(ExtendedDouble u, int count) {
            return (c, k) -> ExtendedDouble.of(k == 1 ? slope : 0);
        }

        @Override
        Enclosure inPlane(Enclosure z) {
            if (!(z.lo() > Math.floor(z.hi()))) {
                return Enclosure.UNBOUNDED;
            }
            Enclosure real = onLine(z.realPart());
            return Enclosure.around(real.lo(), real.hi(), slope * z.im());
        }
    }

    static final class Floor extends Stepped {
        Floor() {
            super(0, 0, "floor");
        }

        @Override
        public double apply(double x) {
            return Math.floor(x) + 0.0;
        }

        @Override
        public void apply(ArrayWorkspace arrays, double[] x, double[] out, int count) {
            arrays.math().floor(x, out, count);
        }

        @Override
        ExtendedDouble extended(ExtendedDouble u) {
            if (!Double.isFinite(u.value())) {
                return u.minus(ExtendedDouble.between(ZERO, ONE));
            }
            return u.error() == 0 ? floorOfExact(u) : atBounds(Steps::floorOfExact, u);
        }

        @Override
        Enclosure onLine(Enclosure x) {
            return Enclosure.of(Math.floor(x.lo()), Math.floor(x.hi()));
        }
    }

    static final class Fraction extends Stepped {
        Fraction() {
            super(1, 1);
        }

        @Override
        public String written(String argument) {
            return "mod(" + argument + ", 1)";
        }

        @Override
        public boolean repeats() {
            return true;
        }

        @Override
        public double apply(double x) {
            return x - FLOOR.apply(x);
        }

        @Override
        public void apply(ArrayWorkspace arrays, double[] x, double[] out, int count) {
            arrays.math().floor(x, out, count);
            arrays.math().subtract(x, out, out, count);
        }

        @Override
        public ExtendedDouble envelope(ExtendedDouble u) {
            return ExtendedDouble.between(ZERO, ONE);
        }

        @Override
        ExtendedDouble extended(ExtendedDouble u) {
            ExtendedDouble floor = FLOOR.extended(u);
            return floor.isFinite() && floor.error() == 0 ? u.minus(floor) : envelope(u);
        }

        @Override
        Enclosure onLine(Enclosure x) {
            double floor = Math.floor(x.lo());
            return floor == Math.floor(x.hi()) ? x.realPart().minus(Enclosure.of(floor)) : Enclosure.of(0, 1);
        }
    }

    private static ExtendedDouble floorOfExact(ExtendedDouble u) {
        if (u.exponent() < 0) {
            return ExtendedDouble.of(u.high() < 0 ? -1 : 0);
        }
        double floor = Math.floor(u.value());
        return ExtendedDouble.of(floor, floor == u.value() ? Math.floor(u.rest()) : 0, 0, 0);
    }
}
