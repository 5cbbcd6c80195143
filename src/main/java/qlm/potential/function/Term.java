package qlm.potential.function;

/**
 * A quantity that the operations of a formula apply to. A function states its derivative, or what it is made of, once in
 * these operations, and that statement then serves for syntax trees and for numbers of each kind. The operands of one
 * operation are all of one kind.
 */
public interface Term {
    /** A number, as a term of this one's kind. */
    Term constant(double value);

    Term combine(BinaryOperation operation, Term right);

    Term call(Elementary function);

    /** {@code this < 0 ? then : otherwise}. */
    Term ifNegative(Term then, Term otherwise);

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
