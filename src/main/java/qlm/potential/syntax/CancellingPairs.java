package qlm.potential.syntax;

import static qlm.potential.function.BinaryOperation.ADD;
import static qlm.potential.function.BinaryOperation.DIVIDE;
import static qlm.potential.function.BinaryOperation.MULTIPLY;
import static qlm.potential.function.BinaryOperation.SUBTRACT;

import java.util.Optional;
import qlm.potential.function.BinaryOperation;
import qlm.potential.function.Term;
import qlm.potential.syntax.Expression.Binary;
import qlm.potential.syntax.Expression.Call;
import qlm.potential.syntax.Expression.Negation;

/**
 * Joins two terms of a sum, c f(u) - c g(u), where f - g is a function of its own. Struve's H and Bessel's Y oscillate
 * for ever, but their difference falls smoothly, which no bound on each of them could show.
 */
final class CancellingPairs {
    /** A term as ± factor · call. */
    private record Multiple(boolean positive, Expression factor, Call call) {
        Multiple signed(boolean kept) {
            return new Multiple(positive == kept, factor, call);
        }

        Multiple scaled(BinaryOperation operation, Expression by) {
            return by instanceof Negation negation
                    ? signed(false).scaled(operation, negation.operand())
                    : new Multiple(positive, new Binary(operation, factor, by), call);
        }
    }

    private CancellingPairs() {}

    /** A sum with its last term joined to an earlier one, if they are such a pair. Any other tree as it is. */
    static Expression joined(Expression tree) {
        if (tree instanceof Binary sum && isSum(sum)) {
            return multiple(sum.right())
                    .flatMap(last -> absorbing(sum.left(), last.signed(sum.operator() == ADD)))
                    .orElse(tree);
        }
        return tree;
    }

    private static boolean isSum(Binary tree) {
        return tree.operator() == ADD || tree.operator() == SUBTRACT;
    }

    /** The sum of some terms and one more, if one of them is its partner. */
    private static Optional<Expression> absorbing(Expression terms, Multiple added) {
        if (terms instanceof Binary sum && isSum(sum)) {
            return absorbing(sum.right(), added.signed(sum.operator() == ADD))
                    .<Expression>map(right -> new Binary(sum.operator(), sum.left(), right))
                    .or(() -> absorbing(sum.left(), added).map(left -> new Binary(sum.operator(), left, sum.right())));
        }
        return multiple(terms)
                .filter(term -> term.positive() != added.positive())
                .flatMap(term -> difference(term, added).or(() -> difference(added, term)));
    }

    private static Optional<Expression> difference(Multiple first, Multiple second) {
        Term rest = first.call()
                .function()
                .less(second.call().function(), new TreeTerm(first.call().argument()));
        if (rest == null
                || !first.factor().equals(second.factor())
                || !first.call().argument().equals(second.call().argument())) {
            return Optional.empty();
        }
        Term product = new TreeTerm(first.factor()).times(rest);
        return Optional.of(TreeTerm.treeOf(first.positive() ? product : product.negated()));
    }

    private static Optional<Multiple> multiple(Expression term) {
        if (term instanceof Call call
                && call.function().order().isPresent()
                && call.function().repeats()) {
            return Optional.of(new Multiple(true, Differentiation.ONE, call));
        }
        if (term instanceof Negation negation) {
            return multiple(negation.operand()).map(it -> it.signed(false));
        }
        if (term instanceof Binary product && (product.operator() == MULTIPLY || product.operator() == DIVIDE)) {
            Optional<Multiple> left =
                    multiple(product.left()).map(it -> it.scaled(product.operator(), product.right()));
            return left.isPresent() || product.operator() == DIVIDE
                    ? left
                    : multiple(product.right()).map(it -> it.scaled(MULTIPLY, product.left()));
        }
        return Optional.empty();
    }
}
