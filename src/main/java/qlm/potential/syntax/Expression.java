package qlm.potential.syntax;

import java.util.List;
import qlm.potential.function.BinaryOperation;
import qlm.potential.function.Elementary;
import qlm.potential.function.PiecewisePolynomial;

/** The syntax tree of a formula. Equal trees are equal objects, which is how shared parts are found. */
public sealed interface Expression {
    /** The direct sub-expressions, left to right. */
    List<Expression> operands();

    record Constant(double value) implements Expression {
        @Override
        public List<Expression> operands() {
            return List.of();
        }
    }

    /** The coordinate or a parameter. */
    record Name(String name) implements Expression {
        @Override
        public List<Expression> operands() {
            return List.of();
        }
    }

    record Negation(Expression operand) implements Expression {
        @Override
        public List<Expression> operands() {
            return List.of(operand);
        }
    }

    record Binary(BinaryOperation operator, Expression left, Expression right) implements Expression {
        @Override
        public List<Expression> operands() {
            return List.of(left, right);
        }
    }

    record Call(Elementary function, Expression argument) implements Expression {
        /** The formula that stands for this call, if the function is made of others; else the call itself. */
        public Expression expanded() {
            return function.expansion(new TreeTerm(argument)) instanceof TreeTerm made ? made.tree() : this;
        }

        @Override
        public List<Expression> operands() {
            return List.of(argument);
        }
    }

    /** {@code if(lesser < greater, then, otherwise)}. The other comparisons are this one with the operands swapped. */
    record Choice(Expression lesser, Expression greater, Expression then, Expression otherwise) implements Expression {
        @Override
        public List<Expression> operands() {
            return List.of(lesser, greater, then, otherwise);
        }
    }

    /** A call of a function that the owner of the {@link Scope} computes. It cannot be part of a potential. */
    record Query(String name, List<Expression> operands) implements Expression {}

    /** A tabulated curve. */
    record Piecewise(PiecewisePolynomial curve, Expression argument) implements Expression {
        @Override
        public List<Expression> operands() {
            return List.of(argument);
        }
    }
}
