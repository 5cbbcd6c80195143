package qlm.potential.function;

import java.util.function.UnaryOperator;
import qlm.math.ArrayMath;
import qlm.math.Enclosure;
import qlm.math.ExtendedDouble;

/** Applies a formula in {@link Term}s to one number: a double, an extended double or an enclosure. */
final class NumberTerms {
    private NumberTerms() {}

    static Term of(double x) {
        return new DoubleTerm(x);
    }

    static double numberOf(Term term) {
        return ((DoubleTerm) term).x;
    }

    static double apply(UnaryOperator<Term> formula, double x) {
        return numberOf(formula.apply(of(x)));
    }

    static ExtendedDouble apply(UnaryOperator<Term> formula, ExtendedDouble u) {
        return ((ExtendedTerm) formula.apply(new ExtendedTerm(u))).u;
    }

    static Enclosure apply(UnaryOperator<Term> formula, Enclosure z) {
        return ((EnclosureTerm) formula.apply(new EnclosureTerm(z))).z;
    }

    static IllegalArgumentException notArithmetic(BinaryOperation operation) {
        return new IllegalArgumentException(operation + " is not one of the four operations of arithmetic");
    }

    private record DoubleTerm(double x) implements Term {
        @Override
        public Term constant(double value) {
            return new DoubleTerm(value);
        }

        @Override
        public Term combine(BinaryOperation operation, Term right) {
            return new DoubleTerm(operation.apply(x, numberOf(right)));
        }

        @Override
        public Term call(Elementary function) {
            return new DoubleTerm(function.apply(x));
        }

        @Override
        public Term ifNegative(Term then, Term otherwise) {
            return new DoubleTerm(ArrayMath.choose(x, numberOf(then), numberOf(otherwise)));
        }

        @Override
        public Term curve(PiecewisePolynomial curve) {
            return new DoubleTerm(curve.value(x));
        }

        @Override
        public Term split(double limit, UnaryOperator<Term> below, UnaryOperator<Term> above) {
            return Double.isNaN(x) ? this : (x < limit ? below : above).apply(this);
        }
    }

    private record ExtendedTerm(ExtendedDouble u) implements Term {
        @Override
        public Term constant(double value) {
            return new ExtendedTerm(ExtendedDouble.of(value));
        }

        @Override
        public Term combine(BinaryOperation operation, Term right) {
            ExtendedDouble v = ((ExtendedTerm) right).u;
            return new ExtendedTerm(
                    switch (operation) {
                        case ADD -> u.plus(v);
                        case SUBTRACT -> u.minus(v);
                        case MULTIPLY -> u.times(v);
                        case DIVIDE -> u.over(v);
                        default -> throw notArithmetic(operation);
                    });
        }

        @Override
        public Term call(Elementary function) {
            return new ExtendedTerm(function.apply(u));
        }

        @Override
        public Term ifNegative(Term then, Term otherwise) {
            return new ExtendedTerm(u.ifNegative(((ExtendedTerm) then).u, ((ExtendedTerm) otherwise).u));
        }

        @Override
        public Term curve(PiecewisePolynomial curve) {
            return new ExtendedTerm(curve.seriesAt(u));
        }

        /** The two formulas agree where they meet, so one will do for a number with a small error. */
        @Override
        public Term split(double limit, UnaryOperator<Term> below, UnaryOperator<Term> above) {
            return (u.value() < limit ? below : above).apply(this);
        }
    }

    private record EnclosureTerm(Enclosure z) implements Term {
        @Override
        public Term constant(double value) {
            return new EnclosureTerm(Enclosure.of(value));
        }

        @Override
        public Term combine(BinaryOperation operation, Term right) {
            Enclosure w = ((EnclosureTerm) right).z;
            return new EnclosureTerm(
                    switch (operation) {
                        case ADD -> z.plus(w);
                        case SUBTRACT -> z.minus(w);
                        case MULTIPLY -> z.times(w);
                        case DIVIDE -> z.over(w);
                        default -> throw notArithmetic(operation);
                    });
        }

        @Override
        public Term call(Elementary function) {
            return new EnclosureTerm(function.enclose(z));
        }

        @Override
        public Term ifNegative(Term then, Term otherwise) {
            if (z.hi() < 0 || z.lo() > 0 || (z.lo() == 0 && z.isReal())) {
                return z.hi() < 0 ? then : otherwise;
            }
            Enclosure both = ((EnclosureTerm) then).z.hull(((EnclosureTerm) otherwise).z);
            return new EnclosureTerm(z.isReal() ? both : Enclosure.UNBOUNDED);
        }

        @Override
        public Term curve(PiecewisePolynomial curve) {
            return new EnclosureTerm(curve.enclose(z));
        }
    }
}
