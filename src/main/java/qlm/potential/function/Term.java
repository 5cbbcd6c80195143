package qlm.potential.function;

import java.util.function.UnaryOperator;

/**
 * A quantity that the operations of a formula apply to. A function states its derivative, or what it is made of, once in
 * these operations, and that statement then serves for syntax trees and for numbers of each kind. The operands of one
 * operation are all of one kind.
 */
public interface Term {
    /** A number, as a term of this one's kind. */
    Term constant(double value);

    /** One of the four operations of arithmetic. */
    Term combine(BinaryOperation operation, Term right);

    Term call(Elementary function);

    /** {@code this < 0 ? then : otherwise}. */
    Term ifNegative(Term then, Term otherwise);

    Term curve(PiecewisePolynomial curve);

    /** One formula of this term below a limit, and another from there on. A kind may leave out what it does not need. */
    default Term split(double limit, UnaryOperator<Term> below, UnaryOperator<Term> above) {
        return plus(-limit).ifNegative(below.apply(this), above.apply(this));
    }

    /** A formula for positive terms, continued as an odd function. */
    default Term odd(UnaryOperator<Term> positive) {
        Term value = positive.apply(call(Elementary.ABS));
        return ifNegative(value.negated(), value);
    }

    default Term plus(Term other) {
        return combine(BinaryOperation.ADD, other);
    }

    default Term plus(double other) {
        return plus(constant(other));
    }

    default Term minus(Term other) {
        return combine(BinaryOperation.SUBTRACT, other);
    }

    default Term times(Term other) {
        return combine(BinaryOperation.MULTIPLY, other);
    }

    default Term times(double other) {
        return constant(other).times(this);
    }

    default Term over(Term other) {
        return combine(BinaryOperation.DIVIDE, other);
    }

    default Term negated() {
        return times(-1);
    }

    default Term squared() {
        return times(this);
    }

    default Term reciprocal() {
        return constant(1).over(this);
    }
}
