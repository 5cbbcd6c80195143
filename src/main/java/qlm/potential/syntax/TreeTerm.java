package qlm.potential.syntax;

import qlm.potential.function.BinaryOperation;
import qlm.potential.function.Elementary;
import qlm.potential.function.PiecewisePolynomial;
import qlm.potential.function.Term;

/** A {@link Term} whose operations build a syntax tree. */
record TreeTerm(Expression tree) implements Term {
    @Override
    public Term constant(double value) {
        return new TreeTerm(new Expression.Constant(value));
    }

    @Override
    public Term combine(BinaryOperation operation, Term right) {
        return new TreeTerm(new Expression.Binary(operation, tree, treeOf(right)));
    }

    @Override
    public Term call(Elementary function) {
        return new TreeTerm(new Expression.Call(function, tree));
    }

    @Override
    public Term ifNegative(Term then, Term otherwise) {
        return new TreeTerm(new Expression.Choice(tree, new Expression.Constant(0), treeOf(then), treeOf(otherwise)));
    }

    @Override
    public Term curve(PiecewisePolynomial curve) {
        return new TreeTerm(new Expression.Piecewise(curve, tree));
    }

    @Override
    public Term negated() {
        return new TreeTerm(new Expression.Negation(tree));
    }

    @Override
    public Term squared() {
        return combine(BinaryOperation.POWER, constant(2));
    }

    static Expression treeOf(Term term) {
        return ((TreeTerm) term).tree;
    }
}
